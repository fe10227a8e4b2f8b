import type { Type } from "../../checker/checker.js";
import type { Core, Member } from "../../model/shapes.js";
import type { PropertyFacts } from "../../plan/classes/facts.js";
import { planInverse } from "../../plan/classes/written-properties.js";
import { NO_BINDINGS, resolve } from "../../read/bindings.js";
import { ClassReader } from "../../read/classes/class-reader.js";
import { membersOfSignature } from "../../read/classes/signatures.js";
import { traceResult } from "../../read/converters/passing.js";
import { runTimeKindOf } from "../../read/converters/results.js";
import { platformName } from "../../read/intrinsics.js";
import { lineageOf, typesIn } from "../../read/types/kinds.js";
import type { DeclaredProperty } from "../../read/types/properties.js";
import { alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { planOptionsOf } from "../classes/planned-class.js";
import { placeOfParameters, targetName } from "../converters/converter-shapes.js";
import type { Match } from "../converters/converter-table.js";
import type { Place } from "../place.js";
import { outlineOf } from "./recognition.js";
import { assembleWritten } from "./written-classes.js";

/** The way back through converters that need no serializer, as their source shows it. Nothing if there is none. */
export function assembleInverse(assembler: Assembler, matches: readonly Match[], place: Place): Member[] | undefined {
  const inner = matches.reduce((at, match) => placeOfParameters(assembler, match, at), place);
  const implementations = matches.flatMap((match) => {
    const [only, ...others] = parametersOf(assembler, match);
    const at = { ...inner, bindings: match.bindings, isListed: true };
    const isUpcast =
      only &&
      others.length === 0 &&
      traceResult(assembler.checker, match.converter.signature).source === "0" &&
      typesIn(assembler, only.type, at).every(
        (it) => isScalarType(assembler, it) || isImplementation(assembler, it, match),
      );
    return isUpcast ? assembler.alternativesOf(only.type, at) : [];
  });
  if (implementations.length > 0) return implementations;
  for (const match of matches) {
    const shape = assembleFromProperties(assembler, match, { ...inner, bindings: match.target.bindings });
    if (shape) return alternative(shape, place);
  }
  return undefined;
}

function parametersOf(assembler: Assembler, { converter, bindings }: Match): DeclaredProperty[] {
  return membersOfSignature(assembler, converter.signature).map((member) => ({ ...member, bindings }));
}

/** As in `(text: string) => text as UserId`. */
function isScalarType({ checker }: Assembler, type: Type): boolean {
  return ["string", "number", "boolean", "bigint"].includes(
    runTimeKindOf(checker, { type, bindings: NO_BINDINGS }) ?? "",
  );
}

/** As `Card` is in `(payment: Card | Cash) => Payment`. */
function isImplementation(assembler: Assembler, type: Type, { target }: Match): boolean {
  const { checker } = assembler;
  const [own, ...bases] = lineageOf(assembler, type);
  const [wanted] = lineageOf(assembler, target.type);
  if (wanted && (own === wanted || bases.includes(wanted))) return true;
  const isAbstract = (it: typeof wanted) =>
    !it || !checker.nameIs(it, "value") || checker.declarationsOf(it).some((d) => checker.hasModifier(d, "Abstract"));
  if (!own || !checker.nameIs(own, "class") || !isAbstract(wanted)) return false;
  const names = checker.propertiesOf(type).map(({ symbol }) => symbol.name);
  return (
    checker.view(target.type).kind === "structure" &&
    checker.propertiesOf(target.type).every(({ symbol, optional }) => optional || names.includes(symbol.name))
  );
}

/** The parameters go as they are into the result's properties of their names, and leave none of its data out. */
function assembleFromProperties(assembler: Assembler, match: Match, place: Place): Core | undefined {
  const { checker } = assembler;
  const target = resolve(checker, match.target);
  const { type } = target;
  const view = checker.view(type);
  if (view.kind !== "structure" || platformName(checker, view.symbol)) return undefined;
  const source = new ClassReader(assembler, target, view);
  const parameters = parametersOf(assembler, match).map((member) => source.parameterFacts(member));
  const inverse = planInverse(source.properties, parameters, planOptionsOf(place));
  if (!inverse) return undefined;
  const result = traceResult(checker, match.converter.signature);
  const isPassedOn = ({ name }: PropertyFacts) => {
    const position = parameters.findIndex((it) => it.name === name);
    const { source } = result.at(name);
    return source === String(position) || (source === `0.${name}` && parameters[0]?.object !== undefined);
  };
  const fed =
    "bare" in inverse
      ? [inverse.bare]
      : inverse.flatMap(({ parameterBinding, property }) => (parameterBinding ? property : []));
  if (!fed.every(isPassedOn)) return undefined;

  const name = targetName(assembler, match);
  if (!("bare" in inverse)) return assembleWritten(assembler, type, name, source, inverse, place);
  const writer = { kind: "property", name: inverse.bare.name } as const;
  const inner = assembler.shapeOf(source.memberOf(inverse.bare).type, place);
  return { kind: "serialized", name, subject: outlineOf(assembler, type, place), writer, inner };
}
