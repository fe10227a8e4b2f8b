import { branches, joined, js, lines, when, type Code } from "../code/code.js";

// Keys and literals are recognised by their bytes, several at a time, so no string is made for them.

/** `body` runs where `text` stands at the position `at`, and must not fall through. */
export interface Candidate {
  readonly text: string;
  readonly body: Code;
}

const WORD = 4;
/** With fewer, comparing each in turn is as quick as a `switch`. */
const MIN_SWITCHED = 3;

export const NEEDS_VIEW = js`const view = mold.scanView();`;

const bytesOf = (text: string) => new DataView(new TextEncoder().encode(text).buffer);

export const byteLength = (text: string): number => bytesOf(text).byteLength;

const place = (offset: number) => js`at${when(offset > 0, js` + ${offset}`)}`;

/** Compares the bytes from `from` on. The last word may overlap the one before. */
function comparisons(text: string, from: number): Code[] {
  const bytes = bytesOf(text);
  const { byteLength: length } = bytes;
  const tests: Code[] = [];
  for (let done = from; done < length;) {
    if (length >= WORD && length - done > 1) {
      const at = Math.min(done, length - WORD);
      tests.push(js`view.getInt32(${place(at)}, true) === ${bytes.getInt32(at, true)}`);
      done += WORD;
    } else {
      tests.push(js`view.getUint8(${place(done)}) === ${bytes.getUint8(done++)}`);
    }
  }
  return tests;
}

export function standsHere(text: string): Code {
  return joined(comparisons(text, 0), " && ");
}

/** The numbers say nothing to a reader, so a comment has the text. */
function arm({ text, body }: Candidate, from: number): Code {
  const tests = comparisons(text, from);
  const comment = js`// ${text.replace(/^"(.*)":?$/, "$1")}`;
  return lines([comment, tests.length > 0 ? branches([[joined(tests, " && "), body]]) : body]);
}

/** Statements that run the body of the first candidate that is there, or else go on. */
export function matchAny(candidates: readonly Candidate[]): Code {
  const long = candidates.filter(({ text }) => byteLength(text) >= WORD);
  if (long.length < MIN_SWITCHED) return lines(candidates.map((it) => arm(it, 0)));
  const groups = new Map<number, Candidate[]>();
  for (const candidate of long) {
    const word = bytesOf(candidate.text).getInt32(0, true);
    groups.set(word, [...(groups.get(word) ?? []), candidate]);
  }
  const cases = [...groups].map(([word, group]) => {
    const isCertain = group.some(({ text }) => byteLength(text) === WORD);
    return js`case ${word}: {\n${lines([...group.map((it) => arm(it, WORD)), when(!isCertain, js`break;`)])}\n}`;
  });
  const short = candidates.filter((it) => !long.includes(it));
  return lines([js`switch (view.getInt32(at, true)) {\n${cases}\n}`, ...short.map((it) => arm(it, 0))]);
}
