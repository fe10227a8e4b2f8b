import type { Shape } from "../../model/shapes.js";
import { commas, js, type Code } from "../code/code.js";
import { labelOf, type Job } from "../job.js";
import { Scope } from "../map/scope.js";
import { writeBody } from "./bodies.js";

/** What a function gives: plain data, or that data's JSON. */
export type Form = "data" | "text";

/**
 * The function that writes a shape. It returns `undefined` after `mold.fail`, and also for a value that is `undefined`
 * on the wire, which the caller leaves out or refuses.
 */
export function writeFunction(asker: Job, shape: Shape, form: Form, hint: string): Code {
  const job = asker.builderOf(shape);
  const label = labelOf(shape, hint);
  const name = `${form === "data" ? "serialize" : "stringify"}${label}`;
  return job.module.define(shape, `write ${form} ${job.profileOf(shape)}`, name, () => {
    return js`(${commas([js`input`, job.context(shape)])}) {\n${writeBody(new Writer(job, shape, form, label))}\n}`;
  });
}

/** One generated function on the way back. It fails, and collects issues, as a map function does. */
export class Writer extends Scope {
  constructor(
    job: Job,
    shape: Shape,
    readonly form: Form,
    label: string,
  ) {
    super(job, shape, {}, label);
  }

  get isText(): boolean {
    return this.form === "text";
  }

  /** A call that writes `value` as a shape beneath this one. */
  override call(shape: Shape, value: Code, hint: string): Code {
    const { job } = this;
    const context = job.context(shape, job.depthBeneath(this.shape));
    return js`${writeFunction(job, shape, this.form, hint)}(${commas([value, context])})`;
  }

  /** Returns what `data` comes to, in this function's form. `JSON.stringify` passes a failure's `undefined` on. */
  returnData(data: Code): Code {
    return this.isText ? js`return JSON.stringify(${data});` : js`return ${data};`;
  }

  /** For the few shapes whose keys have an order that only the finished object knows. */
  textThroughData(): Code {
    const { job, shape } = this;
    return this.returnData(
      js`${writeFunction(job, shape, "data", this.label)}(${commas([js`input`, job.context(shape)])})`,
    );
  }
}
