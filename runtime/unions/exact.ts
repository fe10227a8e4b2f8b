import { memoOf, type Run } from "../calls/run.js";
import type { Faults } from "../issues/faults.js";
import type { Keyed } from "../mapping/keys.js";
import { contentsAt, isInTheRunning, type Contents, type Layout, type LayoutOf } from "./layouts.js";
import { best, countKeysUsed, type Attempt, type Choice } from "./members.js";

// Under `unions: "exact"`, a member that fits does not win at the cost of a key that a member that failed declares.

interface Verdict {
  readonly claiming: readonly LayoutOf[];
  readonly keeping: readonly LayoutOf[];
  readonly isLost: boolean;
}

const areSame = (first: readonly LayoutOf[], second: readonly LayoutOf[]) =>
  first.length === second.length && first.every((it, i) => it === second[i]);

/** Whether `input` has a key, at any depth, that one of `claiming` declares and none of `keeping` does. */
function losesKey(input: unknown, claiming: readonly LayoutOf[], keeping: readonly LayoutOf[], run?: Run): boolean {
  if (typeof input !== "object" || input === null || claiming.every((it) => keeping.includes(it))) return false;
  if (!run) return search(input, claiming, keeping);
  // Each level of a recursive union asks about all the levels beneath it.
  const memo = memoOf<Verdict[]>(run, losesKey);
  const verdicts = memo.get(input) ?? [];
  const known = verdicts.find((it) => areSame(it.claiming, claiming) && areSame(it.keeping, keeping));
  if (known) return known.isLost;
  const isLost = search(input, claiming, keeping, run);
  memo.set(input, [...verdicts, { claiming, keeping, isLost }]);
  return isLost;
}

function search(
  input: object,
  claiming: readonly LayoutOf[],
  keeping: readonly LayoutOf[],
  run?: Run,
  rivals: readonly LayoutOf[] = [],
): boolean {
  const all = [...claiming, ...keeping, ...rivals].map((layoutOf) => layoutOf());
  const running = (layouts: readonly LayoutOf[]) =>
    layouts.map((layoutOf) => layoutOf()).filter((layout) => isInTheRunning(layout, input, all));
  const [claimers, keepers] = [running(claiming), running(keeping)];
  // With no keeper, the value was taken in some other way, as by a `Fallback`.
  if (claimers.length === 0 || keepers.length === 0) return false;
  return Object.keys(input).some((key) => {
    const claimed = contentsIn(claimers, input, key);
    if (!claimed) return false;
    const kept = contentsIn(keepers, input, key);
    const value = (input as Keyed)[key];
    return kept ? kept !== true && claimed !== true && losesKey(value, claimed, kept, run) : value !== undefined;
  });
}

function contentsIn(layouts: readonly Layout[], input: object, key: string): Contents | undefined {
  const found = layouts.map((layout) => contentsAt(layout, input, key)).filter((it) => it !== undefined);
  return found.length > 0 ? found.includes(true) || [...new Set((found as LayoutOf[][]).flat())] : undefined;
}

/** The faults of the closest of the failed members that declare a key which the fitting ones would drop. */
export function findLoss(choice: Choice, attempts: readonly Attempt[], input: unknown, run?: Run): Faults | undefined {
  const layoutsOf = (some: readonly Attempt[]) => some.flatMap(({ member }) => member.layouts ?? []);
  const fitting = attempts.filter(({ faults }) => !faults);
  if (typeof input !== "object" || input === null || fitting.some(({ member }) => !member.layouts)) return undefined;
  const [keeping, rivals] = [layoutsOf(fitting), choice.members.flatMap(({ layouts = [] }) => layouts)];
  const losers = attempts.filter((it) => it.faults && search(input, layoutsOf([it]), keeping, run, rivals));
  if (losers.length === 0) return undefined;
  const nearest = best(losers, ({ member }) => (member.isRecord ? 0 : countKeysUsed(member, input)));
  return best(nearest, ({ faults = [] }) => -faults.length)[0]?.faults;
}

/** For `is`, where `fits` says which members the value fits, and `layouts` has their layouts. */
export function fitsExactly(
  input: unknown,
  fits: readonly boolean[],
  layouts: readonly (readonly LayoutOf[])[],
  run?: Run,
): boolean {
  if (!fits.includes(true) || !fits.includes(false)) return fits.includes(true);
  const side = (isFitting: boolean) => layouts.filter((_, i) => fits[i] === isFitting).flat();
  return !search(input as object, side(false), side(true), run);
}
