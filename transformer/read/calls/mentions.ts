import type { Checker } from "../../checker/checker.js";
import { CALL_NAMES } from "../../model/calls.js";
import { mentionsSupplied } from "../../model/supplied.js";
import { CONCEALING, CONSTRAINT_NAMES, isMarked, MODIFIER_NAMES, TAG_NAMES } from "../intrinsics.js";
import { isGenerated } from "./generated-files.js";

// Asking the checker about every call of every file would cost more than the whole build. So a look at the text rules
// out what it can. It only ever errs towards "maybe": the checker has the last word.

/** Anything but space and ASCII punctuation, which is much quicker to compile than the class of real name characters. */
const WORD = String.raw`[^\s\0-#%-/:-@[-^\x60{-~]+`;
const COMMENT = String.raw`//.*$|/\*[^*]*\*+(?:[^*/][^*]*\*+)*/`;
const GAP = String.raw`(?:\s|${COMMENT})*`;
const COMMENTS = new RegExp(COMMENT, "gm");
const LISTS = new RegExp(
  String.raw`\b(?:import|export)\b${GAP}(?:type\b${GAP})?(?:${WORD}${GAP},${GAP})?\{([^{}/]*(?:(?:${COMMENT})[^{}/]*)*)\}`,
  "gm",
);
/** A module may export under any string. */
const NAME = `${WORD}|"[^"]*"`;
const NAMES = new RegExp(NAME, "g");
const RENAME = new RegExp(String.raw`(${NAME})\s*\bas\b\s*(${NAME})`, "g");
const DESTRUCTURING = /\b(?:const|let|var)\s*\{([^{}]*)\}\s*=/g;
const DESTRUCTURED_AS = new RegExp(String.raw`(${WORD})\s*:\s*(${WORD})`, "g");
const WORDS = new RegExp(WORD, "g");
const DEFAULT_IMPORT = new RegExp(String.raw`\bimport\b${GAP}(${WORD})${GAP}(?:,|from\b)`, "gm");
/** `anything.map<` and `anything["map"]<`. Few other members of these names are given type arguments. */
const GENERIC_MEMBER = /(?:\.\s*|\[["'`])([\w$]+)["'`\]!?.\s]*</g;
const DEFAULT_EXPORT = new RegExp(String.raw`\bexport\s*(?:default\s|=)\s*(?:${WORD}\.)?(${WORD})\s*(?:;|$)`, "gm");
const IMPORT_ALIAS = new RegExp(String.raw`\bimport\s+(${WORD})\s*=\s*(?:${WORD}\.)+(${WORD})`, "g");
const NAMESPACE = new RegExp(String.raw`(?:\*\s*as\s+|\bimport\s+(?=${WORD}\s*=))(${WORD})`, "g");
const LOADS_DYNAMICALLY = /\b(?:import|require)\s*\(/;
const DECLARES_PACKAGE = new RegExp(String.raw`\bmodule\b${GAP}["']typemold["']`, "m");
// `Check` is no modifier, but it too may have to be read from the syntax.
const READ_FROM_SYNTAX = [...MODIFIER_NAMES, "Check", "CheckFields", "Preprocess"].join("|");
const MODIFIER = new RegExp(String.raw`\b(?:${READ_FROM_SYNTAX})\b`);

// So is the constant in `Max<typeof LIMIT>`, which an alias in another file may pass on.
const CONSTRAINT = new RegExp(String.raw`\b(?:${CONSTRAINT_NAMES.join("|")})\b`);
const QUERY_ARGUMENT = /[<,]\s*typeof\s/;

const TAG = new RegExp(String.raw`\b(?:${[...TAG_NAMES, "Separated"].join("|")})\b`);
/** `t.Unique` has no type arguments to be known by. */
const PLAIN_TAG = /\.Unique\b/;

const SECRET = new RegExp(String.raw`\b(?:${CONCEALING.join("|")})\b`);

interface FileMentions {
  readonly text: string;
  /** The words in its import and export lists. */
  readonly listed: ReadonlySet<string>;
  readonly renames: readonly (readonly [from: string, to: string])[];
  readonly namespaces: readonly string[];
  readonly genericMembers: readonly string[];
  readonly hasDefaultImport: boolean;
  readonly loadsDynamically: boolean;
  readonly hasSupplied: boolean;
  readonly hasModifiers: boolean;
  readonly hasSecret: boolean;
  readonly hasWriteOnly: boolean;
  readonly hasConstraints: boolean;
  readonly hasTags: boolean;
  readonly passesQuery: boolean;
  readonly declaresPackage: boolean;
}

/** Kept across the programs of a watch or a dev server, in which most files stay as they were. */
const scanned = new Map<string, FileMentions>();

/** `matchAll` copies its pattern, which takes longer than the search. */
function matchesOf(pattern: RegExp, text: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) matches.push(match);
  return matches;
}

function scan(fileName: string, text: string): FileMentions {
  const known = scanned.get(fileName);
  if (known?.text === text) return known;
  const captures = (pattern: RegExp) => matchesOf(pattern, text).map((it) => it[1] as string);
  const pairs = (pattern: RegExp, within: string) =>
    matchesOf(pattern, within).map(([, first = "", second = ""]) => [first, second] as const);
  const listsOf = (pattern: RegExp) => captures(pattern).join().replace(COMMENTS, " ").replaceAll("'", '"');
  const lists = listsOf(LISTS);
  const defaultImports = captures(DEFAULT_IMPORT);
  const aliases = pairs(IMPORT_ALIAS, text).map(([to, from]) => [from, to] as const);
  const genericMembers = captures(GENERIC_MEMBER);
  const isOwn = isMarked(text) || text.includes('"./api/calls.js"');
  const mentions: FileMentions = {
    text,
    listed: new Set([...(lists.match(NAMES) ?? []), ...defaultImports]),
    renames: [
      ...pairs(RENAME, lists),
      ...aliases,
      ...(text.includes("typemold") ? pairs(DESTRUCTURED_AS, listsOf(DESTRUCTURING)) : []),
      ...captures(DEFAULT_EXPORT).map((name) => [name, "default"] as const),
      ...defaultImports.map((name) => ["default", name] as const),
    ],
    genericMembers,
    namespaces: captures(NAMESPACE),
    hasDefaultImport: defaultImports.length > 0,
    loadsDynamically: LOADS_DYNAMICALLY.test(text),
    hasSupplied: !isOwn && mentionsSupplied(text),
    hasModifiers: !isOwn && MODIFIER.test([lists, genericMembers, aliases].join()),
    hasSecret: !isOwn && SECRET.test([lists, genericMembers, aliases].join()),
    hasWriteOnly: !isOwn && text.includes("@writeOnly"),
    hasConstraints: !isOwn && CONSTRAINT.test([lists, genericMembers, aliases].join()),
    hasTags: !isOwn && TAG.test([lists, genericMembers, aliases, text.match(PLAIN_TAG)].join()),
    passesQuery: !isOwn && QUERY_ARGUMENT.test(text),
    declaresPackage: text.includes("typemold") && DECLARES_PACKAGE.test(text),
  };
  scanned.set(fileName, mentions);
  return mentions;
}

export type Texts = Pick<Checker, "fileNames" | "textOf">;

export class Mentions {
  /** Every name that may stand for one of the compiled calls. */
  readonly callNames: ReadonlySet<string>;
  /** Some function may have a parameter that the compiler fills in. */
  readonly hasSupplied: boolean;
  readonly hasModifiers: boolean;
  readonly hasSecret: boolean;
  readonly hasWriteOnly: boolean;
  readonly hasTags: boolean;
  /** The files that may have a `declare module "typemold"`. */
  readonly declaringPackage: readonly string[];
  private readonly namespaces: ReadonlySet<string>;
  private readonly files = new Map<string, FileMentions>();
  private readonly memberAccess: RegExp;

  constructor(private readonly texts: Texts) {
    for (const fileName of texts.fileNames()) this.files.set(fileName, scan(fileName, texts.textOf(fileName)));
    const files = [...this.files.values()];
    const renames = new Map<string, string[]>();
    for (const [from, to] of files.flatMap((file) => file.renames)) {
      renames
        .set(from, renames.get(from) ?? [])
        .get(from)
        ?.push(to);
    }
    const withRenames = (names: readonly string[]) => {
      const all = new Set(names);
      for (const name of all) for (const renamed of renames.get(name) ?? []) all.add(renamed);
      return all;
    };
    this.callNames = withRenames(CALL_NAMES);
    this.namespaces = withRenames(files.flatMap((file) => file.namespaces));
    this.hasSupplied = files.some((file) => file.hasSupplied);
    this.hasModifiers =
      files.some((file) => file.hasModifiers) ||
      (files.some((file) => file.hasConstraints) && files.some((file) => file.passesQuery));
    this.hasSecret = files.some((file) => file.hasSecret);
    this.hasWriteOnly = files.some((file) => file.hasWriteOnly);
    this.hasTags = files.some((file) => file.hasTags);
    this.declaringPackage = [...this.files].flatMap(([name, file]) => (file.declaresPackage ? [name] : []));
    this.memberAccess = new RegExp(
      String.raw`(?<!${WORD.slice(0, -1)})(${WORD})\s*(?:(?:${COMMENT})\s*){0,8}[?!]?(?:\.\s*|\[["'])(${WORD})`,
      "gm",
    );
  }

  mayHaveCalls(fileName: string): boolean {
    if (/\.d\.([^/]+\.)?[cm]?ts$|\.json$/.test(fileName)) return false;
    return (this.hasSupplied || this.mayNameCall(fileName)) && !isGenerated(fileName, this.of(fileName).text);
  }

  mayNameCall(fileName: string): boolean {
    const { text, listed, genericMembers, loadsDynamically } = this.of(fileName);
    if (text.includes("typemold") || genericMembers.some((name) => this.callNames.has(name))) return true;
    for (const word of listed) if (this.callNames.has(word)) return true;
    if (loadsDynamically) return (text.match(WORDS) ?? []).some((word) => this.callNames.has(word));
    if (this.namespaces.size === 0) return false;
    return (text.includes("*") || [...listed].some((word) => this.namespaces.has(word))) && this.usesNamespace(text);
  }

  /** Whether the file may have a whole module in a variable, and so a call as a member of something. */
  mayHoldModule(fileName: string): boolean {
    const { listed, namespaces, hasDefaultImport, loadsDynamically } = this.of(fileName);
    if (hasDefaultImport || namespaces.length > 0 || loadsDynamically) return true;
    return [...listed].some((word) => word === "default" || this.namespaces.has(word));
  }

  private of(fileName: string): FileMentions {
    return this.files.get(fileName) ?? scan(fileName, this.texts.textOf(fileName));
  }

  private usesNamespace(text: string): boolean {
    const { memberAccess, namespaces, callNames } = this;
    memberAccess.lastIndex = 0;
    for (let match = memberAccess.exec(text); match; match = memberAccess.exec(text)) {
      const [whole, owner = "", member = ""] = match;
      if (namespaces.has(owner) && callNames.has(member)) return true;
      // The member may be a namespace itself.
      memberAccess.lastIndex = match.index + whole.length - member.length;
    }
    // `const { map } = api`
    return Array.from(text.matchAll(/\}\s*=\s*([\w$]+)/g)).some(([, owner = ""]) => namespaces.has(owner));
  }
}
