import { caught, fail, hasFailed } from "../calls/failure.js";
import { atPath, fault, pathOf, type Faults } from "../issues/faults.js";
import { getKey, isObject, without } from "../mapping/keys.js";
import { isPlainObject } from "../values/built-ins.js";
import { stepsInKey, type Place, type Syntax } from "./key-paths.js";
import { nest } from "./read-form.js";

const ENVIRONMENT: Syntax = { dot: "__", boundary: /__/ };

/** The variables that are set, nested by `__`. With `prefixes`, one that has none of them and is not declared is left out. */
export function readVariables(input: unknown, place: Place, prefixes?: readonly string[]): unknown {
  // `process.env` is of a class with no name.
  if (!isObject(input) || (!isPlainObject(input) && input.constructor?.name !== "")) return input;
  const declared = new Set(place.flatMap((chartOf) => [...(chartOf().keys?.keys() ?? [])]));
  const own = Object.keys(input);
  // On Windows, `PATH` is found although it is listed as `Path`.
  const all = Array.from(new Set([...own, ...declared]), (key) => [key, getKey(input, key)] as const);
  const entries = all.filter(([, value]) => value !== "" && value !== undefined);
  const isSame = entries.length === own.length && own.every((key) => input[key] !== "");
  const data = nest(entries, place, ENVIRONMENT, isSame ? input : undefined);
  if (!data || !prefixes) return data;
  const isForeign = (key: string) => !declared.has(key) && !prefixes.some((prefix) => key.startsWith(prefix));
  return without(data as typeof input, new Set(Object.keys(data).filter(isForeign)));
}

/** An issue names its variable, `APP_DB__URL`. An item of a list with commas keeps its position beside that. */
export function onVariables(faults: Faults, place: Place): Faults {
  return faults.map((each) => {
    const path = pathOf(each);
    let end = stepsInKey(path, place);
    while (typeof path[end - 1] === "number") end--;
    if (end < 2) return each;
    const renamed = [path.slice(0, end).join(ENVIRONMENT.dot), ...path.slice(end)];
    return atPath(undefined, renamed, fault(each.cause))[0] ?? each;
  });
}

/** For a call whose root function has just returned. */
export function failOnVariables(place: Place): void {
  if (hasFailed()) fail(onVariables(caught(), place));
}
