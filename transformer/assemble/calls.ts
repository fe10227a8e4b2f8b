import { problems } from "../catalogue/problems.js";
import type { Signature, Type } from "../checker/checker.js";
import type { Node } from "../checker/syntax.js";
import { WAITING_CALLS, type CallName, type Request } from "../model/calls.js";
import type { Core, Value } from "../model/shapes.js";
import { SUPPLIED_CALLS } from "../model/supplied.js";
import { NO_BINDINGS } from "../read/bindings.js";
import { needsEvaluating, type Site } from "../read/calls/call-sites.js";
import { constantOfExpression, dataOf, type Constant } from "../read/calls/constants.js";
import { isUninferred, withoutPromise } from "../read/calls/inference.js";
import { readInputType } from "../read/calls/input-type.js";
import { unusableOptions } from "../read/calls/option-uses.js";
import { readOptions, type ReadOptions } from "../read/calls/options.js";
import { membersOfSignature } from "../read/classes/signatures.js";
import { hasErrors, Reader, type Finding, type Purpose } from "../read/reader.js";
import { nameOf } from "../read/types/names.js";
import { rebuiltAtRoot } from "../read/types/rebuilt.js";
import { trailOfRoot } from "../read/modifiers/resolver.js";
import { queriesIn } from "../read/types/queries.js";
import { alternative, combine } from "./alternatives.js";
import type { Assembler, FileState } from "./assembler.js";
import { createObject } from "./containers.js";
import { Dispatcher } from "./dispatch.js";
import { docsOfRoot, withRootDescription } from "./fields/documented-fields.js";
import { reportUnnamed } from "./fields/parameters.js";
import { withNearer } from "./nearer-options.js";
import { assembleLiterals } from "./literals.js";
import { startingPlace, type Place } from "./place.js";
import { projectOption, readProjectOptions, type ProjectOptions } from "./project-options.js";

export interface AssembledCall {
  readonly site: Site;
  /** One for a call. For a generic function, a place for each argument to add. */
  readonly requests: readonly (Request | undefined)[];
  readonly findings: readonly Finding[];
}

const PURPOSES: Partial<Record<CallName, Purpose>> = {
  is: "is",
  literals: "is",
  serialize: "write",
  stringify: "write",
  stringifyEach: "write",
  writer: "write",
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
  return ["mapper", "schema", "writer", "jsonSchema", "sample"].includes(call) ? 0 : 1;
}

export function assembleSite(
  file: FileState,
  site: Site,
  pluginEntry: Readonly<Record<string, unknown>>,
): AssembledCall {
  const { checker } = file;
  const { node } = site;
  const refuse = (problem: Finding["problem"]) => ({
    site,
    requests: [],
    findings: [{ problem, typePath: undefined }],
  });
  if (site.kind === "reference") return refuse(problems.notACall(site.name));
  if (!checker.settings.strictNullChecks) return refuse(problems.looseNullChecks());
  if (node.arguments?.some((argument) => checker.is(argument, "SpreadElement")))
    return refuse(problems.spreadArguments());

  if (site.kind === "call" && needsEvaluating(checker, node.expression as Node))
    return refuse(problems.computedModule(site.name));

  const entry = Object.fromEntries(Object.entries(pluginEntry).filter(([key]) => !HOST_KEYS.includes(key)));
  if (site.kind === "call") return assembleAs(site.name, file, site, entry);

  // An assembler has one purpose, so a signature's mappers and writers are read apart.
  const calls = new Set(site.supplied.flatMap((it) => (it ? [SUPPLIED_CALLS[it.name]] : [])));
  return [...calls]
    .map((call) => assembleAs(call, file, site, entry))
    .reduce((first, second) => ({
      site,
      requests: first.requests.map((request, i) => request ?? second.requests[i]),
      findings: withNew(first.findings, second.findings),
    }));
}

function withNew(known: readonly Finding[], more: readonly Finding[]): Finding[] {
  return [...known, ...more.filter(({ problem }) => !known.some((it) => it.problem.cause === problem.cause))];
}

