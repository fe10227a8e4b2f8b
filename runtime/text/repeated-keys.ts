import { atPath, fault, type Fault } from "../issues/faults.js";
import type { PathKey } from "../issues/issue.js";
import { addNote, type TextSource } from "./inspection.js";
import { endOfString } from "./json-strings.js";

/** JSON has no limit on depth, and each fault has a whole path. The search ends when they add up to this. */
const MAX_PATH_KEYS = 100_000;

/** The first `count` keys that an object of sound JSON has more than once, in whatever escapes. */
function findRepeatedKeys(text: string, count: number): Fault[] | undefined {
  let faults: Fault[] | undefined;
  let pathKeys = 0;
  const path: PathKey[] = [];
  /** For each object on the path, how often each key has come. */
  const objects: Map<string, number>[] = [];
  let isKeyNext = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      const end = endOfString(text, at);
      if (isKeyNext) {
        const written = text.slice(at + 1, end - 1);
        const key = written.includes("\\") ? (JSON.parse(text.slice(at, end)) as string) : written;
        const keys = objects.at(-1) as Map<string, number>;
        const times = (keys.get(key) ?? 0) + 1;
        keys.set(key, times);
        path[path.length - 1] = key;
        if (times === 2) {
          const cause = { code: "duplicate_key", expected: "each key once", value: null, received: "a repeated key" };
          // A key is a slice of the text, and would keep all of it alive for as long as the issue.
          faults = atPath(faults, JSON.parse(JSON.stringify(path)) as PathKey[], fault(cause));
          if (faults.length >= count || (pathKeys += path.length) > MAX_PATH_KEYS) break;
        }
      }
      isKeyNext = false;
      at = end - 1;
    } else if (character === ",") {
      const last = path.at(-1);
      isKeyNext = typeof last === "string";
      if (typeof last === "number") path[path.length - 1] = last + 1;
    } else if (character === "{" || character === "[") {
      isKeyNext = character === "{";
      path.push(isKeyNext ? "" : 0);
      if (isKeyNext) objects.push(new Map());
    } else if (character === "}" || character === "]") {
      path.pop();
      if (character === "}") objects.pop();
    }
  }
  return faults;
}

/** An `Inspect`. The call that maps the data reports the keys, within its own limits and with its secrets hidden. */
export function noteRepeatedKeys(data: unknown, { text, format }: TextSource): unknown {
  if (!format && findRepeatedKeys(text, 1))
    addNote(data as object, { repeatedKeys: (count) => findRepeatedKeys(text, count) as Fault[] });
  return data;
}
