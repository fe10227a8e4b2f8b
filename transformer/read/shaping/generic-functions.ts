import type { Type } from "../../compiler/checker.js";
import { ancestors, type Node } from "../../compiler/syntax.js";
import type { Shape } from "../../model/shapes.js";
import { isParameterProperty } from "../classes/constructor-bodies.js";
import { mapperForArgument } from "../intrinsics.js";
import { NO_BINDINGS, type Place } from "../place.js";
import { problems } from "../../catalogue/problems.js";
import type { Reader } from "../reader.js";
import { matchType } from "../types/type-matching.js";

/** Inside a generic function, a type that one of its `MapperFor` parameters is for. */
export function readMapperParameter(reader: Reader, type: Type, place: Place): Shape | undefined {
  const { checker, call } = reader;
  if (reader.purpose !== "map" || !reader.file.mentions.hasMapperFor) return undefined;
  const isForType = (declaration: Node) => {
    const subject = declaration.type && mapperForArgument(checker, checker.typeFromAnnotation(declaration.type));
    return subject !== undefined && matchType(checker, subject, [], { type, bindings: NO_BINDINGS }) !== undefined;
  };
  const name = checker.typeText(type);
  for (const scope of ancestors(call)) {
    const parameter = scope.parameters?.find((it) => it.name?.text !== undefined && isForType(it));
    const property = parameter ? undefined : keptMappers(reader, scope).find(isForType);
    const variable = (parameter ?? property)?.name?.text;
    if (variable === undefined) continue;
    reader.isCallSpecific = true;
    if (property) {
      if (!isThisOf(reader, scope)) return reader.report(problems.outOfScope(`this.${variable}`), place.way);
      return { kind: "parameter", name, mapper: { kind: "local", path: [`this.${variable}`] } };
    }
    const visible = checker.lookUp(variable, call);
    const isShadowed = !visible || !checker.declarationsOf(visible).includes(parameter as Node);
    if (isShadowed) return reader.report(problems.outOfScope(`the parameter ${variable}`), place.way);
    return { kind: "parameter", name, mapper: { kind: "local", path: [variable] } };
  }
  return undefined;
}

/** Whether `this`, at the call, is an instance of the class. */
function isThisOf({ checker, call }: Reader, owner: Node): boolean {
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

/** A generic class keeps the mapper that its constructor was given in a property, for its methods to use. */
function keptMappers({ checker }: Reader, scope: Node): Node[] {
  if (!checker.is(scope, "ClassDeclaration") && !checker.is(scope, "ClassExpression")) return [];
  return (scope.members ?? [])
    .flatMap((member) => {
      if (checker.is(member, "Constructor")) return (member.parameters ?? []).filter(isParameterProperty);
      return checker.is(member, "PropertyDeclaration") ? [member] : [];
    })
    .filter((it) => checker.is(it.name, "Identifier") || checker.is(it.name, "PrivateIdentifier"));
}
