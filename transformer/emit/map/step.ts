import { isDeepStrictEqual } from "node:util";
import type { Rule } from "../../constraints/rules.js";
import { tidied, tidyRulesIn, type TidyRule } from "../../constraints/tidy.js";
import { describe } from "../../model/describe.js";
import { essenceOf, isCoerced, isScalar, mayGiveUndefined, takes } from "../../model/input-kinds.js";
import { asValue, choicesOf, isNullish, tidies, type Member, type Shape, type Value } from "../../model/shapes.js";
import { block, branches, commas, js, lines, NOTHING, type Code } from "../code/code.js";
import { ALWAYS, hasType, type Test } from "../code/conditions.js";
import type { Module } from "../code/module.js";
import { ruleFaults, ruleTest } from "../shared/rules.js";
import { anyAsIs, asIsTest } from "../shared/shape-conditions.js";
import { textTest } from "../shared/text-conditions.js";
import { wrongValue } from "../shared/wrong-value.js";
import { modified, reported } from "./modifiers.js";
import { fail, type Scope } from "./scope.js";

/** Where a value stands, and what becomes of its faults. */
export interface Target {
  readonly hint: string;
  fail(faults: Code): Code;
  /** A shorter form of `fail` for the commonest fault. */
  failType?(expected: string, value: Code): Code;
  /** The keys that lead from the function's input to the value. */
  readonly path?: readonly Code[];
  /** The value is a property's, where `undefined` means a missing key. */
  readonly isKey?: boolean;
  /** For a secret: what `fail` does to faults, which those of a `Lazy` or `Fallback` beneath need too. */
  readonly hide?: (faults: Code) => Code;
  readonly readValues?: ReadonlyMap<string, Code>;
}

/** The value is the function's whole input, and a fault ends the function. */
export function wholeInput(scope: Scope): Target {
  return { hint: scope.label, fail, failType: (expected, value) => js`return mold.failType(${expected}, ${value});` };
}

/** An item or entry. Work stops once there are too many issues. */
export function inLoop(scope: Scope, hint: string, position: Code): Target {
  return { hint, path: [position], fail: (faults) => collect(scope, js`mold.atEntry(issues, ${position}, ${faults})`) };
}

export function collect(scope: Scope, issues: Code): Code {
  return js`issues = ${issues};\nif (mold.mustStop(${scope.withRun(js`issues`)})) return mold.fail(issues);`;
}

type Guard = { readonly test: Test } & ({ readonly expected: string } | { readonly faults: Code });

const INLINE_CHOICES = 5;

/** A value can break at most one of these, so `else if` loses no issue. */
function excludeEachOther(rules: readonly Rule[]): boolean {
  return rules.length === 1 || rules.every(({ kind }) => kind === "integer" || kind === "bound" || kind === "length");
}

/** The checks for a shape that is simple enough to need no function. `orElse` names the `null` that it may also be. */
export function guardsOf(module: Module, whole: Shape, value: Code, orElse = ""): Guard[] | undefined {
  const shape = essenceOf(whole);
  const test = asIsTest(module, shape, value);
  if (!test) return undefined;
  if (test === ALWAYS) return [];
  if (shape.kind === "value") return guardsOfMembers(module, shape, value, test);
  if (shape.kind === "member") {
    const base = shape.rules[0]?.kind === "integer" ? [] : guardsOf(module, shape.core, value, orElse);
    const own = shape.rules.map((rule): Guard => {
      const ruleHolds = ruleTest(module, rule, value);
      return rule.kind === "integer"
        ? { test: ruleHolds, expected: `integer${orElse}` }
        : { test: ruleHolds, faults: ruleFaults(rule, value) };
    });
    return base && excludeEachOther(shape.rules) ? [...base, ...own] : undefined;
  }
  if (shape.kind === "literal")
    return isNullish(shape)
      ? [{ test, expected: describe(shape) }]
      : [{ test, faults: wrongValue(module, [shape.value], value) }];
  const expected = describe(shape) + orElse;
  if (shape.kind !== "template" && shape.kind !== "casing") return [{ test, expected }];
  const faults = js`mold.unfit("invalid_format", ${describe(shape)}, ${value}, { format: "template" })`;
  return [
    { test: hasType(value, "string"), expected },
    { test: textTest(module, shape, value), faults },
  ];
}

function guardsOfMembers(module: Module, shape: Value, value: Code, test: Test): Guard[] | undefined {
  const [only, ...others] = shape.members.filter((member) => !isNullish(member)).map(essenceOf);
  const isOneType = others.length === 0 && ["string", "number", "boolean", undefined].includes(only?.kind);
  if (isOneType) return [{ test, expected: describe(shape) }];
  const choices = choicesOf(shape.members);
  return choices && choices.length <= INLINE_CHOICES
    ? [{ test, faults: wrongValue(module, choices, value) }]
    : undefined;
}

export function applyGuards(guards: readonly Guard[], value: Code, target: Target): Code {
  return branches(
    guards.map((guard) => {
      if ("faults" in guard) return [guard.test.fails, target.fail(guard.faults)];
      return [
        guard.test.fails,
        target.failType?.(guard.expected, value) ?? target.fail(js`mold.wrongType(${guard.expected}, ${value})`),
      ];
    }),
  );
}

