import { isUnchosenFile } from "../forms/controls.js";
import { Nesting, splitKey } from "../forms/nesting.js";
import { MappingError } from "../issues/errors.js";
import { wrongInputIssue } from "../text/text-issues.js";

/**
 * `URLSearchParams`, `FormData`, or any other list of names and values. The second form is how the first two look to
 * a project without the `dom.iterable` library.
 */
export type FormFields = Iterable<readonly [string, unknown]> | { getAll(name: string): unknown[] };

/**
 * Nests the fields of a form or query string with no type to go by: `a[b]` and `a.b` make objects, and `a[]`, `a[0]`
 * and repeated keys make arrays. To map a form, pass the form itself to a call with `coerce`.
 * @throws {MappingError} for keys that conflict, nest too deeply or too often, or hold a huge index.
 * @example fromForm(new URLSearchParams("page[size]=20")); // { page: { size: "20" } }
 */
export function fromForm(fields: FormFields): Record<string, unknown> {
  if (typeof fields !== "object" || fields === null || !(Symbol.iterator in fields)) {
    throw new MappingError([wrongInputIssue("URLSearchParams or FormData", fields)]);
  }
  const nesting = new Nesting();
  try {
    for (const [key, value] of fields) if (!isUnchosenFile(value)) nesting.add(key, splitKey(key), value);
    return nesting.build();
  } catch (error) {
    // A form is what a client sends, so a server answers this with a 400.
    throw error instanceof MappingError ? Object.assign(error, { statusCode: 400 }) : error;
  }
}
