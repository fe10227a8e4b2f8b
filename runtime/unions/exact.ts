import { memoOf, type Run } from "../calls/run.js";
import { foldKey } from "../mapping/any-case.js";
import { getKey } from "../mapping/keys.js";
import { isMap, isPlainObject, isSet } from "../values/built-ins.js";
import {
  contentsAt,
  declaredKeys,
  isCandidate,
  joinContents,
  lacksKey,
  type Layout,
  type LayoutOf,
  type Rival,
} from "./layouts.js";

// In `{ sku: string } | { sku: string; price: number }`, the first member does not win at the cost of a bad `price`.

interface Verdict {
  readonly claiming: readonly LayoutOf[];
  readonly keeping: readonly LayoutOf[];
  readonly isLost: boolean;
}

const areSame = (first: readonly LayoutOf[], second: readonly LayoutOf[]) =>
  first.length === second.length && first.every((it, i) => it === second[i]);

const opened = (layouts: readonly LayoutOf[]) => layouts.map((layoutOf) => layoutOf());

function losesKeyWithin(value: unknown, claiming: readonly LayoutOf[], keeping: readonly LayoutOf[], run?: Run) {
  if (typeof value !== "object" || value === null) return false;
  // This is asked of each item of a list, and mostly settles it.
  let isClaimed = false;
  for (const layoutOf of claiming) isClaimed ||= !lacksKey(layoutOf(), value) && !keeping.includes(layoutOf);
  if (!isClaimed) return false;
  // Each level of a recursive union asks about all the levels beneath it.
  const memo = run && memoOf<Verdict[]>(run, losesKeyWithin);
  const verdicts = memo?.get(value) ?? [];
  const known = verdicts.find((it) => areSame(it.claiming, claiming) && areSame(it.keeping, keeping));
  if (known) return known.isLost;
  const [claimers, keepers] = [opened(claiming), opened(keeping)];
  const isLost = search(value, claimers, keepers, [...claimers, ...keepers], run);
  memo?.set(value, [...verdicts, { claiming, keeping, isLost }]);
  return isLost;
}

/** Whether `value` has a key, at any depth, that one of `claiming` declares and none of `keeping` does. */
function search(
  value: object,
  claiming: readonly Layout[],
  keeping: readonly Layout[],
  all: readonly Layout[],
  run?: Run,
): boolean {
  const isData = Array.isArray(value) || isPlainObject(value);
  const input = !isData && (isSet(value) || isMap(value)) ? [...value] : value;
  const claimers = claiming.filter((it) => isCandidate(it, input, all));
  if (claimers.length === 0) return false;
  const keepers = keeping.filter((it) => isCandidate(it, input, all));
  // With no keeper, the value was taken in some other way, as by a `Fallback`.
  if (keepers.length === 0) return false;
  const losesAt = (key: string) => {
    const isIgnored = keepers.some((it) => it.ignored?.includes(foldKey(key)));
    const rightful = isIgnored ? claimers.map((it) => ({ ...it, others: [] })) : claimers;
    const claimed = joinContents(rightful.map((it) => contentsAt(it, input, key)));
    const kept = claimed && joinContents(keepers.map((it) => contentsAt(it, input, key)));
    return (part: unknown) => {
      if (!kept) return claimed !== undefined && part !== undefined;
      return kept !== true && claimed !== true && losesKeyWithin(part, claimed, kept, run);
    };
  };
  // Outside a tuple, what holds for the first item holds for all.
  if (Array.isArray(input) && ![...claimers, ...keepers].some((it) => it.optional)) return input.some(losesAt("0"));
  // An instance may have getters on its prototype.
  const keys = isData ? Object.keys(input) : [...new Set([...Object.keys(input), ...claimers.flatMap(declaredKeys)])];
  // Most keys have nothing beneath them that is in dispute, and are lost only if no keeper names them.
  const isKept = (key: string) =>
    keepers.some((it) => it.required?.includes(key)) &&
    claimers.every((it) => !it.within?.[key] && !it.others && !it.anyCase);
  return keys.some((key) => !isKept(key) && losesAt(key)(getKey(input, key)));
}

function layoutsOf(members: readonly Rival[]): readonly Layout[] {
  if (members.every((it) => !it.layouts)) return members;
  return members.flatMap((it) => (it.layouts === true ? [] : it.layouts ? opened(it.layouts) : it));
}

const layoutsOfUnions = /* @__PURE__ */ new WeakMap<readonly Rival[], readonly Layout[]>();

/** Whether the members that fit would drop a key of `input` that `failed` declares. `run` is for a recursive union. */
export function losesKey(
  input: unknown,
  failed: Rival,
  fitting: readonly Rival[],
  members: readonly Rival[],
  run?: Run,
): boolean {
  if (typeof input !== "object" || input === null || fitting.some(({ layouts }) => layouts === true)) return false;
  let all = layoutsOfUnions.get(members);
  if (!all) layoutsOfUnions.set(members, (all = layoutsOf(members)));
  return search(input, layoutsOf([failed]), layoutsOf(fitting), all, run);
}

/** For `is`. `fits` says which members the value fits, and has `undefined` for those that are no candidates. */
export function keepsKeys(
  input: unknown,
  fits: readonly (boolean | undefined)[],
  members: readonly Rival[],
  run?: Run,
): boolean {
  const fitting = members.filter((_, i) => fits[i]);
  return !members.some((member, i) => fits[i] === false && losesKey(input, member, fitting, members, run));
}

/** The same, and that some member fits. `verdicts` has in turn a candidate's position and whether the value fits it. */
export function fitsExactly(
  input: unknown,
  verdicts: readonly (number | boolean | undefined)[],
  members: readonly Rival[],
  run?: Run,
): boolean {
  if (!verdicts.includes(true)) return false;
  if (!verdicts.includes(false)) return true;
  const candidates = (fits: boolean) =>
    verdicts.flatMap((verdict, i) => (verdict === fits ? (members[verdicts[i - 1] as number] as Rival) : []));
  const fitting = candidates(true);
  return !candidates(false).some((member) => losesKey(input, member, fitting, members, run));
}
