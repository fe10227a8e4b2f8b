import type { Dice } from "./dice.js";

/** Lower-case letters that can be pronounced. */
export function drawWord(dice: Dice, min = 0, max = Infinity): string {
  const shortest = Math.min(Math.max(min, dice.isStuck ? 1 : 3), max);
  const spread = dice.isStuck ? dice.pick([0, 5, 20, 60]) : 6;
  const length = dice.between(shortest, Math.min(shortest + spread, max));
  return Array.from({ length }, (_, i) => dice.pick(i % 2 === 0 ? "bcdfghjklmnprstvwz" : "aeiou")).join("");
}
