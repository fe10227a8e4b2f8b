import type { Shape } from "../../model/shapes.js";
import { commas, js, lines, when, type Code } from "../code/code.js";
import { Locals, type Module } from "../code/module.js";
import { labelOf, type Job } from "../job.js";
import { makesResult } from "./finality.js";

export const GIVE_UP = js`mold.giveUp()`;

/** An expression that reads a value, given one for its position. */
export interface ValueReader {
  (at: Code): Code;
  /** Where it is no more than a call of a generated function. */
  readonly callee?: Code;
}

/** One generated function. */
export interface Body {
  readonly label: string;
  readonly locals: Locals;
}

/** Writes the functions that read one request's JSON text. Each takes a position, and gives a value or gives up. */
export class Reader {
  readonly module: Module;
  /** The functions make the result, and not data that is still to be mapped. */
  readonly isFinal: boolean;
  private readonly isRecursive: boolean;

  constructor(private readonly job: Job) {
    this.module = job.module;
    this.isFinal = makesResult(job);
    this.isRecursive = job.traits.levels.size > 0;
  }

  /** The function of a shape. `variant` tells apart several for the same one. */
  define(shape: Shape, variant: string, hint: string, build: (body: Body) => Code): Code {
    const label = labelOf(shape, hint);
    const id = `read ${this.isFinal} ${this.isRecursive} ${variant}`;
    return this.module.define(shape, id, `read${label}`, () => {
      const locals = new Locals(this.module);
      for (const name of ["at", "start", "view"]) locals.named(name);
      const limit = when(this.job.traits.recursive.has(shape), js`depth = mold.scanDeeper(depth);`);
      return js`(${this.arguments(js`at`)}) {\n${lines([limit, build({ label, locals })])}\n}`;
    });
  }

  callOf(callee: Code): ValueReader {
    return Object.assign((at: Code) => js`${callee}(${this.arguments(at)})`, { callee });
  }

  private arguments(at: Code): Code {
    return commas([at, when(this.isRecursive, js`depth`)]);
  }
}
