import type { ObjectView, Parameter, Property, Type } from "../../checker/checker.js";
import { coresOf, NEVER, valueFrom, type ObjectShape } from "../../model/shapes.js";
import type { Member } from "../../model/value.js";
import { NO_BINDINGS, resolve } from "../../read/bindings.js";
import { constructorNameOf, constructorsOf } from "../../read/classes/constructors.js";
import { readSuggestion } from "../../read/classes/suggestions.js";
import { platformName } from "../../read/intrinsics.js";
import { isBlankType, isClassInstance, isFunction, lineageOf, typesIn } from "../../read/types/kinds.js";
import { isListType } from "../../read/types/lists.js";
import { isComputedByClass, isHidden, isMethod } from "../../read/types/properties.js";
import { alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { isValueType } from "../classes/planned-class.js";
import { convertersFor } from "../converters/converter-table.js";
import type { Place } from "../place.js";
import { outlineOf } from "../writing/recognition.js";
import { serializerFor } from "../writing/written-types.js";

// In `string | { toFixed(): string }`, JSON can only ever hold the string. So the other member is no reason to refuse the type.

/** Those with a form of their own, and the wrapper objects, which are a slip of the pen. */
const KEPT_BUILT_INS =
  /^(?:Date|URL|Uint8Array|Buffer|Iterable|(?:Readonly)?(?:Set|Map)|Object|String|Number|Boolean|BigInt|Symbol)$/;

/** The `candidates` to leave out of the union of `members`. None, if only `null` and `undefined` would be left. */
export function formlessAmong(
  assembler: Assembler,
  members: readonly Type[],
  candidates: readonly Type[],
  place: Place,
): Type[] {
  const present = members.filter((it) => !isBlankType(assembler, it));
  if (assembler.purpose === "is" || present.length < 2) return [];
  const isUnaided = (type: Type) =>
    convertersFor(assembler, type, place).kind === "builtIn" &&
    !(assembler.purpose === "write" && serializerFor(assembler, { type, bindings: place.bindings }, place));
  const isFormless = (type: Type) =>
    lacksForm(assembler, resolve(assembler.checker, { type, bindings: place.bindings }).type, place) && isUnaided(type);
  // In `number[] | Fixed[]`, the empty list is all that JSON has of the second, and the first takes that.
  const lists = candidates.flatMap((type) => {
    const view = assembler.view(type, place);
    return view.kind === "array" ? { type, isSpare: isFormless(view.element) && isUnaided(type) } : [];
  });
  const spare = lists.every(({ isSpare }) => isSpare) ? [] : lists.flatMap((it) => (it.isSpare ? it.type : []));
  const formless = [...candidates.filter(isFormless), ...spare];
  return formless.length < present.length ? formless : [];
}

function lacksForm(assembler: Assembler, type: Type, place: Place): boolean {
  const { checker } = assembler;
  const isWritten = assembler.purpose === "write";
  const view = checker.view(type);
  if (view.kind === "intersection")
    return view.members.every((it) => isOnlyAType(assembler, it)) && needsCode(assembler, type);
  if (view.kind !== "structure") return view.kind === "symbol";
  const platform = view.isClassOrInterface ? platformName(checker, view.symbol) : undefined;
  if (platform !== undefined && KEPT_BUILT_INS.test(platform)) return false;
  if (platform === "Promise") return true;
  // `map` passes on an instance of a platform class, or a function, as it is.
  if (platform !== undefined && view.symbol && checker.nameIs(view.symbol, "value"))
    return isWritten && !isValueType(assembler, type, view, place);
  if (isClassInstance(assembler, view))
    return isToken(assembler, type, view) && (!isWritten || lookOf(assembler, type, place) !== undefined);
  if (platform === "Function" || isFunction(assembler, type)) return isWritten;
  if (!needsCode(assembler, type) || !isOnlyAType(assembler, type)) return false;
  // An interface that the project declares and implements is meant to be built.
  const declarations = view.isClassOrInterface && view.symbol ? checker.declarationsOf(view.symbol) : [];
  const isOwn = declarations.some((it) => !it.getSourceFile().isDeclarationFile);
  return !isOwn || !readSuggestion(assembler, type).implementations?.length;
}

/** No class, list or built-in is behind it, as there is behind `Readonly<Date>`. */
function isOnlyAType(assembler: Assembler, type: Type): boolean {
  const { checker } = assembler;
  const view = checker.view(type);
  if (view.kind !== "structure" || isListType(checker, type) || isFunction(assembler, type)) return false;
  if (view.isMapped) return !checker.propertiesOf(type).some((it) => isMethod(assembler, it));
  const isBuiltIn = lineageOf(assembler, type).some((it) => KEPT_BUILT_INS.test(platformName(checker, it) ?? ""));
  return !isBuiltIn && !(view.isClassOrInterface && constructorNameOf(assembler, view));
}

function needsCode(assembler: Assembler, type: Type): boolean {
  const isWritten = assembler.purpose === "write";
  const required = assembler.checker.propertiesOf(type).filter(({ optional }) => !optional);
  if (isWritten && required.some(({ symbol }) => symbol.name === "toJSON")) return false;
  // Only a method counts. `{ kind: "job"; run: () => void }` is data with one property to mend.
  const isCode = (it: Property) => isMethod(assembler, it) && !isComputedByClass(assembler, it);
  return required.some((it) => isCode(it) && isFunction(assembler, it.type));
}

/** A package's class such as Prisma's `DbNull`, whose one instance is a constant: it shows no data, and nothing makes it. */
function isToken(assembler: Assembler, type: Type, view: ObjectView): boolean {
  const { checker } = assembler;
  const symbol = constructorNameOf(assembler, view);
  if (!symbol || !checker.declarationsOf(symbol).every((it) => it.getSourceFile().isDeclarationFile)) return false;
  if (checker.propertiesOf(checker.typeOfName(symbol)).some((it) => it.symbol.name !== "prototype")) return false;
  const shown = checker.propertiesOf(type).filter((it) => !isHidden(assembler, it));
  const constructors = constructorsOf(assembler, symbol);
  if (constructors.length === 0) return shown.length === 0;
  // `constructor(secret?: symbol)` is for the package alone.
  const isSymbol = (parameter: Parameter) =>
    typesIn(assembler, parameter.type, { bindings: NO_BINDINGS }).every(
      (it) => isBlankType(assembler, it) || checker.view(it).kind === "symbol",
    );
  return (
    shown.every((it) => isMethod(assembler, it)) && constructors.every((it) => checker.parametersOf(it).some(isSymbol))
  );
}

/** In `{ note?: string } | Error`, an error fits the first member too, and must not be written as `{}`. */
export function refusalsOf(
  assembler: Assembler,
  formless: readonly Type[],
  kept: readonly Member[],
  place: Place,
): Member[] {
  if (assembler.purpose !== "write" || assembler.isForSchema || !kept.some(({ core }) => core.kind === "object"))
    return [];
  return formless.flatMap((type) => {
    const look = lookOf(assembler, type, place);
    if (!look) return [];
    const [name, subject] = [look.name ?? "object", valueFrom(look)];
    return alternative({ kind: "serialized", name, subject, writer: { kind: "none" }, inner: NEVER }, place);
  });
}

/** The class and the methods by which an object of this type is known, if it has either. */
function lookOf(assembler: Assembler, type: Type, place: Place): ObjectShape | undefined {
  const [outline] = coresOf(outlineOf(assembler, type, place));
  if (outline?.kind !== "object") return undefined;
  const fields = outline.fields.filter(
    ({ presence, shape }) => presence === "required" && coresOf(shape)[0]?.kind === "function",
  );
  return fields.length > 0 || outline.instanceOf ? { ...outline, fields } : undefined;
}
