import { getKey, isObject } from "../mapping/keys.js";
import { declaredKeys } from "./layouts.js";
import { candidatesFor, countKeysUsed, type Choice, type Member } from "./members.js";

export interface Shortlist {
  /** The members whose tag and required keys the input has. */
  readonly possible: readonly Member[];
  /** If the first member fits, only this many need trying. The others could add nothing to its result. */
  readonly needed: number;
}

/** A tree of the tags and keys that inputs have had, one a level. */
interface Branch {
  readonly next: Map<unknown, Branch>;
  shortlist?: Shortlist;
}

interface Memory {
  readonly root: Branch;
  /** The tags and keys that the members name. Nothing else of the input's is kept. */
  readonly words: ReadonlySet<unknown>;
  room: number;
}

/** Input can put its keys in any number of orders, so only so many are remembered. */
const MAX_BRANCHES = 4096;

const memories = /* @__PURE__ */ new WeakMap<Choice, Memory>();

/** Nothing for an instance, which may have more than its own keys, and which a member may want as it is. */
export function plainKeysOf(input: unknown): string[] | undefined {
  if (!isObject(input)) return undefined;
  const prototype: unknown = Object.getPrototypeOf(input);
  const isPlain = prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
  return isPlain ? Object.keys(input) : undefined;
}

/** A shortlist depends on the tag and the keys alone, and real input has few combinations of them. */
export function shortlist(
  choice: Choice,
  tag: unknown,
  input: unknown,
  keys: readonly string[] | undefined,
): Shortlist {
  if (!keys) return draw(choice, tag, input);
  const memory = memoryOf(choice);
  let branch = follow(memory, memory.root, memory.words.has(tag) ? tag : memory);
  for (const key of keys) if (branch && memory.words.has(key)) branch = follow(memory, branch, key);
  if (branch?.shortlist) return branch.shortlist;
  const drawn = draw(choice, tag, Object.fromEntries(keys.map((key) => [key, true])));
  if (branch) branch.shortlist = drawn;
  return drawn;
}

function memoryOf(choice: Choice): Memory {
  let memory = memories.get(choice);
  if (!memory) {
    const words = new Set(choice.members.flatMap((member) => [...(member.tags ?? []), ...declaredKeys(member)]));
    memories.set(choice, (memory = { root: { next: new Map() }, words, room: MAX_BRANCHES }));
  }
  return memory;
}

function follow(memory: Memory, branch: Branch, word: unknown): Branch | undefined {
  let next = branch.next.get(word);
  if (!next && memory.room > 0) {
    memory.room--;
    branch.next.set(word, (next = { next: new Map() }));
  }
  return next;
}

function draw(choice: Choice, tag: unknown, input: unknown): Shortlist {
  const isThere = (key: string) => key in (input as object);
  const possible = candidatesFor(choice, tag).filter(({ required = [] }) => required.every(isThere));
  if (possible.length < 2 || !possible.every(({ parts }) => parts)) return { possible, needed: possible.length };

  const [main, ...others] = possible.sort((a, b) => countKeysUsed(b, input) - countKeysUsed(a, input)) as [Member];
  const mainKeys = new Set(declaredKeys(main));
  const adds = (other: Member) =>
    declaredKeys(other).some(
      (key) => isThere(key) && (!mainKeys.has(key) || getKey(main.parts ?? {}, key) !== getKey(other.parts ?? {}, key)),
    );
  const needed = [main, ...others.filter(adds)];
  return { possible: [...new Set([...needed, ...others])], needed: needed.length };
}
