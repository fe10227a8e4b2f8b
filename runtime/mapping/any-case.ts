import { caught, fail, hasFailed, mustStop } from "../calls/failure.js";
import { enter, leave, type Run } from "../calls/run.js";
import type { Fault, Faults } from "../issues/faults.js";
import { hidesContent } from "./containers.js";
import { duplicateKey, isObject, knownKeys, setKey, type Keyed } from "./keys.js";

export function foldKey(key: string): string {
  return key.replace(/[_\- ]/g, "").toLowerCase();
}

/** For a discriminant. The member that it chooses reports a second spelling. */
export function getInAnyCase(input: Keyed, folded: string): unknown {
  const key = Object.keys(input).find((each) => foldKey(each) === folded);
  return key === undefined ? undefined : input[key];
}

/**
 * Maps a copy of `input` whose keys are spelled as the type spells them, and reports under the input's own spelling.
 * `spellings` goes from folded keys to the type's. `exact` has the keys that `Key` or `From` fixed.
 */
export function inAnyCase(
  input: unknown,
  spellings: ReadonlyMap<string, string>,
  exact: readonly string[],
  map: (respelled: unknown, duplicates?: Faults) => unknown,
  run?: Run,
): unknown {
  if (!isObject(input)) return map(input);
  // Its copy would be an empty object, and nothing would show that its content was lost.
  const isDeclared = (key: string) => exact.includes(key) || spellings.has(foldKey(key));
  if (hidesContent(input) && !Object.keys(input).some(isDeclared)) return map(input);
  const respelled = {};
  const originals = new Map<unknown, string>();
  let duplicates: Fault[] | undefined;
  for (const original of Object.keys(input)) {
    const key = exact.includes(original) ? original : (spellings.get(foldKey(original)) ?? original);
    const first = originals.get(key);
    if (first === undefined) {
      originals.set(key, original);
      setKey(respelled, key, input[original]);
    } else if (mustStop((duplicates = duplicateKey(duplicates, original, first)), run)) break;
  }
  const asSpelled = (faults: Faults) => faults.map((each) => ({ ...each, key: originals.get(each.key) ?? each.key }));
  if (run) enter(run, asSpelled);
  // With two values for one property there is nothing right to hand to a constructor, so `map` then only checks.
  const result = map(respelled, duplicates);
  if (run) leave(run);
  const known = knownKeys.get(result as object);
  // Another member of a union would keep these under the input's spelling.
  if (known)
    knownKeys.set(result as object, new Set([...known, ...[...known].flatMap((key) => originals.get(key) ?? [])]));
  if (!hasFailed()) return duplicates ? fail(duplicates) : result;
  return fail([...asSpelled(caught()), ...(duplicates ?? [])]);
}
