import { essenceOf } from "../../model/input-kinds.js";
import { hasOverlappingKeys } from "../../model/overlaps.js";
import type { Shape } from "../../model/shapes.js";
import { isPutDirectly } from "./direct-shapes.js";
import { commas, js, NOTHING, when, type Code } from "../code/code.js";
import { labelOf, type Job } from "../job.js";
import { Scope } from "../map/scope.js";
import { writeBody } from "./bodies.js";

/** A function gives plain data, or it puts that data's JSON in an output and gives `true`. */
export type Form = "data" | "output";

const VERBS: Readonly<Record<Form, string>> = { data: "serialize", output: "put" };

/**
 * The function that writes a shape. It returns `undefined` after `mold.fail`, and also for a value that is `undefined`
 * on the wire, which the caller leaves out or refuses.
 */
export function writeFunction(asker: Job, whole: Shape, form: Form, hint: string, isBehindMemo = false): Code {
  const shape = essenceOf(whole);
  const job = asker.builderOf(shape);
  const label = labelOf(shape, hint);
  const name = `${VERBS[form]}${label}${isBehindMemo ? "Afresh" : ""}`;
  return job.module.define(shape, `write ${form} ${job.profileOf(shape)} ${isBehindMemo}`, name, () => {
    const writer = new Writer(job, shape, form, label);
    const parameters = commas([js`input`, writer.output, job.context(shape)]);
    const remember = form === "data" && !isBehindMemo && memoFor(job, shape);
    const body = remember
      ? js`return ${remember}(${writeFunction(job, shape, form, hint, true)}, ${parameters});`
      : writeBody(writer);
    return js`(${parameters}) {\n${body}\n}`;
  });
}

function memoFor({ needsMemo, traits }: Job, shape: Shape): Code | undefined {
  if (hasOverlappingKeys(shape, traits.recursive)) return js`mold.writeOverlappingKeys`;
  return needsMemo && traits.levels.has(shape) ? js`mold.writeLevel` : undefined;
}

/** One generated function on the way back. It fails, and collects issues, as a map function does. */
export class Writer extends Scope {
  /** The parameter that a function of the form "output" writes to. */
  readonly output: Code;

  constructor(
    job: Job,
    shape: Shape,
    readonly form: Form,
    label: string,
  ) {
    super(job, shape, {}, label);
    this.output = form === "output" ? this.locals.named("out") : NOTHING;
  }

  get hasOutput(): boolean {
    return this.form === "output";
  }

  /** A call that writes `value` as a shape beneath this one. */
  override call(shape: Shape, value: Code, hint: string): Code {
    return this.hasOutput && isPutDirectly(shape)
      ? this.callIn("output", shape, value, hint)
      : this.passOn(this.callForData(shape, value, hint));
  }

  /** The same, for a call that gives its data even where this function has an output. */
  callForData(shape: Shape, value: Code, hint: string): Code {
    return this.callIn("data", shape, value, hint);
  }

  private callIn(form: Form, shape: Shape, value: Code, hint: string): Code {
    const { job } = this;
    const context = job.context(shape, job.depthBeneath(this.shape));
    return js`${writeFunction(job, shape, form, hint)}(${commas([value, when(form === "output", this.output), context])})`;
  }

  private passOn(data: Code): Code {
    return this.hasOutput ? js`${this.output}.data(${data})` : data;
  }

  /** Returns what `data` comes to, in this function's form. A failure's `undefined` is passed on. */
  returnData(data: Code): Code {
    return js`return ${this.passOn(data)};`;
  }
}
