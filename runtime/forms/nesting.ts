import { MappingError } from "../issues/errors.js";
import type { IssueCode, PathKey } from "../issues/issue.js";
import { preview } from "../issues/preview.js";
import { setKey } from "../mapping/keys.js";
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

/** The position of the next ".", "[" or "]", or the key's length. Between brackets, a dot is part of the name. */
export function endOfName(key: string, start: number, isInBrackets: boolean): number {
  let at = start;
  while (at < key.length && key[at] !== "[" && key[at] !== "]" && (isInBrackets || key[at] !== ".")) at++;
  return at;
}

const stepOf = (text: string): PathKey => (text.charCodeAt(0) <= 57 && INDEX.test(text) ? positionOf(text) : text);

/** With no type to go by, `a[0].b[]` gives `["a", 0, "b", ""]`. A key that does not follow this grammar is one plain name. */
export function splitKey(key: string): PathKey[] {
  let at = endOfName(key, 0, false);
  if (at === 0 || at === key.length) return [key];
  const path: PathKey[] = [key.slice(0, at)];
  while (at < key.length) {
    const isInBrackets = key[at] === "[";
    const end = endOfName(key, at + 1, isInBrackets);
    if (isInBrackets ? key[end] !== "]" : key[at] !== "." || end === at + 1) return [key];
    if (path.push(stepOf(key.slice(at + 1, end))) > MAX_DEPTH) throw tooDeepKey(path, key);
    at = isInBrackets ? end + 1 : end;
  }
  return path;
}

function addField(root: Group, key: string, path: PathKey[], value: unknown, allowance: { groups: number }): void {
  const appends = path.length > 1 && path.at(-1) === "";
  if (appends) path.pop();

  let group = root;
  for (let depth = 0; depth < path.length; depth++) {
    const step = path[depth] as PathKey;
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
      if (kind === "value") return void group.members.set(step, { kind, values: [value], isList: appends });
      group.members.set(step, (field = { kind, members: new Map() }));
    }
    if (field.kind !== kind) {
      throw refusal("duplicate_key", path.slice(0, depth + 1), key, `${KIND_NAMES[field.kind]}, as in an earlier key`);
    }
    if (field.kind === "value") field.isList = field.values.push(value) > 1;
    else group = field;
  }
}

function build(field: Field, path: PathKey[], allowance: { skips: number }): unknown {
  // A flat object has the values of a repeated key in an array.
  if (field.kind === "value") return field.isList ? field.values.flat() : field.values[0];
  const buildMember = (key: PathKey, member: Field | undefined) => {
    path.push(key);
    const built = member && build(member, path, allowance);
    path.pop();
    return built;
  };
  if (field.kind === "object") {
    const object = {};
    for (const [key, member] of field.members) setKey(object, key as string, buildMember(key, member));
    return object;
  }

  let lastIndex = 0;
  for (const index of field.members.keys()) lastIndex = Math.max(lastIndex, index as number);
  const limit = field.members.size - 1 + allowance.skips;
  if (lastIndex > limit) {
    throw refusal("too_big", [...path], `[${lastIndex}]`, `an index of at most ${limit}`, {
      limit,
      max: limit,
      inclusive: true,
    });
  }
  allowance.skips = limit - lastIndex;
  // Gaps stay, so that the path of a later issue is still the name of its field.
  const list = new Array<unknown>(lastIndex + 1);
  for (let index = 0; index <= lastIndex; index++) list[index] = buildMember(index, field.members.get(index));
  return asNumbered(list);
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
