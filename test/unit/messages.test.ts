import { expect, test } from "vitest";
import { formatIssues, issuesByPath, issueTree, type FormatOptions } from "../../extras/messages/index.js";
import type { Issue } from "../../runtime/issues/issue.js";

function issue(code: string, params?: Issue["params"], path: Issue["path"] = ["items", 0, "price"]): Issue {
  return { code, path, expected: "number | null", received: '"string"', message: "original", params };
}

const reword = (one: Issue, options: FormatOptions) => formatIssues([one], options)[0]!.message;

test("changes only the message, and leaves the issues given alone", () => {
  const original = issue("too_small", { limit: 2, inclusive: true });
  const messages = {
    default: "<b>{path}</b> {expected} {received} {message} {limit, plural, other {# x}} {inclusive}",
  };
  expect(formatIssues([original], { messages })).toEqual([
    { ...original, message: '<b>$.items[0].price</b> number | null "string" original 2 x true' },
  ]);
  expect(formatIssues([original])[0]?.message).toBe("original");
});

test.each([
  "items[0].price",
  "items.0.price",
  "$.items[0].price",
  "items[*].price",
  "items.*.price",
  "items[].price",
  'items[0]["price"]',
  "items[0][price]",
])("finds a replacement under %s", (key) => {
  expect(reword(issue("custom"), { messages: { [key]: "found" } })).toBe("found");
  expect(reword(issue("custom", {}, ["items", 0]), { messages: { [key]: "found" } })).toBe("original");
});

test("looks up by path, then code, then default", () => {
  const messages = {
    default: "default",
    too_big: "code",
    "*": "any",
    a: { too_big: () => "a by code", too_small: "{absent}" },
    $: "root",
  };
  const found = [
    issue("too_big", {}, ["a"]),
    issue("too_small", {}, ["a"]),
    issue("too_big"),
    issue("custom"),
    issue("custom", {}, []),
  ];
  expect(formatIssues(found, { messages }).map(({ message }) => message)).toEqual([
    "a by code",
    "any",
    "code",
    "default",
    "root",
  ]);
});

test.each<[FormatOptions["locale"], Issue, string]>([
  ["fr-CA", issue("too_small", { limit: 1, unit: "characters" }), "doit contenir au moins 1 caractère"],
  ["de_DE", issue("too_big", { limit: 0.0005, inclusive: false }), "muss kleiner als 0,0005 sein"],
  ["de", issue("too_big", { limit: "2025-01-01", inclusive: true }), "darf höchstens 2025-01-01 sein"],
  ["ES", issue("invalid_type"), 'tipo incorrecto (se esperaba: número | null; se recibió: "string")'],
  ["ja, en;q=0.5, es;q=0.8", issue("invalid_format", { format: "date-time" }), "fecha y hora no válidas"],
  [
    ["??", "de"],
    issue("invalid_syntax", { line: 2, column: 3, file: "a.json" }),
    "a.json: Syntaxfehler in Zeile 2, Spalte 3",
  ],
  ["ja", issue("missing_key"), "original"],
  [null, issue("missing_key"), "original"],
  ["constructor", issue("missing_key"), "original"],
  ["fr", issue("custom"), "original"],
  ["fr", issue("toString"), "original"],
])("speaks %j", (locale, one, message) => expect(reword(one, { locale })).toBe(message));

test.each(["fr", "de", "es"])("%s covers every code", (locale) => {
  const plain = [
    "invalid_type",
    "invalid_value",
    "missing_key",
    "unknown_key",
    "duplicate_key",
    "not_unique",
    "no_union_match",
    "ambiguous_union",
    "invalid_syntax",
  ];
  const bounds = [
    { inclusive: true },
    { inclusive: false },
    { unit: "characters" },
    { unit: "items" },
    { unit: "entries" },
  ];
  const issues = [
    ...plain.map((code) => issue(code)),
    ...bounds.flatMap((bound) => [
      issue("too_small", { limit: 2, ...bound }),
      issue("too_big", { limit: 2, ...bound }),
    ]),
    ...["email", "date-time", "template"].map((format) => issue("invalid_format", { format })),
    issue("invalid_format", { pattern: "^a{2}$" }),
    issue("not_multiple", { multipleOf: 0.05 }),
    issue("too_deep", { maxDepth: 512 }),
    issue("too_long", { maxBytes: 10 }),
    issue("too_many_issues", { maxIssues: 100 }),
  ];
  const messages = formatIssues(issues, { locale }).map(({ message }) => message);
  expect(messages.filter((message) => /original|undefined|NaN/.test(message))).toEqual([]);
  expect(new Set(messages).size).toBe(issues.length);
});

test("groups messages by field name and as a tree", () => {
  const issues = [
    issue("custom"),
    issue("too_big"),
    issue("custom", {}, []),
    issue("custom", {}, ["a.b", "first-name"]),
  ];
  expect(issuesByPath(issues)).toEqual({
    "items[0].price": ["original", "original"],
    "": ["original"],
    '["a.b"].first-name': ["original"],
  });
  expect(issueTree(issues).messages).toEqual(["original"]);
  expect(issueTree(issues).children.items?.children[0]?.children.price?.messages).toHaveLength(2);
});

test.each(["toString", "__proto__", "constructor", "messages"])("the key %s is harmless", (key) => {
  const issues = [issue(key, {}, [key])];
  expect(formatIssues(issues, { locale: "fr", messages: {} })).toEqual(issues);
  expect(Object.entries(issuesByPath(issues))).toEqual([[key, ["original"]]]);
  expect(Object.entries(issueTree(issues).children)).toEqual([[key, { messages: ["original"], children: {} }]]);
});
