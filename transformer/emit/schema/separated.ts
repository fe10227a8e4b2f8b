import type { Rule } from "../../constraints/rules.js";
import { takesEmptyList } from "../../model/blanks.js";
import type { ListShape, Member, TupleShape } from "../../model/shapes.js";
import type { Schema } from "./dialect.js";
import { DECIMAL, textPattern, WHOLE_DECIMAL } from "./patterns.js";

const exactly = (value: string) => textPattern({ kind: "literal", value });

function itemPattern({ core, rules }: Member): string | undefined {
  if (core.kind === "literal" && typeof core.value === "string") return exactly(core.value);
  if (core.kind !== "number") return undefined;
  const isWhole = rules.some(({ kind }) => kind === "integer");
  return (isWhole ? WHOLE_DECIMAL : DECIMAL).slice(1, -1);
}

/** The text form of a list. A pattern can say what its items are where they are numbers or fixed words. */
export function separatedSchema(list: ListShape | TupleShape, separator: string, rules: readonly Rule[]): Schema {
  const mayBeEmpty = takesEmptyList({ core: list, rules });
  const items = list.kind === "tuple" ? [] : list.element.members.map(itemPattern);
  // A separator that could be part of an item would make the pattern slow.
  if (items.length === 0 || items.includes(undefined) || /[\w.+-]/.test(separator))
    return { type: "string", ...(!mayBeEmpty && { minLength: 1 }) };
  const item = `(?:${items.join("|")})`;
  return { type: "string", pattern: `^(?:${item}(?:${exactly(separator)}${item})*)${mayBeEmpty ? "?" : ""}$` };
}
