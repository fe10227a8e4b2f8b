export function textToNumber(text: string): number | undefined {
  if (!/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) return undefined;
  const number = +text;
  // An id of twenty digits would come back as another id.
  const losesDigits = Math.abs(number) > Number.MAX_SAFE_INTEGER && /^[+-]?\d+$/.test(text);
  return Number.isFinite(number) && !losesDigits ? number : undefined;
}

export function toBoolean(input: string | number): boolean | undefined {
  if (/^(?:true|1|yes|on)$/i.test(input as string)) return true;
  return /^(?:false|0|no|off)$/i.test(input as string) ? false : undefined;
}

/** Beyond the safe integers, its digits may not be those that were sent. */
export function numberToText(number: number): string | undefined {
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? String(number) : undefined;
}

/** For a discriminant: the choice that `input` stands for, or else `input` itself. */
export function toChoice(input: unknown, choices: readonly unknown[]): unknown {
  if (choices.includes(input) || (typeof input !== "string" && typeof input !== "number")) return input;
  const readings = [typeof input === "string" ? textToNumber(input) : numberToText(input), toBoolean(input)];
  return readings.find((reading) => reading !== undefined && choices.includes(reading)) ?? input;
}
