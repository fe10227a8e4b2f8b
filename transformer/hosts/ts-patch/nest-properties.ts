import type { Checker, Name, Type } from "../../checker/checker.js";
import type { Describing } from "../../constraints/constraint.js";
import { CONSTRAINT_READERS, simplifyRules, type Rule } from "../../constraints/rules.js";
import { Dialect, type Schema } from "../../emit/schema/dialect.js";
import { finished } from "../../emit/schema/finishing.js";
import { constrained, DATE_TIME } from "../../emit/schema/values.js";
import { constantOfType, dataOf } from "../../read/calls/constants.js";
import { intrinsicType, platformName, TAG_NAMES, type Intrinsic } from "../../read/intrinsics.js";

/** What @nestjs/swagger should say of a property that has constraints. */
export interface PropertySchema {
  readonly schema: Schema;
  /** For a list of a class's instances, that class, which Nest describes itself. */
  readonly itemClass?: Name;
  /** Without one, Nest has the type right already. */
  readonly hasTags: boolean;
}

const dialect = new Dialect("openapi-3.0");

/** A constraint that cannot be read is left out. It is an error where the class is mapped. */
function rulesOf(checker: Checker, tags: readonly Intrinsic<string>[], subject: string): Rule[] {
  const rules = tags.flatMap(({ name, typeArguments }) => {
    const values = typeArguments.map((it) => dataOf(constantOfType(checker, it))?.data);
    const read = CONSTRAINT_READERS[name]?.({
      subject,
      argument: (position) => values[position],
      swallowedEscape: () => undefined,
      predicates: () => [],
      propertiesTaken: () => [],
      isPartial: false,
    });
    return read && "length" in read ? read : [];
  });
  return simplifyRules(rules);
}

function withoutBlanks(checker: Checker, type: Type): readonly Type[] {
  const view = checker.view(type);
  return (view.kind === "union" ? view.members : [type]).filter((it) => {
    const member = checker.view(it);
    return member.kind !== "literal" || (member.value ?? undefined) !== undefined;
  });
}

/** Nothing for a type other than a scalar, a date or a list. */
export function propertySchemaOf(
  checker: Checker,
  type: Type,
  outer: readonly Type[] = [],
): PropertySchema | undefined {
  const [only, ...others] = withoutBlanks(checker, type);
  if (!only || others.length > 0 || outer.includes(only)) return undefined;
  const whole = checker.view(only);
  const parts = whole.kind === "intersection" ? whole.members : [only];
  const tags = parts.flatMap((it) => intrinsicType(checker, it, TAG_NAMES) ?? []);
  const views = parts.filter((it) => !intrinsicType(checker, it, TAG_NAMES)).map((it) => checker.view(it));
  // Beside a scalar, an object is a brand.
  const core = views.find(({ kind }) => kind !== "structure") ?? views[0];
  const hasTags = tags.length > 0;
  const stated = (base: Schema, subject: Describing["type"]) =>
    finished(constrained(dialect, base, subject, rulesOf(checker, tags, subject)), dialect, () => undefined);

  if (core?.kind === "array") {
    if (tags.some(({ name }) => name === "SeparatedBy")) return { schema: { type: "string" }, hasTags };
    const item = propertySchemaOf(checker, core.element, [...outer, only]);
    const element = checker.view(core.element);
    const symbol = element.kind === "structure" ? element.symbol : undefined;
    const items = item?.schema ?? (symbol ? { type: "object" } : literalsOf(checker, core.element));
    return {
      schema: stated({ type: "array", items }, "array"),
      itemClass: !item && symbol && checker.nameIs(symbol, "class") ? symbol : undefined,
      hasTags: hasTags || item?.hasTags === true,
    };
  }
  if (core?.kind === "string" || core?.kind === "template")
    return { schema: stated({ type: "string" }, "string"), hasTags };
  if (core?.kind === "number") {
    const subject = tags.some(({ name }) => name === "Integer") ? "integer" : "number";
    const schema = constrained(dialect, { type: subject }, subject, rulesOf(checker, tags, "number"));
    return { schema, hasTags };
  }
  if (core?.kind === "bigint") return { schema: { type: "integer", format: "int64" }, hasTags };
  const isDate = core?.kind === "structure" && platformName(checker, core.symbol) === "Date";
  return isDate ? { schema: DATE_TIME, hasTags } : undefined;
}

/** Any value, unless the type is a choice of literals. */
function literalsOf(checker: Checker, type: Type): Schema {
  const views = withoutBlanks(checker, type).map((it) => checker.view(it));
  const values = views.flatMap((it) => (it.kind === "literal" && typeof it.value !== "bigint" ? [it.value] : []));
  return values.length > 0 && values.length === views.length ? dialect.literals(values) : {};
}
