import { MappingError } from "../issues/errors.js";
import type { IssueCode, PathKey } from "../issues/issue.js";
import { preview } from "../issues/preview.js";
import { longKeysIssue, wrongInputIssue } from "../text/text-issues.js";
import { collides } from "../values/collisions.js";

/**
 * `URLSearchParams`, `FormData`, or any other list of names and values. The second form is how the first two look to
 * a project without the `dom.iterable` library.
 */
export type FormFields = Iterable<readonly [string, unknown]> | { getAll(name: string): unknown[] };

const MAX_DEPTH = 32;
/** For the whole form, so that many short keys cannot each ask for a long list. */
const MAX_SKIPPED_POSITIONS = 1000;
/** Objects and lists in the whole form. Each takes some hundred bytes of memory, and only two of a key. */
const MAX_GROUPS = 100_000;

/** The values sent under one name. */
interface Values {
  readonly kind: "value";
  readonly values: unknown[];
  isList: boolean;
}

interface Group {
  readonly kind: "object" | "list";
  readonly members: Map<PathKey, Field>;
}

type Field = Values | Group;

const KIND_NAMES = { value: "a value", object: "named fields", list: "numbered fields" };

function refusal(
  code: IssueCode,
  path: PathKey[],
  key: string,
  expected: string,
  params?: Record<string, unknown>,
): MappingError {
  const received = preview(key);
  const message = `expected ${expected}, got the form key ${received}`;
  return new MappingError([{ code, path, expected, received, message, ...(params && { params }) }]);
}

/** `a[0].b[]` gives `["a", 0, "b", ""]`. A key that does not follow this grammar is one plain name. */
function splitKey(key: string): PathKey[] {
  const name = /^[^.[\]]*/.exec(key)![0];
  if (name === "" || name === key) return [key];
  const path: PathKey[] = [name];
  const step = /\.([^.[\]]+)|\[([^[\]]*)\]/y;
  for (step.lastIndex = name.length; step.lastIndex < key.length;) {
    const match = step.exec(key);
    if (!match) return [key];
    const text = match[1] ?? match[2]!;
    // An index too long for a number is still an index, and is refused as one.
    path.push(/^(0|[1-9]\d*)$/.test(text) ? Math.min(Number(text), Number.MAX_SAFE_INTEGER) : text);
    if (path.length > MAX_DEPTH)
      throw refusal("too_deep", [name], key, `at most ${MAX_DEPTH} levels`, { maxDepth: MAX_DEPTH });
  }
  return path;
}

function addField(root: Group, key: string, value: unknown, allowance: { groups: number }): void {
  const path = splitKey(key);
  const appends = path.length > 1 && path.at(-1) === "";
  if (appends) path.pop();

  let group = root;
  for (const [depth, step] of path.entries()) {
    const next = path[depth + 1];
    // Servers disagree on where one item of `a[][b]` ends and the next begins.
    if (next === "")
      throw refusal("invalid_syntax", path.slice(0, depth + 1), key, 'an index in "[]" where more follows it');
    const kind = next === undefined ? "value" : typeof next === "number" ? "list" : "object";
    let field = group.members.get(step);
    if (!field) {
      if (collides(group.members, step)) throw new MappingError([longKeysIssue()]);
      if (kind !== "value" && --allowance.groups < 0) {
        const params = { limit: MAX_GROUPS, max: MAX_GROUPS, inclusive: true, unit: "items" };
        throw refusal("too_big", [], key, `at most ${MAX_GROUPS} objects and lists in a form`, params);
      }
      field = kind === "value" ? { kind, values: [], isList: false } : { kind, members: new Map() };
      group.members.set(step, field);
    }
    if (field.kind !== kind) {
      throw refusal("duplicate_key", path.slice(0, depth + 1), key, `${KIND_NAMES[field.kind]}, as in an earlier key`);
    }
    if (field.kind === "value") field.isList = field.values.push(value) > 1 || appends;
    else group = field;
  }
}

function build(field: Field, path: PathKey[], allowance: { skips: number }): unknown {
  if (field.kind === "value") return field.isList ? field.values : field.values[0];
  const buildMember = (key: PathKey) => {
    const member = field.members.get(key);
    return member && build(member, [...path, key], allowance);
  };
  // `Object.fromEntries` defines own properties, so `__proto__` is a key like any other.
  if (field.kind === "object")
    return Object.fromEntries(Array.from(field.members.keys(), (key) => [key, buildMember(key)]));

  let lastIndex = 0;
  for (const index of field.members.keys()) lastIndex = Math.max(lastIndex, index as number);
  const limit = field.members.size - 1 + allowance.skips;
  if (lastIndex > limit) {
    throw refusal("too_big", path, `[${lastIndex}]`, `an index of at most ${limit}`, {
      limit,
      max: limit,
      inclusive: true,
    });
  }
  allowance.skips = limit - lastIndex;
  // Gaps stay, so that the path of a later issue is still the name of its field.
  return Array.from({ length: lastIndex + 1 }, (_, index) => buildMember(index));
}

/** What a browser sends for a file input with no file chosen. */
function isUnchosenFile(value: unknown): boolean {
  const file = value as { name?: unknown; size?: unknown } | null | undefined;
  return file?.size === 0 && file.name === "";
}

/**
 * Nests the fields of a form or query string: `a[b]` and `a.b` make objects, and `a[]`, `a[0]` and repeated keys make
 * arrays. Values stay text, so map the result with `coerce`.
 * @throws {MappingError} for keys that conflict, nest too deeply or too often, or hold a huge index.
 * @example map<Search>(fromForm(url.searchParams), { coerce: true });
 */
export function fromForm(fields: FormFields): Record<string, unknown> {
  if (typeof fields !== "object" || fields === null || !(Symbol.iterator in fields)) {
    throw new MappingError([wrongInputIssue("URLSearchParams or FormData", fields)]);
  }
  const root: Group = { kind: "object", members: new Map() };
  const allowance = { groups: MAX_GROUPS, skips: MAX_SKIPPED_POSITIONS };
  for (const [key, value] of fields) if (!isUnchosenFile(value)) addField(root, key, value, allowance);
  return build(root, [], allowance) as Record<string, unknown>;
}
