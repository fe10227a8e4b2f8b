import type { Issue } from "../../runtime/issues/issue.js";
import { french } from "./languages/french.js";
import { german } from "./languages/german.js";
import type { Language, Phrase } from "./languages/language.js";
import { spanish } from "./languages/spanish.js";

/** English needs no catalogue, since issues are written in it. */
const LANGUAGES: Readonly<Record<string, Language | undefined>> = {
  en: undefined,
  fr: french,
  de: german,
  es: spanish,
};

/** The valid tags, the most wanted first. They may come straight from a request, so junk is passed over. */
function rankLocales(wanted: string | readonly string[]): string[] {
  return [wanted]
    .flat()
    .flatMap((list) => list.split(",", 32))
    .map((entry) => ({
      tag: entry.split(/[;.]/, 1)[0]!.trim(),
      weight: Number(/;\s*q=([\d.]+)/.exec(entry)?.[1] ?? 1),
    }))
    .filter(({ weight }) => weight > 0)
    .sort((first, second) => second.weight - first.weight)
    .flatMap(({ tag }) => {
      try {
        // An unsupported tag would make `Intl` fall back on the machine's locale.
        return Intl.PluralRules.supportedLocalesOf(tag.replaceAll("_", "-"));
      } catch {
        return [];
      }
    });
}

/** The first locale whose language ships. With none, the first still gives plural rules to the caller's own messages. */
export function chooseLanguage(wanted: string | readonly string[] | null | undefined): {
  locale: string;
  language: Language | undefined;
} {
  const locales = rankLocales(wanted ?? []);
  const languageOf = (locale: string) => locale.split("-", 1)[0]!;
  const locale = locales.find((tag) => Object.hasOwn(LANGUAGES, languageOf(tag))) ?? locales[0] ?? "en";
  return { locale, language: LANGUAGES[languageOf(locale)] };
}

/** Translates the names of types in `expected` or `received`, and leaves quoted text alone. */
export function translateTerms(text: string, language: Language | undefined): string {
  if (!language) return text;
  const terms: Readonly<Record<string, string>> = language.terms;
  return text.replace(/"(?:[^"\\]|\\.)*"|(?<=^|\| )\w+(?=$| \|)/g, (term) =>
    Object.hasOwn(terms, term) ? terms[term]! : term,
  );
}

function phraseFor({ code, params = {} }: Issue): Phrase | undefined {
  switch (code) {
    case "too_small":
    case "too_big": {
      const bound = code === "too_small" ? "min" : "max";
      if (params.unit) return `${bound}Length`;
      return params.inclusive === false ? `${bound}Exclusive` : bound;
    }
    case "invalid_format":
      return params.format === undefined && params.pattern !== undefined ? "pattern" : "format";
    case "invalid_syntax":
      return params.line === undefined ? "syntax" : "syntaxAt";
    case "invalid_type":
    case "invalid_value":
    case "missing_key":
    case "unknown_key":
    case "duplicate_key":
    case "not_multiple":
    case "not_unique":
    case "no_union_match":
    case "ambiguous_union":
    case "too_deep":
    case "too_long":
    case "too_many_issues":
      return code as Phrase;
    default:
      return undefined;
  }
}

/** The issue's message in the language. It stays as it is for a `Message`, for `custom` and for a code that is not one of ours. */
export function translate(
  issue: Issue,
  language: Language,
  fill: (text: string, issue: Issue) => string | undefined,
): string {
  const phrase = phraseFor(issue);
  const { limit, file, format, messageTemplate } = issue.params ?? {};
  // For a `Secret`, a `Message` that would quote it has given way to the built-in text.
  const isAuthors =
    messageTemplate !== undefined && issue.message !== `expected ${issue.expected}, got ${issue.received}`;
  if (!phrase || isAuthors) return issue.message;
  // Dates and bigints come as text, and are shown as they are.
  const text = language.phrases[phrase].replace(
    "{limit}",
    typeof limit === "number" ? "{limit, number, ::.####################}" : "{limit}",
  );
  const message = fill(text, { ...issue, params: { ...issue.params, format: String(format).replaceAll("-", "_") } });
  if (message === undefined) return issue.message;
  return typeof file === "string" ? `${file}: ${message}` : message;
}
