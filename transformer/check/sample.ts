import type { Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";
import { describe } from "../model/describe.js";
import { neededBy, SampleDepths } from "../model/sample-depths.js";
import { coresOf, type Value } from "../model/shapes.js";

/** A type must have some value that can be made up, unless the call gives properties of its own. */
export function checkSample(root: Value, hasGiven: boolean): Problem[] {
  const depths = new SampleDepths();
  if (depths.of(root) < Infinity || (hasGiven && coresOf(root).some(({ kind }) => kind === "object"))) return [];
  const way = new Set([root]);
  let last = root;
  for (last of way) {
    const needed = last.members[0] && neededBy(last.members[0]);
    const next = needed?.find((it) => depths.of(it) === Infinity);
    if (next && way.has(next)) return [problems.noSample(`${describe(next)}, which always holds another`)];
    if (next) way.add(next);
  }
  return [problems.noSample(describe(last))];
}
