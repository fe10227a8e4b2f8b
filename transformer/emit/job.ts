import { WORK_PER_SAMPLE } from "../../runtime/calls/limits.js";
import { TEXT_CALLS, WRITING_CALLS, type Request } from "../model/calls.js";
import { essenceOf, isCoerced } from "../model/input-kinds.js";
import { shapesWithMergedRecords } from "../model/merged-records.js";
import { hasRivals, writesTwice } from "../model/overlaps.js";
import { isJsonText } from "../model/readers.js";
import { calleesOf, isContainer, isNullish, type Reference, type Shape, type Value } from "../model/shapes.js";
import { hasField, referencesIn, traitsOf, traitsOfEach, type Traits } from "../model/traits.js";
import { commas, js, lines, NOTHING, when, type Code } from "./code/code.js";
import { toWords, type Module } from "./code/module.js";
import { shapesMappedInPlace } from "./parse/ownership.js";

const MAX_LABEL_LENGTH = 48;

/** What all the functions for one request have in common. Every emitter works from one. */
export class Job {
  /** Whether the call makes a `Run`. Most need none, and their functions take the input alone. */
  readonly hasRun: boolean;
  /** The shapes that may report an issue without failing, and so must know the path to them. */
  readonly needsPath: ReadonlySet<Shape>;
  /** Those of the options module that can make a difference here. With none, the file does not import it. */
  readonly importedDefaults: ReadonlyMap<string, Reference>;
  readonly localNames: readonly string[];
  /** Some part of a recursive type is read, or written, more than once. */
  readonly needsMemo: boolean;
  /**
   * Those that may read one value beside a rival, or twice, and have to allow for that: a member with a `Check` keeps
   * its verdicts, and an object that keeps unknown keys says which it knows.
   */
  readonly contested: ReadonlySet<Shape>;
  /** Those on the way to a record into which a union may merge a key. The record says which ones it can hold. */
  readonly mergedRecords: ReadonlySet<Shape>;
  private readonly leadsToContested: ReadonlySet<Shape>;
  /** The shapes whose functions change their input, or call one that does. No other kind of call may share those. */
  readonly inPlace: ReadonlySet<Shape>;
  /** Those with a `JsonText` in which a key may not be repeated. */
  private readonly rejectsRepeats: ReadonlySet<Shape>;
  private readonly usesRun: ReadonlySet<Shape>;

  private constructor(
    readonly module: Module,
    readonly request: Request,
    readonly traits: Traits,
    private readonly lenders: ReadonlyMap<Shape, Job>,
  ) {
    const imported = new Map(Object.entries(request.importedDefaults));
    if (traits.references.length === 0 && !WRITING_CALLS.includes(request.call)) imported.delete("rejectOn");
    if (!traits.shapes.some((it) => it.kind === "value" && it.fallback)) imported.delete("onFallback");
    this.importedDefaults = imported;
    this.needsMemo = WRITING_CALLS.includes(request.call) ? isWrittenTwice(traits) : traits.needsMemo;
    this.needsPath = traits.leadingTo((shape) =>
      shape.kind === "value"
        ? shape.fallback !== undefined && this.hasOption("onFallback")
        : hasField(shape, (field) => field.isLazy),
    );
    this.contested = request.call === "is" ? new Set() : contestedIn(traits);
    const isMapping = request.call !== "is" && !WRITING_CALLS.includes(request.call);
    this.mergedRecords = isMapping ? shapesWithMergedRecords(traits) : new Set();
    this.leadsToContested = traits.leadingTo((shape) => this.contested.has(shape));
    this.rejectsRepeats = request.duplicateKeys === "reject" ? traits.leadingTo(isJsonText) : new Set();
    const references = [...traits.references, ...(request.verifier ? traitsOf(request.verifier).references : [])];
    this.localNames = [...new Set(references.flatMap(({ kind, path }) => (kind === "local" ? path.slice(0, 1) : [])))];
    // A value of no declared type is copied on the way back, within the same limits as a recursive one.
    const walksData = (shape: Shape) => WRITING_CALLS.includes(request.call) && shape.kind === "anything";
    this.hasRun =
      traits.shapes.some(walksData) ||
      traits.levels.size + traits.metered.size + this.needsPath.size + this.localNames.length > 0 ||
      [...this.contested].some(hasCheck) ||
      traits.references.some(({ kind }) => kind === "option") ||
      this.hasOption("maxIssues") ||
      this.hasOption("rejectOn");
    const readsRun = (shape: Shape) =>
      traits.unbounded.has(shape) ||
      walksData(shape) ||
      this.needsPath.has(shape) ||
      referencesIn(shape).length > 0 ||
      (shape.kind === "object" && shape.unknownKeys === "reject");
    this.usesRun = this.hasRun ? traits.leadingTo(readsRun) : new Set();
    this.inPlace = shapesMappedInPlace(this);
  }

