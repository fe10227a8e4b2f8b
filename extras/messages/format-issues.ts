import { IntlMessageFormat } from "intl-messageformat";
import type { Issue } from "../../runtime/issues/issue.js";
import { escapeControls, formatPath, shorten } from "../../runtime/issues/preview.js";
import { countWildcards, matchesPath, readPathPattern } from "./path-pattern.js";
import { chooseLanguage, translate, translateTerms } from "./translate.js";
import type { Language } from "./languages/language.js";

/** ICU text, or a function of the issue. A function that returns `undefined` leaves the issue to the next in line. */
export type Replacement = string | ((issue: Issue) => string | undefined);

/** Each key is a path, an issue code or `default`. Under a path there may be a further choice by code or `default`. */
export interface Messages {
  readonly [key: string]: Replacement | { readonly [code: string]: Replacement | undefined } | undefined;
}

/** The options of `formatIssues`. */
export interface FormatOptions {
  /** A language tag, a list of them, or an `Accept-Language` header. The default is English, on every machine. */
  readonly locale?: string | readonly string[] | null | undefined;
  /** Your own texts, by path, issue code or `default`. */
  readonly messages?: Messages | undefined;
}

function own<Value>(record: Readonly<Record<string, Value>>, key: string): Value | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Gives a function that lists an issue's replacements, the most specific first. */
function indexReplacements(messages: Messages): (issue: Issue) => Replacement[] {
  const paths = Object.entries(messages)
    .filter(([key]) => key !== "default")
    .map(([key, entry]) => ({ pattern: readPathPattern(key), entry }))
    .sort((first, second) => countWildcards(first.pattern) - countWildcards(second.pattern));
  return ({ path, code }) => {
    const byPath = paths
      .filter(({ pattern }) => matchesPath(pattern, path))
      .flatMap(({ entry }) => (entry && typeof entry === "object" ? [own(entry, code), own(entry, "default")] : entry));
    return [...byPath, own(messages, code), own(messages, "default")].filter(
      (entry) => typeof entry === "string" || typeof entry === "function",
    );
  };
}

/** ICU would print nothing for a boolean, and would split the message at an object. */
function toArgument(value: unknown): string | number | Date {
  if (typeof value === "string" || typeof value === "number" || value instanceof Date) return value;
  if (Array.isArray(value))
    return value.map((item) => (typeof item === "string" ? JSON.stringify(item) : toArgument(item))).join(", ");
  return typeof value === "object" && value !== null ? "object" : String(value);
}

const escaped = (value: string | number | Date) => (typeof value === "string" ? escapeControls(value) : value);

function withMessage(issue: Issue, message: string): Issue {
  const { messageTemplate, ...params } = issue.params ?? {};
  return messageTemplate === undefined ? { ...issue, message } : { ...issue, message, params };
}

function argumentsOf(issue: Issue, language: Language | undefined): Record<string, string | number | Date> {
  const values = Object.create(null) as Record<string, string | number | Date>;
  for (const [name, value] of Object.entries(issue.params ?? {}))
    if (value !== undefined) values[name] = escaped(toArgument(value));
  return Object.assign(values, {
    code: issue.code,
    path: formatPath(issue.path),
    expected: translateTerms(issue.expected, language),
    received: translateTerms(issue.received, language),
    message: issue.message,
  });
}

/**
 * The same issues with their messages reworded. A replacement is looked up by path, then code, then `default`; with
 * none, the message is the built-in one for the locale.
 * @example formatIssues(issues, { locale: "fr", messages: { "items[*].price": "Prix incorrect : {received}" } });
 */
export function formatIssues(issues: readonly Issue[], options: FormatOptions = {}): Issue[] {
  const { locale, language } = chooseLanguage(options.locale);
  const replacementsFor = indexReplacements(options.messages ?? {});
  const templates = new Map<string, IntlMessageFormat>();

  /** Gives `undefined` if the text needs an argument that this issue does not have. */
  function fill(text: string, issue: Issue): string | undefined {
    const template = templates.get(text) ?? new IntlMessageFormat(text, locale, undefined, { ignoreTag: true });
    templates.set(text, template);
    try {
      return shorten(template.format(argumentsOf(issue, language)) as string);
    } catch (error) {
      if ((error as { code?: unknown }).code === "MISSING_VALUE") return undefined;
      throw error;
    }
  }

  return issues.map((original) => {
    const issue = { ...original, message: language ? translate(original, language, fill) : original.message };
    for (const replacement of replacementsFor(issue)) {
      const message = typeof replacement === "string" ? fill(replacement, issue) : replacement(issue);
      if (message !== undefined) return withMessage(issue, message);
    }
    return issue;
  });
}
