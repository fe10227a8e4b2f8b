import type { Type } from "../../compiler/checker.js";
import type { Shape } from "../../model/shapes.js";
import { dataFieldsOf } from "../classes/class-layout.js";
import { placeOfParameters, targetName, type Match } from "../shaping/conversions.js";
import type { Member } from "../shaping/fields.js";
import { platformName } from "../intrinsics.js";
import { typesIn } from "../types/members.js";
import { membersOfSignature } from "../classes/parameters.js";
import { resolve, type Place } from "../place.js";
import type { Alternative, Reader } from "../reader.js";
import { alternative, readAlternatives, readType } from "../types/types.js";
import { membersOfProps, readRecovered, recoverByName } from "./classes.js";
import { lineageOf, outlineOf } from "./outline.js";

/** The way back through converters that need no serializer, as their signatures show it. Nothing if there is none. */
export function readMirrored(reader: Reader, matches: readonly Match[], place: Place): Alternative[] | undefined {
  const inner = matches.reduce((at, match) => placeOfParameters(reader, match, at), place);
  const implementations = matches.flatMap((match) => {
    const [only, ...others] = parametersOf(reader, match);
    const at = { ...inner, bindings: match.bindings };
    const isUpcast =
      only && others.length === 0 && typesIn(reader, only.type, at).every((it) => isImplementation(reader, it, match));
    return isUpcast ? readAlternatives(reader, only.type, at) : [];
  });
  if (implementations.length > 0) return implementations;
  for (const match of matches) {
    const shape = readFromProperties(reader, match, { ...inner, bindings: match.target.bindings });
    if (shape) return alternative(shape, place);
  }
  return undefined;
}

function parametersOf(reader: Reader, { converter, bindings }: Match): Member[] {
  return membersOfSignature(reader, converter.signature).map((member) => ({ ...member, bindings }));
}

/** As `Card` is in `(payment: Card | Cash) => Payment`. */
function isImplementation(reader: Reader, type: Type, { target }: Match): boolean {
  const { checker } = reader;
  const [own, ...bases] = lineageOf(reader, type);
  const [wanted] = lineageOf(reader, target.type);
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

/** The parameters are named after the result's properties, and leave none of its data out. */
function readFromProperties(reader: Reader, match: Match, place: Place): Shape | undefined {
  const { checker } = reader;
  const { type } = resolve(checker, match.target);
  const view = checker.view(type);
  if (view.kind !== "structure" || platformName(checker, view.symbol)) return undefined;
  const recover = (parameters: readonly Member[] | undefined) => {
    const members = parameters && recoverByName(reader, type, parameters, place);
    if (!members?.length || typeof members === "string") return undefined;
    const isCovered = dataFieldsOf(reader, type).every(
      ({ symbol }) =>
        members.some(({ name }) => name === symbol.name) ||
        checker.declarationsOf(symbol).some((it) => checker.is(it, "PropertyDeclaration") && it.initializer),
    );
    return isCovered ? members : undefined;
  };

  const name = targetName(reader, match);
  const parameters = parametersOf(reader, match);
  const [lone] = parameters.length === 1 && parameters[0]?.role === "argument" ? parameters : [];
  const members = recover(lone ? membersOfProps(reader, lone, place) : parameters);
  if (members) return readRecovered(reader, type, name, members, place);
  const [kept] = (lone && recover([lone])) ?? [];
  if (!kept) return undefined;
  const writer = { kind: "property", name: kept.name } as const;
  const subject = outlineOf(reader, type, place);
  return { kind: "serialized", name, subject, writer, inner: readType(reader, kept.type, place) };
}
