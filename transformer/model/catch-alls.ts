import { tidyRulesIn, type TidyRule } from "../constraints/tidy.js";
import { isCoerced, takesTicks } from "./input-kinds.js";
import { choicesOf, coresOf, plain, type Literal, type Member, type ObjectShape } from "./shapes.js";
import type { Discriminant } from "./union-plan.js";
import { keysOf, objectIn, tagsOf, type WireKey } from "./wire-keys.js";

/** The last member of `{ kind: "moved"; to: string } | { kind: Fallback<"other", "other"> }`. */
export interface CatchAll {
  readonly member: Member;
  readonly discriminant: Discriminant;
  /** The tags of other members, which it leaves to them even where the rest of the input does not fit. */
  readonly claimed: readonly Literal[];
  /** Those of them that stand for other spellings too, as in `kind: "moved" & ToLowerCase`. */
  readonly respelled: readonly { readonly value: Literal; readonly rules: readonly TidyRule[] }[];
}

function areToldApart(first: ObjectShape, second: ObjectShape): boolean {
  const theirs = tagsOf(second);
  return [...tagsOf(first)].some(([key, { values }]) => theirs.get(key)?.values.every((it) => !values.includes(it)));
}

function literalsAt({ field, isCertain }: WireKey): Literal[] | undefined {
  return isCertain && field.source.kind === "key" ? choicesOf(coresOf(field.shape).map(plain)) : undefined;
}

export function catchAllsAmong(members: readonly Member[]): CatchAll[] {
  return members.flatMap((member) => {
    const object = objectIn(member);
    if (!object) return [];
    return keysOf(object).flatMap((wireKey) => {
      const { key, field, anyCase } = wireKey;
      const own = field.shape.fallback && literalsAt(wireKey);
      if (!own) return [];
      const claims = members
        .flatMap((other) => objectIn(other) ?? [])
        .filter((other) => !areToldApart(object, other))
        .flatMap((other) =>
          keysOf(other)
            .filter((it) => it.key === key && !it.field.shape.fallback && literalsAt(it))
            .map((it) => ({ shape: it.field.shape, values: tagsOf(other).get(key)?.values ?? literalsAt(it) ?? [] })),
        );
      const claimed = [...new Set(claims.flatMap(({ values }) => values))].filter((it) => !own.includes(it));
      const shapes = claims.map(({ shape }) => shape);
      const respelled = shapes
        .flatMap((shape) => shape.members)
        .flatMap(({ core, rules }) => (core.kind === "literal" ? { value: core.value, rules: tidyRulesIn(rules) } : []))
        .filter(({ value, rules }) => rules.length > 0 && claimed.includes(value));
      const discriminant = { key, anyCase, isCoerced: shapes.some(isCoerced), isBox: shapes.some(takesTicks) };
      return claimed.length > 0 ? { member, discriminant, claimed, respelled } : [];
    });
  });
}
