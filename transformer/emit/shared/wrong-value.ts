import { abridge } from "../../../runtime/issues/choices.js";
import { listChoices } from "../../../runtime/issues/faults.js";
import type { Literal } from "../../model/shapes.js";
import { js, literal, type Code } from "../code/code.js";
import type { Module } from "../code/module.js";

/** The text of a list repeats the list. Past this many in a file, joining them at run time keeps the bundle smaller. */
const MOST_WORDED_LISTS = 8;

const wordedLists = new WeakMap<Module, Set<string>>();

function wordedIn(module: Module, choices: readonly Literal[]): string | undefined {
  const text = listChoices(choices);
  const worded = wordedLists.get(module) ?? new Set();
  wordedLists.set(module, worded);
  if (worded.size < MOST_WORDED_LISTS) worded.add(text);
  return worded.has(text) ? text : undefined;
}

/** The faults of a value that is none of `choices`. Where those are many, only `params` has them all. */
export function wrongValue(module: Module, choices: readonly Literal[], value: Code): Code {
  const expected = abridge(choices) ?? wordedIn(module, choices);
  if (expected === undefined) return js`mold.wrongValue(${literal(choices)}, ${value})`;
  return js`mold.notAmong(${literal(choices.filter((it) => it !== undefined))}, ${expected}, ${value})`;
}
