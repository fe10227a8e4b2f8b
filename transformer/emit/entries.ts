import type { CallName } from "../model/calls.js";
import { flatInputOf } from "../model/flat-input.js";
import type { Value } from "../model/shapes.js";
import { asyncEntry } from "./async-entries.js";
import { commas, identifier, js, lines, literal, NOTHING, objectOf, when, type Code } from "./code/code.js";
import type { Module } from "./code/module.js";
import { isFunction } from "./is/predicate.js";
import { labelOf, type Job } from "./job.js";
import { hasOwnHandling } from "./map/modifiers.js";
import { mapFunction } from "./map/scope.js";
import { hasFailed } from "./map/step.js";
import { lineReading, tryQuickPath, withQuickPath } from "./parse/entries.js";
import { parsePartialEntry } from "./partial/entries.js";
import { sampleEntry } from "./sample/entries.js";
import { jsonSchemaEntry, withJsonSchema } from "./schema/entries.js";
import { shieldOf, withShield } from "./secrets.js";
import { standardSchemaEntry } from "./standard-schema.js";
import { placeOf } from "./tables/form-charts.js";
import { TextInput } from "./text-input.js";
import { serializeEntry, stringifyEachEntry, stringifyEntry, writerEntry } from "./write/entries.js";

// The functions that stand in for calls. Each takes the call's own arguments, and then any locals.

export interface Entry {
  readonly callee: Code;
  /** The object that hands over what is in scope only at the call. */
  readonly locals: Code | undefined;
}

export function emitEntry(job: Job): Entry {
  const { localNames, request } = job;
  // No shorthand: TypeScript 7 renames a decorated class inside itself, and would rename the key with it.
  const locals = js`{ ${commas(localNames.map((name) => js`${name}: ${valueOfLocal(name)}`))} }`;
  return { callee: EMITTERS[request.call](new Entries(job)), locals: localNames.length > 0 ? locals : undefined };
}

