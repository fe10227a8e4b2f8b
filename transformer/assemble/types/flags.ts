import type { Problem } from "../../catalogue/problem.js";
import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../checker/checker.js";
import type { Rule } from "../../constraints/rules.js";
import type { Core, Member } from "../../model/shapes.js";
import { resolve } from "../../read/bindings.js";
import { isBlankType, typesIn } from "../../read/types/kinds.js";
import { enumNameOf } from "../../read/types/names.js";
import { alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";

// To the compiler `Access & Flags` is a union with one intersection for each member. So each member first allows its
// own bits, and the members of one enum are joined when the union is made.

/** One shape for all members, so that a union that is written, with no constraints, has it once. */
const NUMBER: Core = { kind: "number" };

/** `parts` are what `Flags` is joined with: an enum or one of its members, and any brands. */
export function assembleFlags(assembler: Assembler, parts: readonly Type[], place: Place): Member[] {
  const { checker } = assembler;
  const main = parts.find((part) => assembler.view(part, place).kind !== "structure") ?? parts[0];
  const refuse = (problem: Problem) => alternative(assembler.report(problem, place.typePath), place);
  if (!main) return refuse(problems.flagsWithoutEnum());
  const members = typesIn(assembler, resolve(checker, { type: main, bindings: place.bindings }).type, place);
  return members
    .filter((member) => !isBlankType(assembler, member))
    .flatMap((member) => {
      const [name, view] = [enumNameOf(checker, member), checker.view(member)];
      if (name === undefined) return refuse(problems.flagsWithoutEnum());
      const value = view.kind === "literal" ? view.value : undefined;
      if (!isBitField(value)) return refuse(problems.unusableFlags(name));
      const rules: Rule[] = [{ kind: "flags", name, mask: value < 0 ? value >>> 0 : value }];
      const isUnchecked = assembler.purpose === "write" && !assembler.isForSchema;
      return alternative(NUMBER, place).map((it) => (isUnchecked ? it : { ...it, rules }));
    });
}

/** A negative one is of 32 bits, as `1 << 31` and `~0` are. */
function isBitField(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= -(2 ** 31);
}
