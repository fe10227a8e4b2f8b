import type { KeyCase, Options } from "../../runtime/api/options.js";

/** `userID` is two words and so is `HTTPServer`. Digits stay with the word before them, as in `line2` and `base64Url`. */
function wordsOf(name: string): string[] {
  return name
    .replace(/([\p{Ll}\p{Lo}\p{N}])(\p{Lu})/gu, "$1 $2")
    .replace(/(\p{Lu})(\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu, "$1 $2")
    .split(/[ _-]+/)
    .filter((word) => word !== "");
}

export function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

const JOINERS: Record<KeyCase, (words: string[]) => string> = {
  camelCase: (words) => words.map((word, i) => (i > 0 ? capitalize(word) : word)).join(""),
  PascalCase: (words) => words.map(capitalize).join(""),
  snake_case: (words) => words.join("_"),
  "kebab-case": (words) => words.join("-"),
  CONSTANT_CASE: (words) => words.join("_").toUpperCase(),
};

export const KEY_CASES = Object.keys(JOINERS);

export function toCase(name: string, keyCase: KeyCase): string {
  // The underscore of `_id` or `__typename` is part of the name, and no gap between words.
  const [, lead = "", rest = ""] = /^(_*)(.*)$/s.exec(name) ?? [];
  return lead + JOINERS[keyCase](wordsOf(rest).map((word) => word.toLowerCase()));
}

/** Whether a case would drop a separator that is no mere gap between words, as in `region__c` or `class_`. */
export function isMangled(name: string, keys: Options["keys"]): boolean {
  const keyCase = typeof keys === "object" ? keys.case : keys;
  return keyCase !== undefined && keyCase !== "anyCase" && /^[ -]|[ _-]{2}|[ _-]$/.test(name.replace(/^_+/, ""));
}

export function wireKeyFor(name: string, keys: Options["keys"]): string {
  if (keys === undefined || keys === "anyCase") return name;
  if (typeof keys === "string") return toCase(name, keys);
  return keys.prefix + (keys.case ? toCase(name, keys.case) : name);
}
