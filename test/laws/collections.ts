import { Noted } from "./inputs.js";
import type { Row, Trait, Wire } from "./model.js";

type Input = (item: () => unknown, wire: Wire) => unknown;

function collection(type: (item: string) => string, kinds: string, input: Input, ...traits: Trait[]): Row {
  return {
    gives: "value",
    parts: ["value"],
    traits: ["repeats", ...traits],
    make: (_, item) => ({
      type: type(item.type),
      kinds: kinds.split(" "),
      literal: type("") === "[]" ? "[]" : undefined,
      input: (wire) => input(() => item.input(wire), wire),
    }),
  };
}

const list: Input = (item, { dice, coerces }) =>
  new Noted(dice.list(dice.pick([0, 1, 1, 2]), item), { takesLone: coerces });
const single: Input = (item, { coerces }) => new Noted([item()], { takesLone: coerces });

const record: Input = (item, { dice, marker }) =>
  Object.fromEntries([marker?.text ?? "b", "__proto__", "3"].slice(0, dice.below(4)).map((key) => [key, item()]));

export const COLLECTIONS: readonly Row[] = [
  { ...collection((it) => `${it}[]`, "array", list), weight: 5 },
  collection((it) => `(${it}[] & t.MinLength<1> & t.MaxLength<1>)`, "array", single),
  collection((it) => `(${it}[] & t.Unique)`, "array", single, "widerSchema", "narrowerSchema"),
  collection((it) => `Set<${it}>`, "array", list),
  collection(
    (it) => `[boolean, ${it}]`,
    "array",
    (item) => [true, item()],
  ),
  collection(
    (it) => `[number, ...${it}[]]`,
    "array",
    (item, { dice }) => [1, ...dice.list(dice.below(3), item)],
  ),
  { ...collection((it) => `Record<string, ${it}>`, "object", record), weight: 2 },
  collection(
    (it) => `Record<string & t.MinLength<2>, ${it}>`,
    "object",
    (item) => ({ ab: item() }),
  ),
  collection((it) => `Map<string, ${it}>`, "object array", record, "widerSchema"),
  collection(
    (it) => `Map<boolean, ${it}>`,
    "array",
    (item) => [[true, item()]],
    "widerSchema",
  ),
];
