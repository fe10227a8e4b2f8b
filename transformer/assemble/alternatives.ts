import { isDeepStrictEqual } from "node:util";
import { describeRule, simplifyRules } from "../constraints/rules.js";
import { tidyRulesIn } from "../constraints/tidy.js";
import { isEdited } from "../model/readers.js";
import {
  ANYTHING,
  isNullish,
  plain,
  valueFrom,
  type Builder,
  type ConvertedShape,
  type Core,
  type Member,
  type PreparedShape,
  type Value,
} from "../model/shapes.js";
import type { Assembler } from "./assembler.js";
import type { Place } from "./place.js";

/** Nothing for `never`, and for a type that has been refused. */
export function alternative(core: Core | undefined, { options }: Place): Member[] {
  return core ? [{ ...plain(core), isExact: options.unions !== "loose", coerce: options.coerce ?? false }] : [];
}

/** Makes one value of alternatives, in which no two are the same. */
export function combine(
  assembler: Assembler,
  alternatives: readonly Member[],
  name?: string,
  withoutUndefined = false,
): Value {
  const distinct = new Map<unknown, Member>();
  for (const each of joinConverted(
    besideBytes(assembler, joinBooleans(joinFlags(joinEdited(assembler, alternatives)))),
  )) {
    const { core, rules } = each;
    // Nothing is coerced towards a value that exists already.
    const member = each.coerce && !assembler.builds ? { ...each, coerce: false } : each;
    distinct.set(rules.length > 0 ? rules : core.kind === "literal" ? core.value : core, member);
  }
  if (withoutUndefined) distinct.delete(undefined);
  const yes = distinct.get(true);
  if (yes && distinct.delete(false)) distinct.set(true, { ...yes, core: { kind: "boolean" } });

  const members = [...distinct.values()];
  if (members.length < 2) return { kind: "value", members };
  assembler.sortLater(members);
  return { kind: "value", members, name };
}

/** Makes one member of each group. `idOf` gives nothing for a member that stays as it is. */
function joinBy(
  members: readonly Member[],
  idOf: (member: Member) => unknown,
  join: (group: [Member, ...Member[]]) => Member,
): readonly Member[] {
  if (members.length < 2) return members;
  const groups = new Map<unknown, [Member, ...Member[]]>();
  for (const member of members) {
    const id = idOf(member) ?? member;
    if (!groups.get(id)?.push(member)) groups.set(id, [member]);
  }
  return [...groups.values()].map((group) => (group.length > 1 ? join(group) : group[0]));
}

/** To the compiler, `boolean & Check<…>` is `true` and `false`, each with the check. */
function joinBooleans(members: readonly Member[]): readonly Member[] {
  const [yes, no] = [true, false].map((value) =>
    members.find(({ core, rules }) => core.kind === "literal" && core.value === value && rules.length > 0),
  );
  if (!yes || !no || !isDeepStrictEqual(yes.rules, no.rules)) return members;
  return members.flatMap((it): Member | [] =>
    it === no ? [] : it === yes ? { ...yes, core: { kind: "boolean" } } : it,
  );
}

/** Each member of an enum with `Flags` has brought its own bits. Those under the same constraints are one number. */
function joinFlags(members: readonly Member[]): readonly Member[] {
  const flagsOf = ({ rules: [first] }: Member) => (first?.kind === "flags" ? first : undefined);
  return joinBy(
    members,
    (it) => flagsOf(it) && [it.coerce, ...it.rules.map(describeRule)].join(),
    ([first, ...others]) => {
      const mask = Number([first, ...others].reduce((sum, it) => sum | BigInt(flagsOf(it)?.mask ?? 0), 0n));
      return { ...first, rules: first.rules.map((rule) => (rule.kind === "flags" ? { ...rule, mask } : rule)) };
    },
  );
}

/**
 * In `(string & Format<"email">) | (string & Format<"uuid">)` under a converter of strings, only the converter's result
 * can tell which is meant. So it runs once, and its result must meet the constraints of either.
 */
function joinConverted(members: readonly Member[]): readonly Member[] {
  return joinBy(
    members,
    ({ core }) => (core.kind === "converted" ? core : undefined),
    (group) => {
      const { gives } = group[0].core as ConvertedShape;
      const core: Core = gives === "string" || gives === "number" ? { kind: gives } : ANYTHING;
      const verifier = valueFrom(...group.map(({ rules }) => ({ ...plain(core), rules })));
      const tidying = tidyRulesIn(group[0].rules).filter((rule) =>
        group.every((it) => it.rules.some((own) => own.kind === "tidy" && own.method === rule.method)),
      );
      return (
        group.find(({ rules }) => rules.length === 0) ?? {
          ...group[0],
          rules: [...tidying, { kind: "meets", verifier }],
        }
      );
    },
  );
}

/**
 * In `((A | B) & Preprocess<typeof edit>) | null` the compiler gives the function to `A` and to `B`. It runs once, and
 * may give either, or `null`.
 */
function joinEdited(assembler: Assembler, members: readonly Member[]): readonly Member[] {
  if (!members.some(({ core }) => isEdited(core))) return members;
  const idOf = ({ core }: Member) => (isEdited(core) ? JSON.stringify(core.step.callee) : undefined);
  const unwrapped = ({ core, rules }: Member) =>
    (core as PreparedShape).inner.members.map((it) =>
      rules.length > 0 && !isNullish(it) ? { ...it, rules: simplifyRules([...it.rules, ...rules]) } : it,
    );
  return members.flatMap((member) => {
    if (!isEdited(member.core)) return member;
    const group = members.filter((it) => idOf(it) === idOf(member));
    if (group[0] !== member) return [];
    const inner = combine(assembler, [...group.flatMap(unwrapped), ...members.filter(isNullish)]);
    return { ...member, rules: [], core: { ...member.core, inner } };
  });
}

const BUFFER_INSTANCE: Core = { kind: "instance", name: "Buffer", class: { kind: "global", path: ["Buffer"] } };

/** In `Buffer | Uint8Array`, only a `Buffer` gives a `Buffer`. */
function besideBytes({ builds }: Assembler, members: readonly Member[]): readonly Member[] {
  if (!builds || !members.some(({ core }) => core.kind === "bytes" && !core.isBuffer)) return members;
  return members.map((it) => (it.core.kind === "bytes" && it.core.isBuffer ? { ...it, core: BUFFER_INSTANCE } : it));
}

/** A bare `null` or a missing key never builds a value object. */
export function withoutNullish(assembler: Assembler, value: Value): Value {
  const members = value.members.filter((member) => !isNullish(member));
  if (members.length === 0 || members.length === value.members.length) return value;
  assembler.sortLater(members);
  return { ...value, members, name: members.length > 1 ? value.name : undefined };
}

export function handTo(
  builder: Builder & { kind: "new" | "call" },
  inner: Value,
  name: string,
  place: Place,
  extras: Partial<ConvertedShape> = {},
): ConvertedShape {
  const freeze = place.options.freeze === true;
  return { kind: "converted", name, inner, builder, keepsType: false, freeze, ...extras };
}

export function asSecret(value: Value, isSecret: boolean | undefined): Value {
  return isSecret && !value.isSecret ? { ...value, isSecret } : value;
}
