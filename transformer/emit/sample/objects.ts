import { isRead } from "../../model/direction.js";
import { isAlwaysSampled } from "../../model/sample-depths.js";
import { soleMember, UNCHECKED, valueFrom, type Field, type ObjectShape, type Value } from "../../model/shapes.js";
import { commas, joined, js, literal, NOTHING, objectOf, when, type Code } from "../code/code.js";
import type { Drawer } from "./drawer.js";

interface GivenProperty {
  readonly name: string;
  readonly field: string;
  /** Where the field is an object that a constructor takes, the key in that. */
  readonly key: string | undefined;
  readonly value: Value;
}

/** The properties of `with` that go in before the object is built, so that its constructor sees them. */
export function givenPropertiesOf({ fields, storedArguments }: ObjectShape): GivenProperty[] {
  return fields.flatMap(({ name: field, role, shape }): GivenProperty[] => {
    if (role === "tag") return [];
    if (role === "property" || !storedArguments) return [{ name: field, field, key: undefined, value: shape }];
    const { core } = soleMember(shape) ?? {};
    const parts = core?.kind === "object" && !core.builder ? core.fields : [];
    return storedArguments.flatMap(({ property: name, given: [from, key] }) => {
      const value = key === undefined ? shape : parts.find((it) => it.name === key)?.shape;
      return from === field && value ? { name, field, key, value } : [];
    });
  });
}

export const needsBuilding = ({ builder, fields }: ObjectShape): boolean =>
  builder !== undefined || fields.some((it) => it.default && !isRead(it.direction));

/** The same object, read from values that are finished already and stand under the names of their fields. */
export function fromDrawnFields(shape: ObjectShape): ObjectShape {
  const fields = shape.fields
    .filter(({ role }) => role !== "tag")
    .map(({ name, role, presence, default: preset, hasSetter, shape: { isSecret } }): Field => {
      const source = { kind: "key", keys: [name], out: name, anyCase: false } as const;
      return { name, role, presence, default: preset, hasSetter, source, shape: { ...UNCHECKED, isSecret } };
    });
  const indexes = shape.indexes.length > 0 ? [{ key: ANY_KEY, value: UNCHECKED }] : [];
  const asItIs = { unknownKeys: "drop", coerce: undefined, readyMade: undefined, isFlattened: false } as const;
  return { ...shape, ...asItIs, fields, indexes, fieldChecks: undefined };
}

const ANY_KEY = valueFrom({ kind: "string" });

export function drawObject(drawer: Drawer, shape: ObjectShape, hints: Code, label: string): Code {
  const given = givenPropertiesOf(shape);
  const properties = shape.fields
    .filter(({ role }) => role !== "tag")
    .map((field) => {
      const { name } = field;
      const isDrawn = isRead(field.direction) && (field.ownValue !== "computed" || isAlwaysSampled(field));
      // What a class would fill in may be the time, or a random id, and so would not follow the seed.
      const isWanted = field.ownValue !== undefined || field.role !== "property" || shape.isFlattened;
      const draw = isDrawn ? drawer.value(field.shape, `${label} ${name}`) : undefined;
      const takes = given.flatMap((it) => (it.field !== name ? [] : [it.key ? [it.name, it.key] : [it.name]]));
      const isPlain = takes.length === 1 && takes.join() === name;
      const entries = [
        ["name", js`${name}`],
        ["draw", draw ?? NOTHING],
        ["isOptional", when(!isAlwaysSampled(field), js`true`)],
        ["isWanted", when(isWanted && draw && !isAlwaysSampled(field), js`true`)],
        ["takes", when(!isPlain, literal(takes))],
      ] as const;
      return objectOf(entries.filter(([, code]) => !code.isEmpty));
    });
  const indexes = shape.indexes.flatMap((index) => {
    const [key, value] = [drawer.value(index.key, `${label}Key`), drawer.value(index.value, `${label}Entry`)];
    return key && value ? js`[${key}, ${value}]` : [];
  });
  const list = properties.length > 0 ? js`[\n${joined(properties, ",\n")}\n]` : js`[]`;
  const open = when(indexes.length > 0, commas([js`[${commas(indexes)}]`, hints]));
  return js`sampler.object(${commas([js`given`, list, open])})`;
}
