import type { Rule } from "../../model/rules.js";
import { isIterableList, type RefinedShape } from "../../model/shapes.js";
import { branches, js, lines, NOTHING, when, type Code } from "../code/code.js";
import { checkCall, ruleFaults, ruleTest } from "../rules.js";
import { blamed } from "./blame.js";
import { fail, type Scope } from "./scope.js";
import { take } from "./step.js";
import { secretsWithin, withoutQuotes } from "./user-code.js";

/** Every rule that is broken is reported, except that a `Check` sees only a value that has met the others. */
export function refinedBody(scope: Scope, shape: RefinedShape): Code {
  const { module } = scope;
  const { inner } = shape;
  const rules = shape.rules.filter((rule) => canJudge(scope, shape, rule));
  const report = (faults: Code) => js`issues = mold.join(issues, ${faults});`;
  const judge = (rule: Rule, value: Code, shown = value) =>
    branches([[ruleTest(module, rule, value).fails, report(ruleFaults(rule, shown))]]);

  // An array's length is known before its items are, so a fault in an item does not hide a fault in the length.
  const isArray = (inner.kind === "array" && !inner.isIterable) || inner.kind === "tuple";
  const early = isArray ? rules.filter(({ kind }) => kind === "length") : [];
  const target = {
    hint: scope.label,
    readValues: scope.readValues,
    fail: (faults: Code) => fail(early.length > 0 ? js`mold.join(issues, ${faults})` : faults),
  };
  const result = scope.variant.isVerifying ? (isIterableList(inner) ? js`mold.listOf(input)` : js`input`) : js`result`;
  const statements = rules
    .filter((rule) => !early.includes(rule))
    .map((rule) => {
      if (rule.kind === "check") return NOTHING;
      if (rule.kind === "integer")
        return js`if (${ruleTest(module, rule, result).fails}) ${fail(ruleFaults(rule, result))}`;
      if (rule.kind !== "unique") return judge(rule, result, inner.kind === "date" ? js`input` : result);
      // A `Set` has dropped any repeats that were the same value. Equal dates, say, show only once they are built.
      const unmapped = js`Array.isArray(input) && input.length !== result.size ? input : `;
      const items = rule.of === "set" ? js`${when(inner.kind === "set", unmapped)}Array.from(${result})` : result;
      return js`const index = mold.firstRepeat(${items});\nif (index >= 0) issues = mold.repeatedItem(issues, index);`;
    });
  const checks = rules.flatMap((rule) => {
    if (rule.kind !== "check") return [];
    const faults = scope.locals.named("refusal");
    const secrets = secretsWithin(scope, inner, result);
    // The message in the type was written before there was any secret to quote.
    const isFixed = js`${faults}[0].cause.message === ${rule.message}`;
    const shown = secrets.length > 0 ? js`${isFixed} ? ${faults} : ${withoutQuotes(faults, secrets)}` : faults;
    return js`const ${faults} = ${blamed(scope, checkCall(module, rule, result, scope.run))};\nif (${faults}) ${report(shown)}`;
  });
  return lines([
    js`let issues;`,
    when(early.length > 0, branches([[js`Array.isArray(input)`, lines(early.map((rule) => judge(rule, js`input`)))]])),
    take(scope, inner, js`result`, js`input`, target),
    ...statements,
    when(checks.length > 0 && checks.length < rules.length, js`if (issues) return mold.fail(issues);`),
    ...checks,
    js`return issues ? mold.fail(issues) : result;`,
  ]);
}

/** A probe has placeholders where the user's code would have made values. It can still count them. */
function canJudge({ variant, job }: Scope, { inner }: RefinedShape, rule: Rule): boolean {
  if (!variant.isProbe || !job.traits.runsUserCode.has(inner)) return true;
  const isCountable =
    ["array", "tuple", "set", "map"].includes(inner.kind) || (inner.kind === "object" && !inner.builder);
  return rule.kind === "length" && isCountable;
}
