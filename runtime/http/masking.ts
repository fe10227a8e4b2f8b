/** "İ" is the one character whose lower case is longer, which would shift the places after it. */
const lower = (text: string) => text.replaceAll("İ", "I").toLowerCase();

/** Where `value` stands in `text`, other than as a part of a longer word or number. */
function placesOf(value: string, text: string): number[] {
  const isWithinWord = (at: number) => at > 0 && /^\w\w/.test(text.slice(at - 1, at + 1));
  const places: number[] = [];
  for (let at = text.indexOf(value); at >= 0 && value !== ""; at = text.indexOf(value, at + 1))
    if (!isWithinWord(at) && !isWithinWord(at + value.length)) places.push(at);
  return places;
}

/** The strings and numbers anywhere in `holder`, as text. */
export function scalarsIn(holder: unknown): string[] {
  const scalars: string[] = [];
  const parts = new Set([holder]);
  for (const part of parts) {
    if (typeof part === "string" || typeof part === "number" || typeof part === "bigint") scalars.push(String(part));
    else if (typeof part === "object" && part !== null && !ArrayBuffer.isView(part))
      for (const inner of Object.values(part)) parts.add(inner);
  }
  return scalars;
}

function hide(text: string, isHidden: readonly boolean[]): string {
  return isHidden.map((it, at) => (!it ? text[at] : isHidden[at - 1] ? "" : "…")).join("");
}

/**
 * Puts "…" in the place of each of `values`, in any case, as a converter may have changed that. Of `beginnings` the end
 * is not known, so all that follows goes too. A value that `publicText` has stays: for 0, "expected more than 0".
 */
export function maskValues(
  text: string,
  values: readonly string[],
  beginnings: readonly string[],
  publicText: string,
): string {
  const searched = lower(text);
  const isHidden = new Array<boolean>(text.length).fill(false);
  for (const value of values) {
    const places = value.length > text.length ? [] : placesOf(lower(value), searched);
    if (places.length > 0 && placesOf(value, publicText).length === 0)
      for (const at of places) isHidden.fill(true, at, at + value.length);
  }
  const shown = hide(text, isHidden);
  const starts = beginnings.map((it) => lower(shown).indexOf(lower(it))).filter((at) => at >= 0);
  return starts.length > 0 ? `${shown.slice(0, Math.min(...starts))}…` : shown;
}
