import type { Dice } from "./dice.js";
import type { Hints } from "./hints.js";

const DAY = 86_400_000;
const USUAL_DAY = Date.UTC(2025, 0, 1);

/** How many steps a value may lie from the most ordinary one. */
const reachOf = (dice: Dice) => 10 ** dice.between(1, dice.isStuck ? 9 : 3);

/** The largest of several steps is often a multiple of the rest, and their product is if they are whole. */
const stepOf = (dice: Dice, steps: readonly number[]) =>
  dice.isStuck && dice.chance(0.5) ? steps.reduce((a, b) => a * b) : Math.max(...steps);

/** The part of the range that is near `usual`. It reaches beneath that only if it has to. */
function windowOf(dice: Dice, hints: Hints, usual: number, reach: number): [low: number, high: number] {
  const [min, max] = [Number(hints.min ?? -Number.MAX_VALUE), Number(hints.max ?? Number.MAX_VALUE)];
  const centre = Math.min(Math.max(usual, min), max);
  // Beside a huge limit, a small distance would be rounded away.
  const distance = Math.max(reach, Math.abs(centre) / 1e9);
  const goesDown = dice.isStuck || max <= usual;
  return [goesDown ? Math.max(min, centre - distance) : centre, Math.min(max, centre + distance)];
}

function multipleIn(dice: Dice, [low, high]: readonly [number, number], step: number): number {
  const multiple = dice.between(Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)) * step;
  // 3 × 0.1 is not 0.3, and adding 0 turns -0 into 0.
  return (Number.isInteger(step) ? multiple : Number(multiple.toPrecision(15))) + 0;
}

export function drawNumber(dice: Dice, hints: Hints = {}): number {
  if (hints.mask !== undefined)
    return [...hints.mask.toString(2)].reduce((sum, bit) => sum * 2 + Number(bit === "1" && dice.chance(0.5)), 0);
  const step = hints.steps && stepOf(dice, hints.steps);
  const [low, high] = windowOf(dice, hints, 0, reachOf(dice) * Math.max(step ?? 1, 1));
  const round = multipleIn(dice, [low, high], step ?? dice.pick([1, 0.01]));
  return step !== undefined || (round > low && round < high) ? round : low + dice.next() * (high - low);
}

export function drawBigInt(dice: Dice, { min, max, steps }: Hints = {}): bigint {
  const whole = (limit: number | bigint) => (typeof limit === "bigint" ? limit : BigInt(Math.round(limit)));
  const step = BigInt(steps ? stepOf(dice, steps) : 1);
  const low = min === undefined ? undefined : whole(min) / step;
  const high = max === undefined ? undefined : whole(max) / step;
  let distance = BigInt(dice.between(0, reachOf(dice)));
  if (low !== undefined && high !== undefined) distance %= high - low + 1n;
  if (high !== undefined && (high <= 0n || (low !== undefined && dice.chance(0.5)))) return (high - distance) * step;
  const start = low !== undefined && (low > 0n || high !== undefined) ? low : 0n;
  return (start + (dice.isStuck && dice.chance(0.3) ? -distance : distance)) * step;
}

/** Midnight in UTC where the range has one, since every date format can hold that. */
export function drawDate(dice: Dice, hints: Hints = {}): Date {
  const window = windowOf(dice, hints, USUAL_DAY, (dice.isStuck ? dice.pick([1e3, 4e4]) : 1e3) * DAY);
  const isCoarse = window[1] - window[0] > 2 * DAY && !(dice.isStuck && dice.chance(0.5));
  return new Date(multipleIn(dice, window, isCoarse ? DAY : 1));
}
