import { problems } from "../../catalogue/problems.js";
import type { Name, Signature, Type } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import type { UserFunction } from "../calls/type-options.js";
import type { Reader } from "../reader.js";
import { referenceTo } from "../references/references.js";
import { userFunctions } from "../references/user-functions.js";
import { isClassInstance, lineageOf } from "../types/kinds.js";
import type { TypePath } from "../type-path.js";
import { follow } from "../modifiers/walks.js";
import { NO_SCOPE } from "../modifiers/written.js";
import { functionFactsOf } from "./results.js";

/** The static functions that return `Factory<…>`: a class's own, and the generic ones that it inherits. */
export function factoriesOf(reader: Reader, type: Type, typePath: TypePath): UserFunction[] {
  const { checker } = reader;
  const view = checker.view(type);
  if (!reader.file.mentions.hasModifiers || view.kind !== "structure" || !isClassInstance(reader, view)) return [];
  const symbol = view.symbol as Name;
  const declaredBy = (owner: Name) =>
    checker
      .declarationsOf(owner)
      .flatMap((declaration) => declaration.members ?? [])
      .filter((member) => returnsFactory(reader, functionIn(reader, member)));
  const own = declaredBy(symbol);
  if (own.some((member) => !checker.hasModifier(member, "Static")))
    reader.report(problems.misplacedModifier("Factory"), typePath);
  const inherited = lineageOf(reader, type)
    .slice(1)
    .flatMap(declaredBy)
    .filter((member) => functionIn(reader, member)?.typeParameters);
  if (own.length + inherited.length === 0) return [];

  // A class that cannot be reached is no problem where a converter builds it.
  const [owner, obstacle] = reader.quietly(() => {
    const known = reader.findings.length;
    return [referenceTo(reader, symbol, { step: "", before: typePath }), reader.findings[known]?.problem] as const;
  });
  const { path, ...reference } = owner ?? { kind: "global", path: [symbol.name] };
  const classType = checker.typeOfName(symbol);
  return checker.propertiesOf(classType).flatMap(({ symbol: { name }, type: member }) => {
    const isOwn = own.some((it) => it.name?.text === name);
    if (!isOwn && !inherited.some((it) => it.name?.text === name)) return [];
    return userFunctions(reader, member, { ...reference, path: [...path, name] })
      .filter(({ signature }) => returnsFactory(reader, checker.declarationOf(signature)))
      .filter(({ signature }) => isOwn || canBeThis(reader, classType, signature))
      .map((factory): UserFunction => ({ ...factory, source: isOwn ? "Factory" : "inheritedFactory", obstacle }));
  });
}

/** A method, or the function that a property holds. */
function functionIn({ checker }: Reader, member: Node): Node | undefined {
  if (checker.is(member, "MethodDeclaration")) return member;
  const held = checker.is(member, "PropertyDeclaration") ? (member.type ?? member.initializer) : undefined;
  return held?.parameters && checker.hasModifier(member, "Static") ? held : undefined;
}

/** `Factory<T>`, a union such as `Factory<T> | undefined`, or a promise of either. */
function returnsFactory(reader: Reader, declaration: Node | undefined): boolean {
  const written = declaration?.type;
  const awaited = written?.typeName?.getText() === "Promise" ? written.typeArguments?.[0] : written;
  return (
    awaited !== undefined &&
    follow(reader.checker, { node: awaited, scope: NO_SCOPE }).modifiers.some(
      ({ name, ways }) => name === "Factory" && !ways.includes("computed"),
    )
  );
}

function thisAnnotationOf({ checker }: Reader, signature: Signature): Node | undefined {
  const [first] = checker.declarationOf(signature)?.parameters ?? [];
  return first?.name?.getText() === "this" ? first.type : undefined;
}

/** `this: new (n: number) => T` rules out a subclass whose constructor needs something else. */
function canBeThis(reader: Reader, classType: Type, signature: Signature): boolean {
  const { checker } = reader;
  const annotation = thisAnnotationOf(reader, signature);
  const declared = annotation && checker.typeFromAnnotation(annotation);
  const [asked] = declared ? checker.signaturesOf(declared, "construct") : [];
  if (!asked) return true;
  const given = checker.parametersOf(asked);
  const declarationOf = (parameter: { readonly symbol: Name }) => checker.declarationsOf(parameter.symbol)[0];
  if (given.some((it) => declarationOf(it)?.dotDotDotToken)) return true;
  const isOpen = (type: Type) => checker.view(type).kind === "parameter";
  return checker.signaturesOf(classType, "construct").some((constructor) =>
    checker.parametersOf(constructor).every((parameter, i) => {
      const { questionToken, initializer, dotDotDotToken } = declarationOf(parameter) ?? {};
      const argument = given[i]?.type;
      if (!argument || dotDotDotToken) return Boolean(questionToken ?? initializer ?? dotDotDotToken);
      return isOpen(argument) || isOpen(parameter.type) || checker.isAssignable(argument, parameter.type);
    }),
  );
}

/** As in `static parse<T extends typeof Id>(this: T, text: string): Factory<InstanceType<T>>`. */
export function returnsInstanceOfThis(reader: Reader, signature: Signature): boolean {
  const { checker } = reader;
  const { result, variables } = functionFactsOf(checker, signature);
  const annotation = variables.length > 0 ? thisAnnotationOf(reader, signature) : undefined;
  if (!annotation) return false;
  const self = checker.typeFromAnnotation(annotation);
  const whole = checker.view(result);
  return (whole.kind === "union" ? whole.members : [result]).some((member) => {
    const view = checker.view(member);
    if (view.kind === "indexed") return view.object === self;
    const alias = checker.aliasOf(member);
    return view.kind === "deferred" && alias?.typeArguments.length === 1 && alias.typeArguments[0] === self;
  });
}
