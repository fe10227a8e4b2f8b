import { problems } from "../catalogue/problems.js";
import type { Type } from "../checker/checker.js";
import { constraintOf } from "../constraints/rules.js";
import { describe } from "../model/describe.js";
import { valueFrom, type Core, type Value } from "../model/shapes.js";
import { literalsInOrder } from "../read/types/literal-order.js";
import type { Assembler } from "./assembler.js";
import type { Place } from "./place.js";

/** For `literals<T>()`: the members that meet their constraints, in the order in which they are written. */
export function assembleLiterals(assembler: Assembler, type: Type, place: Place): Value {
  const values = assembler.shapeOf(type, place).members.flatMap((member) => {
    const own = valuesOf(member.core);
    const verdictsOn = (value: (typeof own)[number]) => member.rules.map((it) => constraintOf(it).holds(it, value));
    const isFlags = member.rules.some(({ kind }) => kind === "flags");
    if (own.length === 0 || isFlags || own.flatMap(verdictsOn).includes(undefined))
      assembler.report(problems.unlistable(describe(member)), place.typePath);
    return own.filter((value) => verdictsOn(value).every(Boolean));
  });
  const written = literalsInOrder(assembler.checker, assembler.call.typeArguments?.[0]);
  const positions = new Map(written.map((value, i) => [value, i]));
  const positionOf = (value: (typeof values)[number]) => positions.get(value) ?? positions.size;
  const ordered = [...new Set(values)].sort(
    (a, b) => positionOf(a) - positionOf(b) || (`${a}${typeof a}` < `${b}${typeof b}` ? -1 : 1),
  );
  return valueFrom(
    ...ordered.map((value): Core =>
      typeof value === "bigint" ? { kind: "bigint", only: value } : { kind: "literal", value },
    ),
  );
}

function valuesOf(core: Core) {
  if (core.kind === "boolean") return [false, true];
  if (core.kind === "bigint") return core.only === undefined ? [] : [core.only];
  return core.kind === "literal" ? [core.value] : [];
}