/** A call itself, or those arguments of a generic function that `call` supplies. */
function assembleAs(
  call: CallName,
  file: FileState,
  site: Exclude<Site, { kind: "reference" }>,
  entry: Readonly<Record<string, unknown>>,
): AssembledCall {
  const { node } = site;
  const waits = WAITING_CALLS.includes(call);
  const isWritten =
    optionsPosition(call) === 0 &&
    describesWriting(
      new Reader(file, node, "map"),
      site.kind === "call" ? node.arguments?.[optionsPosition(call)] : undefined,
      entry,
    );
  const purpose = call === "jsonSchema" && isWritten ? "write" : (PURPOSES[call] ?? "map");
  const assembler = new Dispatcher(file, node, purpose, waits, call === "jsonSchema");
  assembler.isSampling = call === "sample";
  const defaults = readProjectOptions(assembler, call, entry);
  const readRequests = (by: Assembler) => {
    by.entryOptions = defaults.forTypes;
    const read =
      site.kind === "call"
        ? [assembleCall(by, call, defaults)]
        : site.supplied.map((it) =>
            it && SUPPLIED_CALLS[it.name] === call
              ? assembleSupplied(by, call, withoutPromise(by, it.subject), defaults)
              : undefined,
          );
    by.finish();
    return read;
  };
  const requests = readRequests(assembler);
  const assembled = { site, requests, findings: assembler.findings };
  if (hasErrors(assembled.findings) || !requests.some((it) => it?.described ?? it?.written)) return assembled;

  // Only a reading for a schema has the doc comments. It fails on a type parameter, and the schema then goes without.
  const documented = (plain: AssembledCall, key: "described" | "written"): AssembledCall => {
    const describer = new Dispatcher(file, node, key === "written" ? "write" : "describe", waits, true);
    const read = readRequests(describer);
    const hasPlainShape = plain.requests.some((it) => it?.[key]);
    const isStrict = key === "described" && plain.requests.some((it) => it?.target === "llm-strict");
    if (hasErrors(describer.findings) && hasPlainShape && !isStrict) return plain;
    const changed = plain.requests.map((it, i) => it && { ...it, [key]: read[i]?.shape });
    return { site, requests: changed, findings: withNew(plain.findings, describer.findings) };
  };
  if (call === "jsonSchema") return assembled;
  if (call === "writer") return documented(assembled, "written");
  const described = documented(assembled, "described");
  return isWritten ? documented(described, "written") : described;
}

/** It decides how the type and the other options are read, so it is looked up before them. */
function describesWriting(
  reader: Reader,
  argument: Node | undefined,
  entry: Readonly<Record<string, unknown>>,
): boolean {
  const options = argument && constantOfExpression(reader.checker, argument);
  const own = options?.kind === "record" ? options.entries.get("describes") : undefined;
  return ((own && dataOf(own)?.data) ?? projectOption(reader, entry, "describes")) === "serialize";
}

function callSettings(
  { purpose }: Assembler,
  call: CallName,
  shape: Value,
  { jsonSchema, target, canonical, optimize, strings, duplicateKeys }: ReadOptions["forCall"],
): Pick<Request, "target" | "canonical" | "optimize" | "strings" | "duplicateKeys" | "described" | "written"> {
  return {
    target,
    canonical,
    optimize,
    strings,
    duplicateKeys,
    described: (call === "mapper" || call === "schema") && jsonSchema ? shape : undefined,
    written: purpose === "write" && (call === "jsonSchema" || (call === "writer" && jsonSchema)) ? shape : undefined,
  };
}

function checkTarget(assembler: Assembler, shape: Value, target: Request["target"], { typePath }: Place): void {
  if (target === "llm-strict" && assembler.purpose === "describe")
    assembler.checkLater({ kind: "strictSchema", shape }, typePath);
}

function rootPlace(assembler: Assembler, type: Type, options: Place["options"]): Place {
  const typePath = { step: nameOf(assembler.checker, type, NO_BINDINGS) ?? rootText(assembler.call) };
  const place = startingPlace(options, typePath, queriesIn(assembler, assembler.call.typeArguments ?? []));
  const [docs, trail] = [docsOfRoot(assembler, type, place), trailOfRoot(assembler, type)];
  return { ...place, docs, trail, rebuilt: rebuiltAtRoot(assembler, type) };
}

