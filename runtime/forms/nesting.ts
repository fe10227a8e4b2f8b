import { MappingError } from "../issues/errors.js";
import type { IssueCode, PathKey } from "../issues/issue.js";
import { preview } from "../issues/preview.js";
import { longKeysIssue } from "../text/text-issues.js";
import { collides } from "../values/collisions.js";
import { asNumbered } from "./controls.js";

export const MAX_DEPTH = 32;
export const INDEX = /^(?:0|[1-9]\d*)$/;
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

export function tooDeepKey(path: readonly PathKey[], key: string): MappingError {
  return refusal("too_deep", path.slice(0, 1), key, `at most ${MAX_DEPTH} levels`, { maxDepth: MAX_DEPTH });
}

/** An index too long for a number is still an index, and is refused as one. */
export const positionOf = (index: string): number => Math.min(Number(index), Number.MAX_SAFE_INTEGER);

/** With no type to go by, `a[0].b[]` gives `["a", 0, "b", ""]`. A key that does not follow this grammar is one plain name. */
export function splitKey(key: string): PathKey[] {
  const name = /^[^.[\]]*/.exec(key)![0];
  if (name === "" || name === key) return [key];
  const path: PathKey[] = [name];
  const step = /\.([^.[\]]+)|\[([^[\]]*)\]/y;
  for (step.lastIndex = name.length; step.lastIndex < key.length;) {
    const match = step.exec(key);
    if (!match) return [key];
    const text = match[1] ?? match[2]!;
    path.push(INDEX.test(text) ? positionOf(text) : text);
    if (path.length > MAX_DEPTH) throw tooDeepKey(path, key);
  }
  return path;
}

function addField(root: Group, key: string, path: PathKey[], value: unknown, allowance: { groups: number }): void {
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
  // A flat object has the values of a repeated key in an array.
  if (field.kind === "value") return field.isList ? field.values.flat() : field.values[0];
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
  return asNumbered(Array.from({ length: lastIndex + 1 }, (_, index) => buildMember(index)));
}

/** Makes objects and lists of the fields of one form. Its methods throw a `MappingError` for keys that conflict or pass a limit. */
export class Nesting {
  private readonly root: Group = { kind: "object", members: new Map() };
  private readonly allowance = { groups: MAX_GROUPS, skips: MAX_SKIPPED_POSITIONS };

  /** In `path`, a number is a position in a list, and a last `""` stands for `[]`. */
  add(key: string, path: PathKey[], value: unknown): void {
    addField(this.root, key, path, value, this.allowance);
  }

  build(): Record<string, unknown> {
    return build(this.root, [], this.allowance) as Record<string, unknown>;
  }
}
