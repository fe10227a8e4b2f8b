import type { Signature, Type, TypeView } from "../../compiler/checker.js";
import { isNullish, type Builder, type ConvertedShape, type Shape } from "../../model/shapes.js";
import type { Member } from "../shaping/fields.js";
import { platformName } from "../intrinsics.js";
import { isBlankType } from "../types/members.js";
import { resolve, type Bindings, type Place } from "../place.js";
import { problems } from "../../catalogue/problems.js";
import type { Reader } from "../reader.js";

export function membersOfSignature(reader: Reader, signature: Signature): Member[] {
  const { checker } = reader;
  return checker.parametersOf(signature).map(({ symbol, type }) => {
    const declarations = checker.declarationsOf(symbol).filter((it) => checker.is(it, "Parameter"));
    const [declaration] = declarations;
    const isRest = declaration?.dotDotDotToken !== undefined;
    const isOptional = isRest
      ? !needsItems(checker.view(type))
      : declaration?.questionToken !== undefined || declaration?.initializer !== undefined;
    const isDestructured = declaration !== undefined && !checker.is(declaration.name, "Identifier");
    const presence = isOptional ? "optional" : "required";
    return {
      name: symbol.name,
      symbol,
      type,
      declarations,
      role: isRest ? "restArgument" : "argument",
      presence,
      isDestructured,
    };
  });
}

function needsItems(view: TypeView): boolean {
  return view.kind === "tuple" && view.elements.some(({ arity }) => arity === "required");
}

export function reportUnnamed(reader: Reader, members: readonly Member[], owner: string, place: Place): void {
  if (members.some(({ isDestructured }) => isDestructured)) reader.report(problems.unnamedParameter(owner), place.way);
}

/** What a type is on the wire. This looks at the type alone, as its shape may be the one that is being read. */
export function wireFormOf(reader: Reader, unresolved: Type, outer: Bindings): "bare" | "object" | "mixed" {
  const { checker } = reader;
  const { type, bindings } = resolve(checker, { type: unresolved, bindings: outer });
  const view = checker.view(type);
  if (view.kind === "union" || view.kind === "intersection") {
    const present = view.members.filter((member) => !isBlankType(reader, member));
    const forms = new Set(present.map((member) => wireFormOf(reader, member, bindings)));
    if (view.kind === "intersection") return forms.has("bare") ? "bare" : "object";
    return forms.size === 1 ? ([...forms][0] as "bare" | "object") : "mixed";
  }
  if (view.kind !== "structure")
    return ["any", "unknown", "object", "parameter", "indexed", "deferred"].includes(view.kind) ? "mixed" : "bare";
  const name = view.isClassOrInterface ? platformName(checker, view.symbol) : undefined;
  if (name !== undefined) return ["Date", "URL", "Uint8Array", "Set", "ReadonlySet"].includes(name) ? "bare" : "mixed";
  return checker.signaturesOf(type, "call").length > 0 ? "mixed" : "object";
}

/** A bare `null` or a missing key never builds a value object. */
export function withoutNullish(reader: Reader, shape: Shape): Shape {
  if (shape.kind === "coerced") return { ...shape, inner: withoutNullish(reader, shape.inner) };
  if (shape.kind !== "union") return shape;
  const members = shape.members.filter((member) => !isNullish(member));
  reader.sortLater(members);
  return members.length === 1 ? (members[0] as Shape) : { ...shape, members };
}

export function handTo(
  builder: Builder & { kind: "new" | "call" },
  inner: Shape,
  name: string,
  place: Place,
  extras: Partial<ConvertedShape> = {},
): ConvertedShape {
  const freeze = place.options.freeze === true;
  return { kind: "converted", name, inner, builder, keepsType: false, isSecret: false, freeze, ...extras };
}
