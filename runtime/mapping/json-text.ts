import { fail, failType } from "../calls/failure.js";
import { fromIssues } from "../issues/faults.js";
import type { Inspect } from "../text/inspection.js";
import { parseJson } from "../text/parse-json.js";

/** The data in the text of a `JsonText`. It fails as a map function does. */
export function readJsonText(input: unknown, inspect?: Inspect): unknown {
  if (typeof input !== "string") return failType("JSON text", input);
  const parsed = parseJson(input, inspect);
  return parsed.ok ? parsed.value : fail(fromIssues(parsed.issues, false));
}