/** The statements for a shape that needs only guards, once any text in `value` has been tidied. */
export function withGuards(scope: Scope, shape: Shape, value: Code, target: Target, orElse = ""): Code | undefined {
  const guards = guardsOf(scope.module, shape, value, orElse);
  if (guards) return applyGuards(guards, value, target);
  const whole = asValue(shape);
  const tidying = sharedTidying(scope, whole);
  if (tidying.length === 0) return undefined;
  const rest = guardsOf(scope.module, { ...whole, members: whole.members.map(withoutTidying) }, value, orElse);
  return rest && lines([tidyText(tidying, value), applyGuards(rest, value, target)]);
}

/** In `("EUR" | "USD") & ToUpperCase`, the text is tidied once, before a member is chosen. */
export function sharedTidying({ variant }: Scope, { members }: Value): TidyRule[] {
  if (variant.isVerifying || !members.some(tidies)) return [];
  const takers = members.filter((it) => takes(it, "string"));
  const [first = [], ...others] = takers.map(({ rules }) => tidyRulesIn(rules));
  return takers.every(isScalar) && others.every((it) => isDeepStrictEqual(it, first)) ? first : [];
}

export const withoutTidying = (member: Member): Member =>
  tidies(member) ? { ...member, rules: member.rules.filter(({ kind }) => kind !== "tidy") } : member;

export const tidyText = (rules: readonly TidyRule[], value: Code): Code =>
  js`if (${hasType(value, "string").holds}) ${value} = ${tidied(rules, value)};`;

/** For `T | null`, the `T`. It is mapped in place, and the union needs no function of its own. */
function loneMember(shape: Shape): Member | undefined {
  if (shape.kind !== "value" || shape.members.length < 2 || isCoerced(shape)) return undefined;
  const present = shape.members.filter((member) => !isNullish(member));
  return present.length === 1 ? present[0] : undefined;
}

export function hasFailed(shape: Shape, value: Code): Code {
  return mayGiveUndefined(shape) ? js`${value} === undefined && mold.hasFailed()` : js`${value} === undefined`;
}

function pathSteps({ path = [], hide }: Target): Code[] {
  return [...(path.length > 0 ? [js`[${commas(path)}]`] : []), ...(hide ? [js`(faults) => ${hide(js`faults`)}`] : [])];
}

function callAndCheck(scope: Scope, shape: Shape, assignment: Code, value: Code, source: Code, target: Target): Code {
  const steps = scope.job.needsPath.has(essenceOf(shape)) && !scope.variant.isProbe ? pathSteps(target) : [];
  const call = steps.reduceRight(
    (inner, each) => js`mold.enter(run, ${each});\n${inner}\nmold.leave(run);`,
    js`${assignment} = ${scope.call(shape, source, target.hint, target.readValues)};`,
  );
  return js`${call}\nif (${hasFailed(shape, value)}) ${block(target.fail(js`mold.caught()`))}`;
}

/** Statements that check the variable `value`, and leave the result in it. */
export function step(scope: Scope, shape: Shape, value: Code, holder: Target, orElse = ""): Code {
  const target = shape.kind === "value" ? modified(scope, shape, value, holder) : holder;
  return inPlace(scope, shape, value, target, orElse) ?? callAndCheck(scope, shape, value, value, value, target);
}

/** The same for a shape that needs no function of its own, and without its modifiers. */
function inPlace(scope: Scope, shape: Shape, value: Code, target: Target, orElse = ""): Code | undefined {
  const checks = withGuards(scope, shape, value, target, orElse);
  if (checks) return checks;
  const lone = loneMember(shape);
  if (!lone || shape.kind !== "value") return undefined;
  const blanks = shape.members.filter(isNullish);
  const inner = step(scope, lone, value, target, blanks.map((blank) => ` | ${describe(blank)}`).join(""));
  return inner.isEmpty ? NOTHING : branches([[(anyAsIs(scope.module, blanks, value) as Test).fails, inner]]);
}

/** Whether `step` leaves the variable as it is. */
export function onlyChecks(scope: Scope, shape: Shape): boolean {
  if (shape.kind === "value" && shape.fallback) return false;
  const lone = loneMember(shape);
  return guardsOf(scope.module, shape, NOTHING) !== undefined || (lone !== undefined && onlyChecks(scope, lone));
}

/** Declares the variable `value` as the result of mapping the expression `source`. */
export function take(scope: Scope, shape: Shape, value: Code, source: Code, target: Target): Code {
  const isChecked = onlyChecks(scope, shape);
  if (isChecked || loneMember(shape) || (shape.kind === "value" && shape.fallback))
    return lines([js`${isChecked ? js`const` : js`let`} ${value} = ${source};`, step(scope, shape, value, target)]);
  return callAndCheck(
    scope,
    shape,
    js`const ${value}`,
    value,
    source,
    shape.kind === "value" ? reported(shape, target) : target,
  );
}

export const FAIL_ON_ISSUES = js`if (issues) return mold.fail(issues);`;