function rootText(call: Node): string {
  const written = call.typeArguments?.[0]?.getText().replace(/\s+/g, " ") ?? "T";
  return written.length > 40 ? `${written.slice(0, 39)}…` : written;
}

function assembleSupplied(
  assembler: Assembler,
  call: CallName,
  type: Type,
  defaults: ProjectOptions,
): Request | undefined {
  if (isUninferred(assembler, type))
    return void assembler.report(problems.nothingToInfer(assembler.call.expression?.getText() ?? ""));
  const place = rootPlace(assembler, type, defaults.forTypes);
  const shape = assembler.shapeOf(type, place);
  checkTarget(assembler, shape, defaults.forCall.target, place);
  return {
    call,
    shape,
    ...callSettings(assembler, call, shape, defaults.forCall),
    runTimeOptions: [],
    ...defaults.runTime,
  };
}

function assembleCall(assembler: Assembler, call: CallName, defaults: ProjectOptions): Request | undefined {
  const { checker, call: node } = assembler;
  const written = node.typeArguments?.[0];
  const [signature] = written ? [] : checker.signaturesCalled([node]);
  const [inferred] = signature ? checker.typeArgumentsOf(signature) : [];
  const type = written ? checker.typeFromAnnotation(written) : inferred && withoutPromise(assembler, inferred);
  if (!type || isUninferred(assembler, type)) return void assembler.report(problems.nothingToInfer(call));

  const argument = node.arguments?.[optionsPosition(call)];
  const constant = argument && constantOfExpression(checker, argument);
  const own =
    constant && readOptions(assembler, call === "sample" ? lessSampleOptions(constant) : constant, "the call");
  assembler.runTimeOptions = [...(own?.runTime.keys() ?? [])];
  for (const name of argument ? unusableOptions(checker, call, argument) : [])
    assembler.report(problems.unusableOption(name, call));
  const place = rootPlace(assembler, type, withNearer(checker, defaults.forTypes, own?.forTypes ?? {}));
  const shape =
    call === "mapArguments"
      ? combine(assembler, alternative(assembleArguments(assembler, type, place), place))
      : call === "literals"
        ? assembleLiterals(assembler, type, place)
        : withRootDescription(assembler, assembler.shapeOf(type, place));
  const forCall = { ...defaults.forCall, ...own?.forCall };
  checkTarget(assembler, shape, forCall.target, place);
  const inputForms = call === "schema" && assembler.purpose === "map" ? readInputType(assembler) : undefined;
  if (inputForms) assembler.checkLater({ kind: "inputType", inputForms, shape }, place.typePath);
  const hasGiven = constant?.kind === "record" && constant.entries.has("with");
  if (call === "sample") assembler.checkLater({ kind: "sample", shape, hasGiven }, place.typePath);
  return {
    call,
    shape,
    verifier: call === "sample" ? assembler.verifierOf(type, place, "type") : undefined,
    ...callSettings(assembler, call, shape, forCall),
    runTimeOptions: assembler.runTimeOptions,
    ...defaults.runTime,
  };
}

/** Only `sample` has these two, and it reads them at run time. */
function lessSampleOptions(options: Constant): Constant {
  if (options.kind !== "record") return options;
  return { ...options, entries: new Map([...options.entries].filter(([name]) => name !== "seed" && name !== "with")) };
}

function assembleArguments(assembler: Assembler, type: Type, place: Place): Core | undefined {
  // Of several overloads, `Parameters<F>` takes the last.
  const signature: Signature | undefined = assembler.checker.signaturesOf(type, "call").at(-1);
  if (!signature)
    return assembler.report(
      problems.badArgument("mapArguments", "is not a function type", '"typeof" a function'),
      place.typePath,
    );
  const declared = membersOfSignature(assembler, signature);
  const isWholeInput = declared.length === 1 && declared[0]?.isDestructured === true;
  const parameters = declared.map((member) => ({ ...member, isWholeInput }));
  if (!isWholeInput) reportUnnamed(assembler, parameters, place.typePath.step, place);
  return createObject(assembler, type, place, { name: "Arguments", builder: { kind: "argumentList" } }, (placeOf) => ({
    fields: parameters.map((member) => assembler.fieldOf(member, placeOf)),
  }));
}
