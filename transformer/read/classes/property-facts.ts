import type { Checker, Property } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import type { BodyFacts, PropertyFacts } from "../../plan/classes/facts.js";
import { platformName } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import { isFunction, mayBeUndefined } from "../types/kinds.js";
import { memberOf, isHidden, isMethod } from "../types/properties.js";
import { backingFieldOf } from "../modifiers/members.js";
import { modifierNamesOf } from "../modifiers/resolver.js";
import { isParameterProperty, mayTouchField } from "./constructor-bodies.js";

function kindOf(reader: Reader, property: Property, declarations: readonly Node[]): PropertyFacts["kind"] {
  const { checker } = reader;
  if (isMethod(reader, property)) return "method";
  // Through a mapped type, as in a base that a function made, an accessor is a property like any other.
  const [getter, setter] = (["GetAccessor", "SetAccessor"] as const).map((kind) =>
    checker.nameIs(property.symbol, "accessor") ? declarations.find((it) => checker.is(it, kind)) : undefined,
  );
  if (getter && setter) {
    const taken = setter.parameters?.[0]?.type;
    const isAlike =
      !taken ||
      !getter.type ||
      checker.isAssignable(checker.typeFromAnnotation(getter.type), checker.typeFromAnnotation(taken));
    return isAlike ? "pair" : "getter";
  }
  if (getter ?? setter) return getter ? "getter" : "setter";
  // `onClick = () => {}` is a method in all but name.
  const isInitialised = declarations.some((it) => checker.is(it, "PropertyDeclaration") && it.initializer);
  return isInitialised && checker.view(property.type).kind === "structure" && isFunction(reader, property.type)
    ? "method"
    : "field";
}

function membersNamed(checker: Checker, classes: readonly Node[], name: string | undefined): Node[] {
  const inConstructor = (it: Node) =>
    checker.is(it, "Constructor") ? (it.parameters ?? []).filter(isParameterProperty) : it;
  const members = classes.flatMap((owner) => (owner.members ?? []).flatMap(inConstructor));
  return members.filter((it) => it.name?.text === name && !checker.hasModifier(it, "Static"));
}

/** The declaration whose initialiser gives a property its first value. */
export function initialiserOf(checker: Checker, classes: readonly Node[], name: string): Node | undefined {
  const [own, ...inherited] = membersNamed(checker, classes, name);
  // With no `declare`, a field that is declared again starts afresh.
  const isRedeclared = own !== undefined && /^declare\b|\sdeclare\s/.test(own.getText());
  return (isRedeclared ? inherited : own ? [own] : []).find((it) => it.initializer);
}

function startOf(
  checker: Checker,
  classes: readonly Node[],
  body: BodyFacts,
  declarations: readonly Node[],
): PropertyFacts["start"] {
  const [declaration] = declarations;
  if (!declaration || checker.is(declaration, "PropertySignature")) return "unset";
  if (declaration.getSourceFile().isDeclarationFile) return "unknown";
  const getter = declarations.find((it) => checker.is(it, "GetAccessor"));
  if (getter) {
    const name = backingFieldOf(checker, getter);
    const backing = name === undefined ? [] : membersNamed(checker, classes, name).filter((it) => !it.body);
    if (backing.length === 0) return "unknown";
    const isAssigned = body.assignments.some(({ property, isCertain }) => property === name && isCertain);
    return isAssigned ? "constructed" : startOf(checker, classes, body, backing);
  }
  const isParameter = checker.is(declaration, "Parameter");
  if (!classes.includes(isParameter ? declaration.parent.parent : declaration.parent))
    return isParameter || declaration.initializer ? "unknown" : "unset";
  if (isParameter) return "constructed";
  if (declaration.initializer) return "initialised";
  return initialiserOf(checker, classes, declaration.name?.text ?? "") ? "inherited" : "unset";
}

/** `classes` are the declarations of the property's class and then of its bases. */
export function readPropertyFacts(
  reader: Reader,
  property: Property,
  classes: readonly Node[],
  body: BodyFacts,
): PropertyFacts {
  const { checker } = reader;
  const { name } = property.symbol;
  const isBuiltIn = platformName(checker, property.symbol) !== undefined;
  const declarations = checker.declarationsOf(property.symbol);
  const kind = kindOf(reader, property, declarations);
  const isState = kind !== "method" && !isBuiltIn;
  const isOnlyDeclared = declarations.some((it) => it.getSourceFile().isDeclarationFile);
  const declaring = classes.indexOf(declarations[0]?.parent as Node);
  return {
    name,
    kind,
    visibility: property.key !== "text" ? "unreachable" : isHidden(reader, property) ? "hidden" : "public",
    isBuiltIn,
    isOptional: property.optional,
    mayBeUndefined: isState && mayBeUndefined(checker, property.type),
    start: isState ? startOf(checker, classes, body, declarations) : "unknown",
    isUntouched:
      isState && declaring >= 0 && !classes.slice(0, declaring + 1).some((it) => mayTouchField(checker, it, name)),
    mayBeFixed: declarations.some((it) => isOnlyDeclared && /^(?:\w+\s+)*readonly\s/.test(it.getText())),
    mayBeMethod:
      isOnlyDeclared &&
      !property.optional &&
      kind === "field" &&
      checker.view(property.type).kind === "structure" &&
      isFunction(reader, property.type),
    isTypeHidden: isOnlyDeclared && declarations.every((it) => !it.type && checker.hasModifier(it, "Private")),
    hasSetter: checker.nameIs(property.symbol, "accessor"),
    modifiers: isState ? modifierNamesOf(reader, memberOf(reader, property)) : [],
  };
}