/** A variable, or a property of `this`, which may be private. */
function valueOfLocal(name: string): Code {
  const [, hash, property] = /^this\.(#?)(.*)/.exec(name) ?? [];
  return property === undefined ? identifier(name) : js`this.${when(hash, js`#`)}${identifier(property)}`;
}

/** For a call that has build errors, in case the host emits all the same. */
export function emitRefusal(module: Module, message: string): Code {
  return module.defineOnce("throwBuildError", js`() {\nthrow new Error(${message});\n}`);
}

const EMITTERS: Readonly<Record<CallName, (entries: Entries) => Code>> = {
  map: (entries) => entries.mapOrThrow(),
  mapArguments: (entries) => entries.mapOrThrow(),
  tryMap: (entries) => entries.tryMap(),
  mapAsync: (entries) => asyncEntry(entries, "map"),
  tryMapAsync: (entries) => asyncEntry(entries, "tryMap"),
  is: (entries) => entries.is(),
  parse: (entries) => entries.parse(),
  tryParse: (entries) => entries.tryParse(),
  parsePartial: parsePartialEntry,
  mapper: (entries) => entries.mapper(),
  schema: standardSchemaEntry,
  mapEach: (entries) => entries.mapEach(),
  serialize: serializeEntry,
  stringify: stringifyEntry,
  stringifyEach: stringifyEachEntry,
  writer: writerEntry,
  jsonSchema: jsonSchemaEntry,
  literals: (entries) => entries.literals(),
  sample: sampleEntry,
};

export class Entries {
  readonly label: string;
  /** The call's options, over those of the plugin entry. */
  readonly options: Code;
  /** What follows the first parameter of an entry that has options. */
  readonly extras: Code;
  readonly run: Code;
  readonly text: TextInput;
  private readonly hasDefaults: boolean;

  constructor(readonly job: Job) {
    const { shape, runTimeDefaults } = job.request;
    this.label = labelOf(shape, "Value");
    const defaults = [
      ...Object.entries(runTimeDefaults).map(([name, data]) => [name, literal(data)] as const),
      ...[...job.importedDefaults].map(([name, it]) => [name, job.module.reference(it)] as const),
    ];
    this.hasDefaults = defaults.length > 0;
    this.options = this.hasDefaults ? js`Object.assign(${objectOf(defaults)}, options)` : js`options`;
    this.extras = commas([js`options`, when(job.localNames.length > 0, js`locals`)]);
    this.run = when(job.hasRun, js`run`);
    this.text = new TextInput(job, this.label);
  }

  /** Those of the same call for another shape. They take the call's options and locals. */
  forShape(shape: Value): Entries {
    return new Entries(this.job.forShape(shape));
  }

  /** The entries that `around` makes are generators, for `mold.drive`. */
  get waits(): boolean {
    return this.job.traits.waits.has(this.job.request.shape);
  }

  define(hint: string, parameters: readonly Code[], body: Code, isGenerator = false): Code {
    return this.job.module.defineOnce(hint, js`${when(isGenerator, js`*`)}(${commas(parameters)}) {\n${body}\n}`);
  }

  /** A call to an entry made by `around`. */
  callOf(entry: Code, input: Code): Code {
    return js`${entry}(${commas([input, when(this.job.hasRun, this.extras)])})`;
  }

  /** The same for data that was parsed from `source`. */
  callOnParsed(entry: Code, input: Code, source: Code): Code {
    return js`mold.mapParsed(${commas([source, entry, input, when(this.job.hasRun, this.extras)])})`;
  }

  /** An entry that calls the root shape's function, and then runs `ending` with the outcome in `result`. */
  around(hint: string, callee: Code, ending: Code, position?: Code): Code {
    const { job } = this;
    const { shape } = job.request;
    const callWith = (input: Code) =>
      js`${when(this.waits, js`yield* `)}${callee}(${commas([input, job.context(shape, js`0`)])})`;
    const call = this.text.mapNoted(callWith, this.run);
    const shield = shieldOf(job);
    const variables = flatInputOf(shape) === "env" && placeOf(job.module, [shape]);
    const guardedCall = js`let result;
      try {
        result = ${call};
      } catch (error) {
        mold.overflowed(error, input, run);
      }`;
    const body = lines([
      when(
        job.hasRun,
        js`const run = mold.begin(${commas([this.options, when(job.localNames.length > 0, js`locals`)])});`,
      ),
      position ? js`mold.enter(run, [${position}]);` : NOTHING,
      variables && job.needsPath.size > 0
        ? js`mold.enter(run, (faults) => mold.onVariables(faults, ${variables}));`
        : NOTHING,
      shield.before,
      job.traits.levels.size > 0 ? guardedCall : js`const result = ${call};`,
      shield.after,
      variables ? js`if (result === undefined) mold.failOnVariables(${variables});` : NOTHING,
      ending,
    ]);
    return this.define(hint, [js`input`, when(job.hasRun, this.extras), position ?? NOTHING], body, this.waits);
  }

  mapOrThrow(): Code {
    const ending = js`if (${this.hasFailed()}) throw mold.mappingError(${this.run});\nreturn result;`;
    return this.around(`map${this.label}OrThrow`, this.root(), ending);
  }

  /** `position` names one more parameter: the key that the paths of a `Lazy` or `Fallback` start with. */
  tryMap(position?: Code): Code {
    const ending = js`return ${this.hasFailed()} ? mold.refusal(${this.run}) : { ok: true, value: result };`;
    return this.around(`tryMap${this.label}`, this.root(), ending, position);
  }

  is(): Code {
    const { job } = this;
    const predicate = isFunction(job, job.request.shape, this.label);
    if (!job.hasRun) return predicate;
    const ending = job.traits.levels.size > 0 ? js`return mold.passed(result) && result;` : js`return result;`;
    return this.around(`is${this.label}WithinLimits`, predicate, ending);
  }

  parse(): Code {
    const mapping = this.mapOrThrow();
    const body = js`${tryQuickPath(this, mapping, js`input`)}
      const result = ${this.text.read(this.options)};
      return ${this.callOnParsed(mapping, js`mold.unwrap(result)`, js`result.source`)};`;
    return this.define(`parse${this.label}`, [js`text`, this.extras], body);
  }

  tryParse(): Code {
    const mapping = this.tryMap();
    const body = js`${tryQuickPath(this, mapping, js`{ ok: true, value: input }`)}
      const result = ${this.text.read(this.options)};
      return result.ok ? ${this.callOnParsed(mapping, js`result.value`, js`result.source`)} : result;`;
    return this.define(`tryParse${this.label}`, [js`text`, this.extras], body);
  }

  mapper(): Code {
    const { hasRun, request } = this.job;
    const needsOptions = request.runTimeOptions.length > 0 || this.hasDefaults;
    const options = needsOptions ? this.options : when(this.text.needsInspection, js`undefined`);
    const plain = js`mold.createMapper(${commas([this.unary(this.mapOrThrow()), this.unary(this.tryMap()), options, this.text.inspector()])})`;
    const created = withShield(this.job, withJsonSchema(this, withQuickPath(this, plain, needsOptions)));
    // A `MapperFor` argument is asked for at every call, so one that is always the same is made once.
    const isConstant = !hasRun && !needsOptions;
    const mapper = isConstant ? this.job.module.state(`mapperFor${this.label}`, created) : created;
    return this.define(`get${this.label}Mapper`, [isConstant ? NOTHING : this.extras], js`return ${mapper};`);
  }

  mapEach(): Code {
    const tryMapRecord =
      this.job.needsPath.size > 0
        ? js`(input, index) => ${this.tryMap(js`index`)}(input, ${this.extras}, index)`
        : this.unary(this.tryMap());
    const body = js`return mold.mapRecords(${commas([js`entry`, tryMapRecord, this.options, lineReading(this)])});`;
    return this.define(`mapEach${this.label}`, [js`entry`, this.extras], body);
  }

  literals(): Code {
    const values = this.job.request.shape.members.map(({ core }) =>
      core.kind === "literal" ? core.value : core.kind === "bigint" && core.only,
    );
    return this.define(`literalsOf${this.label}`, [], js`return ${literal(values)};`);
  }

  /** An entry as a function of its input alone. */
  unary(entry: Code): Code {
    return this.job.hasRun ? js`(input) => ${this.callOf(entry, js`input`)}` : entry;
  }

  private root(): Code {
    const { shape } = this.job.request;
    return mapFunction(this.job, shape, { isRoot: hasOwnHandling(shape) }, this.label);
  }

  private hasFailed(): Code {
    return hasFailed(this.job.request.shape, js`result`);
  }
}
