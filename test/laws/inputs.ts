import type { Dice } from "../support/quick-path/dice.js";

export const MARKERS = {
  secret: { text: "hunter2", number: 987654 },
  unwritten: { text: "hunter2-unwritten", number: 987655 },
  forged: "forged",
};
export const IN_NO_ISSUE = /hunter2|98765[45]/;
export const IN_NO_OUTPUT = /unwritten|987655/;

/** What the generated checks and converters refuse. */
export const VETO = "veto";

interface Note {
  readonly isSecret?: boolean;
  /** A list for which a lone value may stand. */
  readonly takesLone?: boolean;
  /** Values of the right kind that break a rule. */
  readonly bad?: readonly unknown[];
}

/** A part of a draft, which is input that still says what its parts are. */
export class Noted {
  constructor(
    readonly value: unknown,
    readonly note: Note,
  ) {}
}

const isContainer = (value: unknown): value is object => typeof value === "object" && value !== null;

function rebuilt(like: object, entries: [string, unknown][]): unknown {
  return Array.isArray(like) ? entries.map(([, it]) => it) : Object.fromEntries(entries);
}

/** Such an object may be rows under their names, so it is not taken for an item. */
function hasOnlyUnknownKeys(item: unknown): boolean {
  const ignored = `${MARKERS.unwritten.text} ${MARKERS.forged}`;
  const entries = isContainer(item) ? Object.entries(item) : [];
  const isUnknown = ([key, value]: [string, unknown]) =>
    ["added", MARKERS.secret.text].includes(key) || value === ignored;
  return entries.length > 0 && entries.every(isUnknown);
}

/** The JSON of a draft. Under `asLone`, each list of one that may be is given as its item. */
export function finish(draft: unknown, asLone = false): unknown {
  if (draft instanceof Noted) {
    const value = finish(draft.value, asLone);
    if (!asLone || !draft.note.takesLone || !Array.isArray(value) || value.length !== 1) return value;
    // `null` and a blank mean no list at all, and a list is not a lone value.
    const [item] = finish(draft.value) as unknown[];
    return item === null || item === "" || Array.isArray(item) || hasOnlyUnknownKeys(item) ? value : value[0];
  }
  if (!isContainer(draft)) return draft;
  return rebuilt(
    draft,
    Object.entries(draft)
      .map(([key, it]): [string, unknown] => [key, finish(it, asLone)])
      .filter(([, it]) => it !== undefined),
  );
}

export interface Spoiled {
  readonly draft: unknown;
  readonly breaksRule: boolean;
}

const STRANGERS = [null, true, 0, 1.25, 13, "", "x", "5", VETO, [], [null], ["x"], {}];
const { text, number } = MARKERS.secret;
const MARKED_STRANGERS = [text, number, [text], `${text},${text}`, `${text} ${VETO}`, { [text]: text }];

const holdsSecret = (draft: unknown): boolean =>
  draft instanceof Noted
    ? draft.note.isSecret === true || holdsSecret(draft.value)
    : isContainer(draft) && Object.values(draft).some(holdsSecret);

/** Copies of a draft with one part replaced, removed or added. What replaces a secret, or its parent, has a marker. */
export function spoil(draft: unknown, dice: Dice, isSecret = false): Spoiled[] {
  const other = (it: unknown) => ({ draft: it, breaksRule: false });
  const within = (spoiled: Spoiled[], wrap: (part: unknown) => unknown) =>
    spoiled.map((it) => ({ ...it, draft: wrap(it.draft) }));
  if (draft instanceof Noted) {
    const { value, note } = draft;
    const broken = (note.bad ?? []).map((it) => ({ draft: it, breaksRule: true }));
    return [...broken, ...within(spoil(value, dice, isSecret || note.isSecret), (it) => new Noted(it, note))];
  }
  const marked = isSecret ? MARKED_STRANGERS : holdsSecret(draft) ? [text, number] : [];
  const own = [...marked, ...dice.list(4, () => dice.pick(STRANGERS)), VETO].map(other);
  if (!isContainer(draft)) return own;
  const entries = Object.entries(draft);
  return [
    ...own,
    other(rebuilt(draft, [...entries, ["added", 1]])),
    ...entries.flatMap(([key, value], i) => [
      // An item that moved up would no longer be what its note says.
      ...(Array.isArray(draft) && i < entries.length - 1 ? [] : [other(rebuilt(draft, entries.toSpliced(i, 1)))]),
      ...within(spoil(value, dice, isSecret), (it) => rebuilt(draft, entries.with(i, [key, it]))),
    ]),
  ];
}
