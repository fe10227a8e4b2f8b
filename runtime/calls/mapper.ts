import type { Mapper } from "../api/mapper.js";
import type { Options } from "../api/options.js";
import type { Result } from "../issues/issue.js";
import { INSPECT, type Inspect, type Parsed } from "../text/inspection.js";
import { mapParsed } from "../text/map-parsed.js";
import { readText } from "../text/read-text.js";
import { failure, wrongInputIssue } from "../text/text-issues.js";
import { isBytes } from "../values/built-ins.js";
import { unwrap } from "./failure.js";

const isText = (input: unknown) => typeof input === "string" || isBytes(input);

/** tRPC and others take `parse` for zod's, and give it data. */
function noText(input: unknown): Result<never> {
  const issue = wrongInputIssue("text or bytes", input);
  return failure({ ...issue, message: `${issue.message}: for data use map, and give a framework schema<T>()` });
}

export function createMapper<T>(
  map: (input: unknown) => T,
  tryMap: (input: unknown) => Result<T>,
  options?: Options,
  inspect?: Inspect,
): Mapper<T> {
  return {
    map,
    tryMap,
    parse(text) {
      const data: Parsed = isText(text) ? readText(text, options, inspect) : noText(text);
      return mapParsed(data.ok ? data.source : undefined, map, unwrap(data));
    },
    tryParse(text) {
      const data = readText(text, options, inspect);
      return data.ok ? mapParsed(data.source, tryMap, data.value) : data;
    },
    ...(inspect && { [INSPECT]: inspect }),
    "~standard": {
      version: 1,
      vendor: "typemold",
      validate(input) {
        const result = tryMap(input);
        return result.ok ? { value: result.value } : { issues: result.issues };
      },
    },
  };
}
