import { fail } from "../calls/failure.js";
import { atEntry, unfit, wrongType } from "../issues/faults.js";

/** The items in a text, or in each text of a repeated key, as in `ids=1,2&ids=3`. Any other input is left for the list to judge. */
export function splitItems(input: unknown, separator: string): unknown {
  const texts: readonly unknown[] = Array.isArray(input) ? input : [input];
  for (const text of texts) if (typeof text !== "string") return input;
  return texts.length === 1 && texts[0] === "" ? [] : texts.flatMap((text) => (text as string).split(separator));
}

/** The same for a list that a person has typed, `1, 2,`. Only in a tuple is a blank at the end an item. */
export function splitTypedItems(input: unknown, separator: string, isTuple?: boolean): unknown {
  const split = splitItems(input, separator);
  if (split === input) return input;
  const items = (split as string[]).map((item) => item.trim());
  if (isTuple) return items;
  while (items.at(-1) === "") items.pop();
  return separator === " " ? items.filter((item) => item !== "") : items;
}

/** Fails unless the text would be read as the same items. */
export function joinItems(items: readonly unknown[], separator: string): string | undefined {
  const failAt = (index: number, expected: string) =>
    fail(
      atEntry(undefined, index, unfit("invalid_format", expected, items[index], { format: "separated", separator })),
    );
  const odd = items.findIndex((item) => typeof item === "object");
  if (odd >= 0) return fail(atEntry(undefined, odd, wrongType("an item that can be written as text", items[odd])));
  const text = items.join(separator);
  if (text === "") return items.length === 0 ? text : failAt(0, "an item that is not empty, as it is the only one");
  // A longer separator can also be made of the end of an item and its own start.
  const pieces = text.split(separator);
  const changed = items.findIndex((item, index) => String(item) !== pieces[index]);
  return changed < 0 ? text : failAt(changed, `an item without the separator ${JSON.stringify(separator)}`);
}
