import type { Options } from "../api/options.js";
import type { Run } from "../calls/run.js";
import { isPlainObject } from "../values/built-ins.js";

/** Gives back the list or object that an inherited `toJSON` has replaced. */
function asWritten(this: Record<string, unknown>, key: string, replaced: unknown): unknown {
  const written = this[key];
  return Array.isArray(written) || (typeof written === "object" && written && isPlainObject(written))
    ? written
    : replaced;
}

/** The text of written data. A `toJSON` that a script has added to `Object.prototype` or `Array.prototype` has no say. */
export function toJson(data: unknown, indent?: Options["indent"]): string {
  return JSON.stringify(data, "toJSON" in Array.prototype ? asWritten : undefined, indent);
}

export type Write<Result> = (input: unknown, run?: Run, depth?: number) => Result | undefined;

/** A writer of text from one of data. The engine's part is inside it, since that too may reach the end of the stack. */
export function throughCopy(copy: Write<unknown>): Write<string> {
  return (input, run, depth) => {
    const data = copy(input, run, depth);
    return data === undefined ? undefined : toJson(data);
  };
}

/** In JSON these characters occur only inside strings, where an escape means the same. */
export function escapeForHtml(json: string, options: Options | undefined): string {
  if (!options?.htmlSafe) return json;
  return json.replace(/[<>&\u2028\u2029]/g, (it) => "\\u" + it.charCodeAt(0).toString(16).padStart(4, "0"));
}

/** Written data as text, under `format`, `indent` and `htmlSafe`. */
export function formatData(data: unknown, options: Options | undefined): string {
  const format = options?.format;
  if (!format) return escapeForHtml(toJson(data, options?.indent), options);
  if (!format.stringify) throw new TypeError('typemold: to write text, the "format" option needs a stringify method');
  return format.stringify(data);
}
