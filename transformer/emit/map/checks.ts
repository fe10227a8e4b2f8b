import { isDeepStrictEqual } from "node:util";
import { checkCall } from "../../constraints/check.js";
import type { Rule } from "../../constraints/rules.js";
import type { Member } from "../../model/shapes.js";
import { branches, js, lines, type Code } from "../code/code.js";
import { blamed } from "./blame.js";
import type { Scope } from "./scope.js";
import { secretsWithin, withoutQuotes } from "./user-code.js";

/** Runs the `Check`s among `rules` on what one of `members` has made, and leaves their faults in `issues`. */
export function runChecks(scope: Scope, members: readonly Member[], rules: readonly Rule[], result: Code): Code {
  const secrets = members.flatMap(({ core }) => secretsWithin(scope, core, result));
  const checks = lines(
    rules.flatMap((rule) => {
      if (rule.kind !== "check") return [];
      const faults = scope.locals.named("refusal");
      // The message in the type was written before there was any secret to quote.
      const isFixed = js`${faults}[0].cause.message === ${rule.message}`;
      const shown = secrets.length > 0 ? js`${isFixed} ? ${faults} : ${withoutQuotes(faults, secrets)}` : faults;
      return js`const ${faults} = ${blamed(scope, checkCall(scope.module, rule, result, scope.run))};
        if (${faults}) issues = mold.join(issues, ${shown});`;
    }),
  );
  return !checks.isEmpty && members.some((it) => scope.job.contested.has(it)) ? onceForInput(scope, checks) : checks;
}

/** In `{ name: Name } | { name: Name; age: number }`, both members ask about the name. The second gets the first's answer. */
export function onceForInput(scope: Scope, checks: Code): Code {
  const verdicts = scope.locals.named("verdicts");
  return lines([
    js`const ${verdicts} = mold.memoOf(run, ${scope.variantOfSelf({})});`,
    branches(
      [[js`${verdicts}.has(input)`, js`issues = ${verdicts}.get(input)?.slice();`]],
      js`${checks}\n${verdicts}.set(input, issues?.slice());`,
    ),
  ]);
}

/** In `(A | B) & Check<…>` the compiler gives each member the check. It is about the result, which may have the keys of both. */
export function sharedChecksOf([first, ...others]: readonly Member[]): readonly Rule[] {
  return (first?.rules ?? []).filter(
    (rule) => rule.kind === "check" && others.every(({ rules }) => hasRule(rules, rule)),
  );
}

export const hasRule = (rules: readonly Rule[], rule: Rule): boolean => rules.some((it) => isDeepStrictEqual(it, rule));
