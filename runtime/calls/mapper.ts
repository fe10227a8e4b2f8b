import type { Mapper } from "../api/mapper.js";
import type { Options } from "../api/options.js";
import type { Result } from "../issues/issue.js";
import { INSPECT, type Inspect } from "../text/inspection.js";
import { readText } from "../text/read-text.js";
import { unwrap } from "./failure.js";

export function createMapper<T>(
  map: (input: unknown) => T,
  tryMap: (input: unknown) => Result<T>,
  options?: Options,
  inspect?: Inspect,
): Mapper<T> {
  return {
    map,
    tryMap,
    parse: (text) => map(unwrap(readText(text, options, inspect))),
    tryParse(text) {
      const data = readText(text, options, inspect);
      return data.ok ? tryMap(data.value) : data;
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
