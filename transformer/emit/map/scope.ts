import { essenceOf } from "../../model/input-kinds.js";
import { asValue, type Shape, type Value } from "../../model/shapes.js";
import { commas, js, quote, when, type Code } from "../code/code.js";
import { Locals, type Module } from "../code/module.js";
import { labelOf, type Job } from "../job.js";
import { mapBody } from "./bodies.js";

/** The ways in which one shape's function can be asked for. */
export interface Variant {
  /** Checks all that `map` does and runs none of the user's code, to try a member of a union. */
  readonly isProbe?: boolean;
  /** The shape is a verifier: the value exists already, and nothing is converted. */
  readonly isVerifying?: boolean;
  /** For a second member that fits: it leaves out the properties in `given`, its first parameter. */
  readonly isPartial?: boolean;
  /** The union has found that the input is an object, and has read these keys. Their values are the next parameters. */
  readonly readKeys?: readonly string[];
  /** The positions of a member's rules that its union sees to. */
  readonly skippedRules?: readonly number[];
  /** The value is the whole input of a call, so there is no holder to see to its modifiers. */
  readonly isRoot?: boolean;
  /** Inside the wrappers that these stand for. */
  readonly isBehindMemo?: boolean;
  readonly isRespelled?: boolean;
}

/** The function that maps to a shape. It returns the result, or `undefined` after `mold.fail`. */
export function mapFunction(asker: Job, whole: Shape, asked: Variant, hint: string): Code {
  const { isRoot = false, skippedRules = [] } = asked;
  const shape = isRoot ? whole : essenceOf(whole);
  const job = asker.builderOf(shape);
  const isProbe = asked.isProbe === true && job.traits.runsUserCode.has(shape);
  const { isVerifying = false, isPartial = false, readKeys = [], isBehindMemo = false, isRespelled = false } = asked;
  const variant = { isRoot, skippedRules, isProbe, isVerifying, isPartial, readKeys, isBehindMemo, isRespelled };
  const label = labelOf(shape, hint);
  const suffix =
    (isRoot ? "Root" : "") +
    (isPartial ? "Partly" : "") +
    (isRespelled ? "Respelled" : "") +
    (isBehindMemo ? "Afresh" : "");
  const verb = isVerifying ? "verify" : isProbe ? "probe" : "map";
  const id = `${verb} ${isProbe} ${job.profileOf(shape)} ${job.inPlace.has(shape)} ${suffix} ${skippedRules.join()} ${readKeys.map(quote).join()}`;
  return job.module.define(shape, id, `${verb}${label}${suffix}`, () => {
    const scope = new Scope(job, shape, variant, label);
    const body = freezingLast(scope, mapBody(scope));
    return js`${when(scope.waits, js`*`)}(${commas([when(isPartial, js`given`), js`input`, ...scope.readValues.values(), job.context(shape)])}) {\n${body}\n}`;
  });
}

/** The user's code gets arguments that it can still change. */
function freezingLast({ shape, variant, waits }: Scope, body: Code): Code {
  const isNeeded = "builder" in shape && shape.builder && shape.freeze && !variant.isProbe;
  if (isNeeded && waits) return js`return yield* mold.freezeAfterWaiting(function* () {\n${body}\n}());`;
  return isNeeded ? js`return mold.freezeAfter(() => {\n${body}\n});` : body;
}

/** One generated function. */
export class Scope {
  readonly module: Module;
  readonly locals: Locals;
  readonly readValues: ReadonlyMap<string, Code>;

  constructor(
    readonly job: Job,
    readonly shape: Shape,
    readonly variant: Variant,
    readonly label: string,
  ) {
    this.module = job.module;
    this.locals = new Locals(job.module);
    this.readValues = new Map(variant.readKeys?.map((key) => [key, this.locals.named(key)]));
  }

  /** The shape of a function that chooses among members. */
  get value(): Value {
    return asValue(this.shape);
  }

  /** The function is a generator. */
  get waits(): boolean {
    return this.job.traits.waits.has(this.shape);
  }

  /** The result of a call to the function of `shape`. */
  resultOf(shape: Shape, call: Code): Code {
    const { waits, levels, recursive } = this.job.traits;
    if (!waits.has(shape)) return call;
    return levels.has(this.shape) && recursive.has(shape) ? js`(yield mold.nested(${call}))` : js`(yield* ${call})`;
  }

  get run(): Code | undefined {
    return this.job.runIn(this.shape);
  }

  /** `arguments`, followed by `run` if this function has it. */
  withRun(...values: Code[]): Code {
    return commas(this.run ? [...values, this.run] : values);
  }

  /** A call that maps `value` to a shape beneath this one. */
  call(
    whole: Shape,
    value: Code,
    hint: string,
    readValues: ReadonlyMap<string, Code> = new Map(),
    isProbe = this.variant.isProbe,
  ): Code {
    const { isVerifying } = this.variant;
    const shape = essenceOf(whole);
    const callee = mapFunction(this.job, shape, { isProbe, isVerifying, readKeys: [...readValues.keys()] }, hint);
    return this.resultOf(
      shape,
      js`${callee}(${commas([value, ...readValues.values(), this.job.context(shape, this.job.depthBeneath(this.shape))])})`,
    );
  }

  variantOfSelf(change: Variant): Code {
    return mapFunction(this.job, this.shape, { ...this.variant, ...change }, this.label);
  }

  callVariant(change: Variant, value: Code, wrap = (callee: Code) => callee): Code {
    return js`${wrap(this.variantOfSelf(change))}(${commas([when(this.variant.isPartial, js`given`), value, ...this.readValues.values(), this.job.context(this.shape)])})`;
  }

  /** `value`, frozen if the shape asks for that. */
  finish(shape: { readonly freeze: boolean }, value: Code): Code {
    return shape.freeze && !this.variant.isProbe && !this.variant.isVerifying ? js`mold.freeze(${value})` : value;
  }
}

export const fail = (faults: Code): Code => js`return mold.fail(${faults});`;
export const failType = (expected: string): Code => js`return mold.failType(${expected}, input);`;
