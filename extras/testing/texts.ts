import type { Dice } from "./dice.js";
import { FORMAT_SAMPLES } from "./formats.js";
import type { Hints } from "./hints.js";
import { drawNumber } from "./numbers.js";
import { drawMatch } from "./patterns.js";
import { drawWord } from "./words.js";

const COMMON_FORMATS = ["email", "url", "uuid", "date-time"] as const;

/** Nothing says what a `Check` or a converter wants of a text, so each common sort gets its turn. */
function drawOddText(dice: Dice, { minLength, maxLength }: Hints): string {
  const word = drawWord(dice, minLength, maxLength);
  const from = (characters: string) => drawMatch(dice, `${characters}{${word.length}}`, "");
  return dice.pick([
    () => word,
    () => word.toUpperCase(),
    () => word.charAt(0).toUpperCase() + word.slice(1),
    () => from(dice.pick(["\\d", "[!-~]", "\\w"])),
    () => drawMatch(dice, `[\\da-f]{${dice.pick([6, 24, 32, 40, 64])}}`, ""),
    () => String(drawNumber(dice)),
    () => FORMAT_SAMPLES[dice.pick(COMMON_FORMATS)](dice),
    () => FORMAT_SAMPLES[dice.pick(COMMON_FORMATS)](dice),
    () => dice.pick(Object.values(FORMAT_SAMPLES))(dice),
    () => dice.pick(["", "true", "[]", "{}", `${word} ${drawWord(dice)}`, `${word},${drawWord(dice)}`]),
  ])();
}

/** `templates` make the text of each template type that the value must meet. */
export function drawText(dice: Dice, hints: Hints = {}, templates: readonly (() => string)[] = []): string {
  const { formats = [], patterns = [], minLength = 0, maxLength } = hints;
  const makers = [
    ...templates,
    ...formats.map((format) => () => FORMAT_SAMPLES[format](dice)),
    ...patterns.map((pattern) => () => drawMatch(dice, ...pattern, minLength)),
  ];
  if (makers.length === 0) return dice.isStuck ? drawOddText(dice, hints) : drawWord(dice, minLength, maxLength);
  if (!dice.isStuck || dice.chance(0.4)) return dice.pick(makers)();

  // A pattern may match anywhere, so texts for several can stand side by side, with more letters around them.
  const parts: string[] = [];
  for (const make of makers) if (dice.chance(0.8)) parts.splice(dice.between(0, parts.length), 0, make());
  const lacking = Math.max(minLength - [...parts.join("")].length, 0);
  const filler = drawWord(dice, lacking, dice.chance(0.5) ? lacking : Infinity);
  parts.splice(dice.pick([0, parts.length]), 0, filler);
  return parts.join("");
}
