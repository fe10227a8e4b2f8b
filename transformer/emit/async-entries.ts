import { js, when, type Code } from "./code/code.js";
import type { Entries } from "./entries.js";

/** An entry that gives a promise of what `map` or `tryMap` would give, and never throws. */
export function asyncEntry(entries: Entries, like: "map" | "tryMap"): Code {
  const call = entries.callOf(like === "map" ? entries.mapOrThrow() : entries.tryMap(), js`input`);
  const promise = entries.waits ? js`mold.drive(${call})` : js`new Promise((resolve) => resolve(${call}))`;
  return entries.define(
    `${like}${entries.label}Async`,
    [js`input`, when(entries.job.hasRun, entries.extras)],
    js`return ${promise};`,
  );
}