  /**
   * The jobs of one file. A call that makes no `Run` borrows an object's functions from a call that counts its work,
   * and passes them none. Otherwise `Order` and `Page<Order>` would each get all of the order's code.
   */
  static forRequests(module: Module, requests: readonly Request[]): Map<Request, Job> {
    module.parsesText = requests.some(({ call }) => TEXT_CALLS.includes(call));
    const lenders = new Map<Shape, Job>();
    const traitsByRoot = traitsOfEach(requests.map(({ shape }) => shape));
    const jobs = requests.map((it) => new Job(module, it, traitsByRoot.get(it.shape) as Traits, lenders));
    const wanted = new Set(jobs.flatMap(({ hasRun, traits }) => (hasRun ? [] : traits.shapes)));
    for (const job of jobs.filter(({ traits }) => wanted.size > 0 && traits.metered.size > 0)) {
      const isOwn = (shape: Shape) =>
        job.needsPath.has(shape) ||
        job.leadsToContested.has(shape) ||
        job.mergedRecords.has(shape) ||
        job.inPlace.has(shape) ||
        job.rejectsRepeats.has(shape);
      const lent = [...job.usesRun].filter((it) => it.kind === "object" && wanted.has(it) && !isOwn(it));
      for (const shape of lent) {
        if (lenders.has(shape)) continue;
        lenders.set(shape, job);
        for (const child of calleesOf(shape)) if (job.usesRun.has(child)) lent.push(child);
      }
    }
    return new Map(jobs.map((job) => [job.request, job]));
  }

  forShape(shape: Value): Job {
    const request = { ...this.request, shape, verifier: undefined, duplicateKeys: undefined };
    return new Job(this.module, request, traitsOf(shape), new Map());
  }

  /** The job that builds a shape's functions for this one. */
  builderOf(shape: Shape): Job {
    return this.hasRun || this.inPlace.has(shape) || this.mergedRecords.has(shape) || this.rejectsRepeats.has(shape)
      ? this
      : (this.lenders.get(shape) ?? this);
  }

  hasOption(name: string): boolean {
    const { runTimeOptions, runTimeDefaults } = this.request;
    return runTimeOptions.includes(name) || name in runTimeDefaults || this.importedDefaults.has(name);
  }

  /** `run`, in the functions that have it. */
  runIn(shape: Shape): Code | undefined {
    return this.usesRun.has(shape) ? js`run` : undefined;
  }

  /** What, besides the shape, decides the code of its function. */
  profileOf(shape: Shape): string {
    const merged = this.mergedRecords.has(shape) ? " merged" : "";
    return this.runProfileOf(shape) + merged + (this.rejectsRepeats.has(shape) ? " no repeats" : "");
  }

  private runProfileOf(shape: Shape): string {
    const { metered } = this.traits;
    if (!this.usesRun.has(shape)) return this.leadsToContested.has(shape) ? "contested" : "";
    return [metered.size > 0, this.needsMemo, this.hasOption("onFallback"), this.leadsToContested.has(shape)].join();
  }

