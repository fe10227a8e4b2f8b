import { isRead } from "./direction.js";
import { Graph } from "./graph.js";
import { plain, type Field, type Member, type Value } from "./shapes.js";

/** The platform's classes that `sample` knows how to make. All but the first two need no arguments. */
const MAKEABLE =
  /^(?:File|Blob|RegExp|(?:Type|Range|Syntax)?Error|URLSearchParams|Headers|FormData|ArrayBuffer|\w+\d(?:Clamped)?Array|Weak(?:Map|Set))$/;

/** Whether a sample has a value here whatever the dice say. A `Default` is not left to fill one in. */
export function isAlwaysSampled({ role, direction, presence, shape, default: preset }: Field): boolean {
  return role !== "tag" && isRead(direction) && (presence !== "optional" || (preset ?? shape.fallback) !== undefined);
}

/** The values without which a member has no sample. Nothing for one that has none anyway. */
export function neededBy({ core, rules }: Member): readonly Value[] | undefined {
  const isFilled = rules.some((rule) => rule.kind === "length" && rule.side === "min" && rule.limit > 0);
  switch (core.kind) {
    case "array":
    case "set":
      return isFilled ? [core.element] : [];
    case "keyed":
      return neededBy({ ...plain(core.list), rules });
    case "map":
      return isFilled ? [core.key, core.value] : [];
    case "tuple":
      return [...core.leading.slice(0, core.required), ...core.trailing];
    case "object": {
      const fields = core.fields.filter(isAlwaysSampled).map(({ shape }) => shape);
      return isFilled && core.indexes[0] ? [...fields, core.indexes[0].value] : fields;
    }
    case "template":
      return core.holes;
    case "casing":
    case "prepared":
    case "converted":
      return [core.inner];
    case "instance":
      return core.class.kind === "global" && MAKEABLE.test(core.name) ? [] : undefined;
    case "parameter":
    case "serialized":
      return undefined;
    case "string":
    case "number":
    case "boolean":
    case "function":
    case "url":
    case "bytes":
    case "anything":
    case "literal":
    case "bigint":
    case "date":
      return [];
  }
}

/** How deep the shallowest sample of each value is. It is infinite for `never`, and for `type Loop = { next: Loop }`. */
export class SampleDepths {
  private readonly depths = new Map<Value, number>();

  of(value: Value): number {
    if (!this.depths.has(value)) this.measure(value);
    return this.depths.get(value) as number;
  }

  ofMember(member: Member): number {
    return neededBy(member)?.reduce((depth, it) => Math.max(depth, this.of(it) + 1), 0) ?? Infinity;
  }

  private measure(root: Value): void {
    const isNew = (value: Value) => !this.depths.has(value);
    const values = new Graph(root).shapes.filter((it) => it.kind === "value").filter(isNew);
    for (const value of values.reverse()) this.depths.set(value, Infinity);
    for (let isChanging = true; isChanging;) {
      isChanging = false;
      for (const value of values) {
        const depth = value.members.reduce((least, it) => Math.min(least, this.ofMember(it)), Infinity);
        isChanging ||= depth < this.of(value);
        this.depths.set(value, depth);
      }
    }
  }
}
