import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../checker/checker.js";
import { ancestors, type Node } from "../../checker/syntax.js";
import { ANYTHING, type Core } from "../../model/shapes.js";
import type { SuppliedName } from "../../model/supplied.js";
import { NO_BINDINGS } from "../../read/bindings.js";
import { canUse } from "../../read/calls/option-uses.js";
import { DEFAULTS, type TypeOptions } from "../../read/calls/type-options.js";
import { isParameterProperty } from "../../read/classes/constructor-bodies.js";
import { suppliedBy } from "../../read/intrinsics.js";
import type { Purpose } from "../../read/reader.js";
import { matchType } from "../../read/types/type-matching.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";

const SUPPLIED_FOR: Partial<Record<Purpose, SuppliedName>> = { map: "MapperFor", write: "WriterFor" };

/** Inside a generic function, a type that one of its `MapperFor` or `WriterFor` parameters is for. */
export function assembleSuppliedParameter(assembler: Assembler, type: Type, place: Place): Core | undefined {
  const { checker, call } = assembler;
  const wanted = SUPPLIED_FOR[assembler.purpose];
  if (!wanted || !assembler.file.mentions.hasSupplied) return undefined;
  const isForType = (declaration: Node) => {
    const supplied = declaration.type && suppliedBy(checker, checker.typeFromAnnotation(declaration.type));
    return (
      supplied?.name === wanted &&
      matchType(checker, supplied.subject, [], { type, bindings: NO_BINDINGS }) !== undefined
    );
  };
  const name = checker.typeText(type);
  // The parameter has been found, so the caller has nothing more to report.
  const outOfScope = (what: string) => assembler.report(problems.outOfScope(what), place.typePath) ?? ANYTHING;
  for (const scope of ancestors(call)) {
    const parameter = scope.parameters?.find((it) => it.name?.text !== undefined && isForType(it));
    const property = parameter ? undefined : keptProperties(assembler, scope).find(isForType);
    const variable = (parameter ?? property)?.name?.text;
    if (variable === undefined) continue;
    assembler.isCallSpecific = true;
    const lost = optionsLostOn(assembler, place);
    if (lost.length > 0)
      assembler.report(problems.optionsOnParameter(lost, name, wanted === "WriterFor"), place.typePath);
    if (property) {
      if (!isThisOf(assembler, scope)) return outOfScope(`this.${variable}`);
      return { kind: "parameter", name, mapper: { kind: "local", path: [`this.${variable}`] } };
    }
    const visible = checker.lookUp(variable, call);
    const isShadowed = !visible || !checker.declarationsOf(visible).includes(parameter as Node);
    if (isShadowed) return outOfScope(`the parameter ${variable}`);
    return { kind: "parameter", name, mapper: { kind: "local", path: [variable] } };
  }
  return undefined;
}

/** The run-time options that are about a value's parts, and not about the text or the list of issues. */
const FOR_PARTS = ["maxDepth", "rejectOn", "onFallback"];

/** The caller's mapper is built already, so no option that is set inside the function can reach its type. */
function optionsLostOn({ entryOptions, runTimeOptions, purpose }: Assembler, { options }: Place): string[] {
  const text = (value: unknown) => JSON.stringify(value, (key, it: unknown) => (key === "signature" ? undefined : it));
  const changed = (Object.keys(options) as (keyof TypeOptions)[]).filter(
    (name) => options[name]?.toString() !== "" && text(options[name]) !== text(entryOptions[name] ?? DEFAULTS[name]),
  );
  const call = purpose === "write" ? "serialize" : "map";
  return [...changed, ...runTimeOptions.filter((name) => FOR_PARTS.includes(name))].filter((it) => canUse(call, it));
}

/** Whether `this`, at the call, is an instance of the class. */
function isThisOf({ checker, call }: Assembler, owner: Node): boolean {
  const kinds = [
    "FunctionDeclaration",
    "FunctionExpression",
    "MethodDeclaration",
    "GetAccessor",
    "SetAccessor",
    "Constructor",
    "PropertyDeclaration",
  ] as const;
  return [...ancestors(call)].find((it) => kinds.some((kind) => checker.is(it, kind)))?.parent === owner;
}

/** A generic class keeps the mapper or writer that its constructor was given in a property, for its methods to use. */
function keptProperties({ checker }: Assembler, scope: Node): Node[] {
  if (!checker.is(scope, "ClassDeclaration") && !checker.is(scope, "ClassExpression")) return [];
  return (scope.members ?? [])
    .flatMap((member) => {
      if (checker.is(member, "Constructor")) return (member.parameters ?? []).filter(isParameterProperty);
      return checker.is(member, "PropertyDeclaration") ? [member] : [];
    })
    .filter((it) => checker.is(it.name, "Identifier") || checker.is(it.name, "PrivateIdentifier"));
}