  /** The arguments for a shape's function that follow its input. With no `depth` given, its parameters. */
  context(shape: Shape, depth: Code = js`depth`): Code {
    return commas([this.runIn(shape) ?? NOTHING, when(this.traits.recursive.has(shape), depth)]);
  }

  /** The depth of what lies directly beneath a shape. */
  depthBeneath(shape: Shape): Code {
    return this.traits.levels.has(shape) ? js`depth + 1` : js`depth`;
  }

  /** The limits that a container's function checks before its work. `refuse` gives the statement that ends it. */
  limits(shape: Shape, size: Code, refuse: (faults: Code) => Code): Code {
    const { levels, metered } = this.traits;
    const checks: Code[] = [];
    if (levels.has(shape)) {
      const maxDepth = isContainer(shape) && shape.maxDepth !== undefined ? js`${shape.maxDepth}` : js`run.maxDepth`;
      checks.push(js`if (depth >= ${maxDepth}) ${refuse(js`mold.tooDeep(${maxDepth}, input)`)}`);
    }
    if (metered.has(shape)) {
      const isOverworked = js`(run.work += ${size}) > ${WORK_PER_SAMPLE} && mold.isOverworked(run, input, ${size})`;
      const hasRun = when(this.lenders.has(shape), js`run && `);
      checks.push(js`if (${hasRun}${isOverworked}) ${refuse(js`mold.tooRepetitive(input)`)}`);
    }
    return lines(checks);
  }
}

const hasCheck = (shape: Shape) => shape.kind === "member" && shape.rules.some(({ kind }) => kind === "check");

/** The calls on a linked model have the same traits, and would each search all of it. */
const verdicts = new WeakMap<Traits, boolean>();

function isWrittenTwice(traits: Traits): boolean {
  if (!verdicts.has(traits))
    verdicts.set(
      traits,
      traits.shapes.some((shape) => writesTwice(shape, traits.recursive)),
    );
  return verdicts.get(traits) === true;
}

function contestedIn({ shapes, leadingTo }: Traits): Set<Shape> {
  const minds = (shape: Shape) =>
    hasCheck(shape) || (shape.kind === "object" && (shape.unknownKeys === "keep" || shape.fieldChecks !== undefined));
  const tried = new Set<Shape>();
  for (const shape of leadingTo(minds)) {
    if (shape.kind === "value" && hasRivals(shape)) tried.add(shape);
    // Whether `""` is a value there, or a blank, is found by trying it.
    if (shape.kind === "object") for (const field of shape.fields) if (field.mayTakeBlank) tried.add(field.shape);
  }
  for (const shape of tried) for (const callee of calleesOf(shape)) tried.add(callee);
  return new Set(shapes.filter((it) => tried.has(it) && minds(it)));
}

/** What to call a shape's function, after the verb. `hint` says where it was first met. */
export function labelOf(shape: Shape, hint: string): string {
  return toWords(ownLabel(shape, 2) ?? hint).slice(-MAX_LABEL_LENGTH);
}

function ownLabel(whole: Shape, depth: number): string | undefined {
  const shape = essenceOf(whole);
  if ("name" in shape && shape.name !== undefined)
    return shape.kind === "converted" ? `${shape.name}Value` : shape.name;
  const inner = (child: Shape, suffix: string) => {
    const label = depth > 0 ? ownLabel(child, depth - 1) : undefined;
    return label && label + suffix;
  };
  if (shape.kind === "array" || shape.kind === "set")
    return inner(shape.element, shape.kind === "set" ? "Set" : "List");
  if (shape.kind === "value" && !isCoerced(shape)) {
    const [only, ...others] = shape.members.filter((member) => !isNullish(member));
    return only && others.length === 0 ? inner(only, "OrNothing") : undefined;
  }
  return ["string", "number", "boolean", "bigint", "date", "url", "bytes"].includes(shape.kind)
    ? shape.kind
    : undefined;
}
