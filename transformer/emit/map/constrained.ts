import { lengthFaults, type LengthRule } from "../../constraints/length.js";
import type { Rule } from "../../constraints/rules.js";
import { tidied, tidyRulesIn, type TidyRule } from "../../constraints/tidy.js";
import { Graph } from "../../model/graph.js";
import { isCoerced, isScalar, takesAnyText } from "../../model/input-kinds.js";
import { isIterableList, tidies, valuesIn, type Core, type Member } from "../../model/shapes.js";
import { hasField } from "../../model/traits.js";
import { runsChecks } from "../../model/waiting.js";
import { isOpenEnded } from "../../model/wire-keys.js";
import { branches, js, lines, NOTHING, when, type Code } from "../code/code.js";
import { ruleFaults, ruleTest } from "../shared/rules.js";
import { runChecks } from "./checks.js";
import { fail, type Scope } from "./scope.js";
import { take, tidyText, type Target } from "./step.js";
import { verify } from "./verification.js";

/** Every rule that is broken is reported, except that a `Check` sees only a value that has met the others. */
export function refinedBody(scope: Scope, shape: Member): Code {
  const { module } = scope;
  const { core: inner } = shape;
  const judged = shape.rules.filter(
    (rule, i) => !scope.variant.skippedRules?.includes(i) && canJudge(scope, shape, rule),
  );
  const tidying = scope.variant.isVerifying ? [] : tidyRulesIn(judged);
  const rules = judged.slice(tidying.length);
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
      if (rule.kind === "meets") return verify(scope, rule.verifier, result, scope.label, report);
      if (rule.kind === "integer")
        return js`if (${ruleTest(module, rule, result).fails}) ${fail(ruleFaults(rule, result))}`;
      if (rule.kind !== "unique") return judge(rule, result, inner.kind === "date" ? js`input` : result);
      // A `Set` has dropped any repeats that were the same value. Equal dates, say, show only once they are built.
      const unmapped = js`Array.isArray(input) && input.length !== result.size ? input : `;
      const items = rule.of === "set" ? js`${when(inner.kind === "set", unmapped)}Array.from(${result})` : result;
      // To compare two results would read their lazy properties.
      const isLazy = new Graph(inner).shapes.some((it) => hasField(it, (field) => field.isLazy));
      return js`const index = mold.firstRepeat(${isLazy && !scope.variant.isVerifying ? js`Array.from(input)` : items});\nif (index >= 0) issues = mold.repeatedItem(issues, index);`;
    });
  const checks = rules.filter(({ kind }) => kind === "check");
  return lines([
    js`let issues;`,
    when(early.length > 0, branches([[js`Array.isArray(input)`, lines(early.map((rule) => judge(rule, js`input`)))]])),
    refuseTooMany(scope, shape, early),
    takeTidied(scope, inner, tidying, target),
    ...statements,
    when(checks.length > 0 && checks.length < rules.length, js`if (issues) return mold.fail(issues);`),
    runChecks(scope, [shape], checks, result),
    js`return issues ? mold.fail(issues) : result;`,
  ]);
}

/** Declares `result`. A literal or a template has to see the tidy text, and a converter may give untidy text. */
function takeTidied(scope: Scope, core: Core, rules: readonly TidyRule[], target: Target): Code {
  if (rules.length === 0) return take(scope, core, js`result`, js`input`, target);
  if (isScalar(core)) return lines([tidyText(rules, js`input`), take(scope, core, js`result`, js`input`, target)]);
  const made = scope.locals.named("converted");
  return lines([take(scope, core, made, js`input`, target), js`const result = ${tidied(rules, made)};`]);
}

/** A `MaxLength` also bounds how often the user's code runs for the items, which may be a look-up each. */
function refuseTooMany({ job }: Scope, { core, rules }: Member, early: readonly Rule[]): Code {
  const most = rules.find((rule): rule is LengthRule => rule.kind === "length" && rule.side === "max");
  const runsCode = () => valuesIn(core).some((it) => job.traits.runsUserCode.has(it) || runsChecks(it));
  if (!most || !runsCode()) return NOTHING;
  if (early.includes(most)) return js`if (issues && input.length > ${most.limit}) return mold.fail(issues);`;
  // Only where the input cannot have more entries than the result will.
  const isRecord = core.kind === "object" && !core.builder && isOpenEnded(core) && core.fields.length === 0;
  const isCounted =
    core.kind === "set"
      ? isScalar(core.element) && !isCoerced(core.element) && !core.element.members.some(tidies)
      : core.kind === "map" || (isRecord && core.indexes.some(({ key }) => takesAnyText(key)));
  const count = js`mold.countEntries(input${when(core.kind === "set", js`, true`)})`;
  return when(isCounted, js`if (${count} > ${most.limit}) ${fail(lengthFaults(most, count))}`);
}

/** A probe has placeholders where the user's code would have made values. It can still count them. */
function canJudge({ variant, job }: Scope, { core: inner }: Member, rule: Rule): boolean {
  if (!variant.isProbe || !job.traits.runsUserCode.has(inner)) return true;
  const isCountable =
    ["array", "tuple", "set", "map"].includes(inner.kind) || (inner.kind === "object" && !inner.builder);
  return rule.kind === "length" && isCountable;
}
