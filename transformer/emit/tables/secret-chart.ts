import { SECRET, type Holder, type SecretChart } from "../../../runtime/mapping/secret-places.js";
import { Graph } from "../../model/graph.js";
import { essenceOf } from "../../model/input-kinds.js";
import { handedOn, wireValueOf } from "../../model/readers.js";
import {
  asValue,
  childrenOf,
  isContainer,
  NEVER,
  valueFrom,
  valuesIn,
  type Field,
  type ObjectShape,
  type PathKey,
  type Shape,
  type Value,
} from "../../model/shapes.js";
import { distinctKeys, keysOf, keysOfField, objectsIn } from "../../model/wire-keys.js";

/** The keys that the type names at any depth, which tell nothing of the input. */
export function declaredKeysIn(shape: Shape): PathKey[] {
  const keys = new Graph(shape).shapes.flatMap((it) => (it.kind === "object" ? keysOf(it) : []));
  return [...new Set(keys.flatMap(({ key, field }) => (field.source.kind === "path" ? field.source.path : [key])))];
}

const declaresSecret = (shape: Shape) => shape.kind === "value" && shape.isSecret === true;

const standsForSecret = (shape: Shape) => "standsForSecret" in shape && shape.standsForSecret === true;

export function hasOwnSecrets(root: Value): boolean {
  return new Graph(root).shapes.some((it) => declaresSecret(it) || standsForSecret(it));
}

/** Where the input of a call may have secrets. On the way back, paths have the properties' own names. */
export function chartSecrets(root: Value, byName: boolean): SecretChart {
  return new Charter(new Graph(root, byName ? childrenOf : withPaths), byName).chart(root);
}

const withPaths = (shape: Shape) =>
  shape.kind === "object" ? [...childrenOf(shape), ...shape.fields.map(wireValueOf)] : childrenOf(shape);

type Edge = readonly [key: PathKey, place: number];

class Charter {
  private readonly places: Holder[] = [];
  private readonly numbers = new Map<Shape, number>();
  private readonly declaring: ReadonlySet<Shape>;
  private readonly holders: ReadonlySet<Shape>;

  constructor(
    graph: Graph,
    private readonly byName: boolean,
  ) {
    this.declaring = graph.leadingTo(declaresSecret);
    this.holders = graph.leadingTo((it) => declaresSecret(it) || standsForSecret(it) || it.kind === "parameter");
  }

  chart(root: Value): SecretChart {
    if (this.placeOf(root)[0] === SECRET) return { places: [{ also: [SECRET] }], declared: this.declaredIn([root]) };
    // The loop meets the shapes that it adds.
    for (const [shape, number] of this.numbers) this.places[number] = this.holderOf(shape);
    // Elsewhere, a secret has concealed its own paths.
    const isContested = (it: Shape) => it.kind === "value" && it.members.length > 1;
    const declared = this.declaredIn([...this.holders].filter((it) => isContested(it) || this.isSecret(it)));
    return { places: this.places, ...(declared.length > 0 && { declared }) };
  }

  private declaredIn(shapes: readonly Shape[]): string[] {
    const all = valueFrom(...shapes.flatMap((it) => asValue(it).members));
    if (!this.byName) return declaredKeysIn(all).map(String);
    const fields = new Graph(all).shapes.flatMap((it) => (it.kind === "object" ? it.fields : []));
    return [...new Set(fields.map(({ name }) => name))];
  }

  /** A function between a wire form and a type with a secret may keep it anywhere, unless the wire form says where. */
  private isSecret(shape: Shape): boolean {
    return declaresSecret(shape) || (standsForSecret(shape) && !this.declaring.has(shape));
  }

  private placeOf(shape: Shape): number[] {
    if (!this.holders.has(shape)) return [];
    if (this.isSecret(shape)) return [SECRET];
    if (shape.kind === "member") return this.placeOf(shape.core);
    if (shape.kind === "value" && essenceOf(shape) !== shape) return this.placeOf(essenceOf(shape));
    if (!this.numbers.has(shape)) this.numbers.set(shape, this.add({}));
    return [this.numbers.get(shape) as number];
  }

  private add(holder: Holder): number {
    return this.places.push(holder) - 1;
  }

  private holderOf(shape: Shape): Holder {
    const all = (shapes: readonly Shape[]) => [...new Set(shapes.flatMap((it) => this.placeOf(it)))];
    const at = (key: number, part: Shape) => this.placeOf(part).map((place): Edge => [key, place]);
    if (shape.kind === "object") return this.objectHolder(shape);
    if (shape.kind === "value") return { also: all([...shape.members, ...handedOn(shape)]) };
    if (shape.kind === "map") {
      const pair = this.add({ keys: [...at(0, shape.key), ...at(1, shape.value)] });
      return { entries: this.placeOf(shape.value), items: [pair] };
    }
    if (shape.kind === "tuple") {
      const { leading, required, rest = NEVER, trailing } = shape;
      const isFixed = required === leading.length && rest === NEVER;
      // In `[mode?: string, pin?: Secret<number>]` with the mode left out, the pin stands in its place.
      const keys = leading.flatMap((own, i) => (isFixed ? [own] : leading.slice(i)).flatMap((it) => at(i, it)));
      return { keys, items: all([rest, ...trailing]) };
    }
    return isContainer(shape) ? { items: all(valuesIn(shape)) } : { also: all(childrenOf(shape)) };
  }

  private objectHolder(shape: ObjectShape): Holder {
    const keys: Edge[] = [];
    const entries: number[] = [];
    const addKeysOf = ({ fields, indexes, builder }: ObjectShape, isSecret: boolean): void => {
      for (const { value } of indexes) entries.push(...(isSecret ? [SECRET] : this.placeOf(value)));
      for (const field of fields) {
        const [place] = isSecret ? [SECRET] : this.placeOf(field.shape);
        if (place === undefined) continue;
        if (this.byName || field.source.kind !== "flatten") keys.push(...this.edgesOf(field, place, Boolean(builder)));
        else for (const inner of objectsIn(field.shape)) addKeysOf(inner, place === SECRET || this.isSecret(inner));
      }
    };
    addKeysOf(shape, false);
    const plainKeys = this.byName ? shape.fields.map(({ name }) => name) : distinctKeys(keysOf(shape));
    return {
      keys,
      // Another member of a union may make a list of what was sent for this object.
      items: this.placeOf(shape),
      ...(keysOf(shape).some(({ anyCase }) => anyCase) && { anyCase: true }),
      ...(entries.length > 0 && { entries, plainKeys }),
    };
  }

  /** An instance, ready-made or newly built, is checked under its own names. */
  private edgesOf(field: Field, place: number, isBuilt: boolean): Edge[] {
    const { name, source } = field;
    if (this.byName || source.kind === "flatten") return [[name, place]];
    const [atKey = SECRET] = source.kind === "path" ? this.placeOf(wireValueOf(field)) : [place];
    const onTheWire = keysOfField(field).map(({ key }): Edge => [key, atKey]);
    return isBuilt && onTheWire[0]?.[0] !== name ? [...onTheWire, [name, place]] : onTheWire;
  }
}
