import type { Signature, Type } from "../../compiler/checker.js";
import type { Node } from "../../compiler/syntax.js";
import type { CallName, Request } from "../../model/calls.js";
import type { Shape } from "../../model/shapes.js";
import { scanAnnotation } from "../shaping/annotations.js";
import { needsEvaluating, type Site } from "./call-sites.js";
import { constantOfExpression, constantOfJson } from "./constants.js";
import { readField } from "../shaping/fields.js";
import { isUninferred, withoutPromise } from "./inference.js";
import { nameOf } from "../types/names.js";
import { createObject } from "../types/objects.js";
import { readOptions, type ReadOptions } from "./options.js";
import { membersOfSignature, reportUnnamed } from "../classes/parameters.js";
import { NO_BINDINGS, type Place, type Purpose } from "../place.js";
import { problems } from "../../catalogue/problems.js";
import { hasErrors, Reader, type FileState, type Finding } from "../reader.js";
import { readType } from "../types/types.js";

export interface Reading {
  readonly site: Site;
  /** One for a call. For a generic function, a place for each argument to add. */
  readonly requests: readonly (Request | undefined)[];
  readonly findings: readonly Finding[];
}

const PURPOSES: Partial<Record<CallName, Purpose>> = {
  is: "is",
  serialize: "write",
  stringify: "write",
  stringifyEach: "write",
  jsonSchema: "describe",
};

/** The keys of a plugin entry that are addressed to its host. */
const HOST_KEYS = [
  "transform",
  "name",
  "type",
  "import",
  "after",
  "afterDeclarations",
  "transformProgram",
  "isEsm",
  "tsConfig",
  "resolvePathAliases",
];

/** The position of the options among a call's arguments. */
export function optionsPosition(call: CallName): number {
  return call === "mapper" || call === "jsonSchema" ? 0 : 1;
}

export function readSite(file: FileState, site: Site, pluginEntry: Readonly<Record<string, unknown>>): Reading {
  const { checker } = file;
  const { node } = site;
  const reader = new Reader(file, node, (site.kind === "call" && PURPOSES[site.name]) || "map");
  const refuse = (problem: Finding["problem"]) => ({ site, requests: [], findings: [{ problem, way: undefined }] });
  if (site.kind === "reference") return refuse(problems.notACall(site.name));
  if (!checker.settings.strictNullChecks) return refuse(problems.looseNullChecks());
  if (node.arguments?.some((argument) => checker.is(argument, "SpreadElement")))
    return refuse(problems.spreadArguments());

  if (site.kind === "call" && needsEvaluating(checker, node.expression as Node))
    return refuse(problems.computedModule(site.name));

  const entry = Object.fromEntries(Object.entries(pluginEntry).filter(([key]) => !HOST_KEYS.includes(key)));
  const defaults = readOptions(reader, constantOfJson(entry), "the plugin entry");
  const readRequests = (by: Reader) => {
    const read =
      site.kind === "call"
        ? [readCall(by, site.name, defaults)]
        : site.types.map((type) => type && readMapperArgument(by, withoutPromise(by, type), defaults));
    by.finish();
    return read;
  };
  const requests = readRequests(reader);
  if (hasErrors(reader.findings) || !requests.some((it) => it?.described))
    return { site, requests, findings: reader.findings };

  // Only a reading for a schema has the doc comments. It fails on a type parameter, and the schema then goes without.
  const describer = new Reader(file, node, "describe");
  const documented = readRequests(describer);
  const described = requests.map((it, i) => it && { ...it, described: documented[i]?.shape });
  if (hasErrors(describer.findings)) return { site, requests, findings: reader.findings };
  const isNew = ({ problem }: Finding) => !reader.findings.some((it) => it.problem.cause === problem.cause);
  return { site, requests: described, findings: [...reader.findings, ...describer.findings.filter(isNew)] };
}

function schemaSettings(
  call: CallName,
  shape: Shape,
  { jsonSchema, target }: ReadOptions["forCall"],
): Pick<Request, "target" | "described"> {
  return { target, described: call === "mapper" && jsonSchema ? shape : undefined };
}

function rootPlace(reader: Reader, type: Type, options: Place["options"]): Place {
  const way = { step: nameOf(reader.checker, type, NO_BINDINGS) ?? rootText(reader.call) };
  const queries = (reader.call.typeArguments ?? []).flatMap((argument) => scanAnnotation(reader, argument, way));
  return { options, bindings: NO_BINDINGS, way, excluded: [], queries, isFlattened: false, variants: [] };
}

function rootText(call: Node): string {
  const written = call.typeArguments?.[0]?.getText().replace(/\s+/g, " ") ?? "T";
  return written.length > 40 ? `${written.slice(0, 39)}…` : written;
}

function readMapperArgument(reader: Reader, type: Type, defaults: ReadOptions): Request | undefined {
  if (isUninferred(reader, type))
    return void reader.report(problems.nothingToInfer(reader.call.expression?.getText() ?? ""));
  const shape = readType(reader, type, rootPlace(reader, type, defaults.forTypes));
  return {
    call: "mapper",
    shape,
    ...schemaSettings("mapper", shape, defaults.forCall),
    runTimeOptions: [],
    runTimeDefaults: Object.fromEntries(defaults.runTime),
  };
}

function readCall(reader: Reader, call: CallName, defaults: ReadOptions): Request | undefined {
  const { checker, call: node } = reader;
  const written = node.typeArguments?.[0];
  const [signature] = written ? [] : checker.signaturesCalled([node]);
  const [inferred] = signature ? checker.typeArgumentsOf(signature) : [];
  const type = written ? checker.typeFromAnnotation(written) : inferred && withoutPromise(reader, inferred);
  if (!type || isUninferred(reader, type)) return void reader.report(problems.nothingToInfer(call));

  const argument = node.arguments?.[optionsPosition(call)];
  const own = argument && readOptions(reader, constantOfExpression(checker, argument), "the call");
  const place = rootPlace(reader, type, { ...defaults.forTypes, ...own?.forTypes });
  const shape = call === "mapArguments" ? readArguments(reader, type, place) : readType(reader, type, place);
  return {
    call,
    shape,
    ...schemaSettings(call, shape, { ...defaults.forCall, ...own?.forCall }),
    runTimeOptions: [...(own?.runTime.keys() ?? [])],
    runTimeDefaults: Object.fromEntries(defaults.runTime),
  };
}

function readArguments(reader: Reader, type: Type, place: Place): Shape {
  // Of several overloads, `Parameters<F>` takes the last.
  const signature: Signature | undefined = reader.checker.signaturesOf(type, "call").at(-1);
  if (!signature)
    return reader.report(
      problems.badArgument("mapArguments", "is not a function type", '"typeof" a function'),
      place.way,
    );
  const declared = membersOfSignature(reader, signature);
  const isWholeInput = declared.length === 1 && declared[0]?.isDestructured === true;
  const parameters = declared.map((member) => ({ ...member, isWholeInput }));
  if (!isWholeInput) reportUnnamed(reader, parameters, place.way.step, place);
  return createObject(reader, type, place, { name: "Arguments", builder: { kind: "argumentList" } }, (placeOf) => ({
    fields: parameters.map((member) => readField(reader, member, placeOf)),
  }));
}
