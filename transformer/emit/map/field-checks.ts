import { plain, type ObjectShape } from "../../model/shapes.js";
import { branches, js, lines, objectOf, type Code } from "../code/code.js";
import { allOf, isUndefined, not, truthy } from "../code/conditions.js";
import { onceForInput, runChecks } from "./checks.js";
import type { MappedField } from "./fields.js";
import type { Scope } from "./scope.js";

/**
 * The statements of an object's fields, then `others`, and then those of its `CheckFields` whose own fields have passed
 * although something else has failed. Where nothing has, the member runs them on the result.
 */
export function withFieldChecks(scope: Scope, shape: ObjectShape, fields: readonly MappedField[], others: Code): Code {
  const { isProbe, isPartial, isVerifying } = scope.variant;
  // A constructor may make anything of an argument, unless it is known only to store it.
  const named = (name: string) =>
    fields.find(
      ({ field }) => field.name === name && (field.role === "property" || (field.role === "argument" && shape.isInert)),
    );
  const checks = (isProbe || isPartial || isVerifying ? [] : (shape.fieldChecks ?? [])).flatMap((rule) => {
    const own = (rule.fields ?? []).flatMap((name) => named(name) ?? []);
    return own.length === rule.fields?.length ? { rule, own } : [];
  });
  const passed = new Map(
    [...new Set(checks.flatMap(({ own }) => own))].map((it) => [it, scope.locals.named(`${it.field.name} passed`)]),
  );
  const statements = fields.map((mapped) => {
    const flag = passed.get(mapped);
    if (!flag) return mapped.code;
    const before = scope.locals.named("issueCount");
    return js`const ${before} = issues?.length;\n${mapped.code}\nconst ${flag} = issues?.length === ${before};`;
  });
  const runs = checks.map(({ rule, own }) => {
    const values = scope.locals.named("fields");
    // An instance may have an initialiser for a missing key, and a blocked `From` path is reported only once.
    const needed = own.filter(({ field, mayBeAbsent }) => (mayBeAbsent ? shape.builder : field.source.kind === "path"));
    const isReady = allOf([
      ...own.map((it) => truthy(passed.get(it) as Code)),
      ...needed.map(({ value }) => not(isUndefined(value))),
    ]);
    const given = js`const ${values} = ${objectOf(own.map(({ field, value }) => [field.name, value]))};`;
    return branches([[isReady.holds, lines([given, runChecks(scope, [plain(shape)], [rule], values)])]]);
  });
  if (runs.length === 0) return lines([...statements, others]);
  const checking = scope.job.contested.has(shape) ? onceForInput(scope, lines(runs)) : lines(runs);
  return lines([...statements, others, branches([[js`issues`, checking]])]);
}
