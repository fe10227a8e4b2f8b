import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, test } from "vitest";
import { MappingError } from "../../runtime/issues/errors.js";
import type { Result } from "../../runtime/issues/issue.js";
import { fromJsonArray, type JsonArrayInput } from "../../runtime/sources/index.js";
import { mapRecords } from "../../runtime/streams/map-each.js";
import { nearMisses, seeded } from "./fuzz.js";

const accept = (value: unknown): Result<unknown> => ({ ok: true, value });

/** Each item, or "!" and the issue. */
async function read(input: JsonArrayInput, maxBytes?: number): Promise<unknown[]> {
  const list: unknown[] = [];
  for await (const result of mapRecords(fromJsonArray(input, { ...(maxBytes && { maxBytes }) }), accept))
    list.push(result.ok ? result.value : `!${result.issues.map(({ path, message }) => `${path[0]} ${message}`)}`);
  return list;
}

/** One buffer is filled again and again, as some sources do. */
function* cut(whole: string | Uint8Array, size: number) {
  const buffer = new Uint8Array(size);
  for (let at = 0; at < whole.length; at += size) {
    const piece = whole.slice(at, at + size);
    yield typeof piece === "string" ? piece : (buffer.set(piece), buffer.subarray(0, piece.length));
  }
}

/** What is read, which must be the same for text and bytes however they are cut. */
async function readEveryWay(text: string, maxBytes?: number): Promise<unknown[]> {
  const whole = await read(text, maxBytes);
  for (const size of [1, 2, 5, 1000])
    for (const input of [text, Buffer.from(text)]) expect(await read(cut(input, size), maxBytes), text).toEqual(whole);
  return whole;
}

const isFault = (item: unknown) => typeof item === "string" && item.startsWith("!");
const TEXT = '\r\n[ {"a": "],\\"é😀\\\\",\r\n "b": [[], {}]},-1.5e3 ,"日",null,\t[true],12\r\n]\n';

test("reads the items, with or without a byte-order mark, from any kind of input", async () => {
  const items = JSON.parse(TEXT);
  expect(await readEveryWay(TEXT)).toEqual(items);
  expect(await readEveryWay(`\ufeff${TEXT}`)).toEqual(items);
  expect(await readEveryWay(" [ ] ")).toEqual([]);
  expect(await read(Readable.from([Buffer.from('["é'), 'a",1', Buffer.from("2]")]))).toEqual(["éa", 12]);
  expect(await read(new Blob([TEXT]).stream())).toEqual(items);
});

test("an array that is cut short anywhere gives whole items only, and then a fault", async () => {
  const bytes = Buffer.from(TEXT);
  for (let length = 0; length <= bytes.lastIndexOf("]"); length++) {
    const results = await read(bytes.subarray(0, length));
    expect(results.pop()).toMatch(length < 3 ? "the text is empty" : "cut short");
    expect(results).toEqual(JSON.parse(TEXT).slice(0, results.length));
  }
});

test("it accepts just what JSON.parse does, and stops at the first fault", async () => {
  for (const text of fc.sample(nearMisses([TEXT.replace("😀", ""), "[1,[2],{}]"], '[]{}",:\\ \n\r1é/'), seeded(600))) {
    const results = await readEveryWay(text);
    let expected: unknown;
    try {
      expected = JSON.parse(text);
    } catch {
      // It stays undefined.
    }
    if (Array.isArray(expected)) expect(results).toEqual(expected);
    else expect(results.findIndex(isFault), text).toBe(Math.max(results.length - 1, 0));
  }
});

test.each([
  ["[1 // one\n]", "comments are not allowed"],
  ["```json\n[]", "a Markdown code fence is not JSON"],
  ["[1] [2]", '!1 invalid JSON at line 1, column 5: expected nothing after the array, got "["'],
  ["[1,\r\n]", "!1 invalid JSON at line 2, column 1: a trailing comma is not allowed"],
  ['["é😀" {}]', '!1 invalid JSON at line 1, column 8: expected "," or "]", got "{"'],
  ['["日",{"a":,},2]', '!1 invalid JSON at line 1, column 11: expected a value, got ","'],
  ['[{\r\n},\r{\n"a":"b\n},2]', "!1 invalid JSON at line 4, column 7: line break in a string"],
  ['{"a":1}\n{"a":2}', "read one value with parse(), and lines with fromJsonLines()"],
])("%j is refused, with its position", async (text, message) => {
  expect((await readEveryWay(text)).at(-1)).toContain(message);
});

test("another encoding is named", async () => {
  const inputs = [Buffer.from('["é"]', "latin1"), ...["[1]", "\ufeff[]"].map((it) => Buffer.from(it, "utf16le"))];
  for (const bytes of inputs) expect(await read(bytes)).toEqual([expect.stringContaining("save it as UTF-8")]);
});

test("an item over the limit fails alone, and at once", async () => {
  const tooLong = "!1 the item at line 1, column 10 is longer than 8 bytes (maxBytes)";
  expect(await readEveryWay('["é😀",  ["]",[1,2]], 3]', 8)).toEqual(["é😀", tooLong, 3]);
  expect(await readEveryWay('["é😀",  ["abcdefgh\n,3]', 8)).toEqual([
    "é😀",
    tooLong,
    expect.stringMatching("never closed"),
  ]);

  let isClosed = false;
  function* endless() {
    try {
      for (yield '["'; ;) yield "x".repeat(1_000_000);
    } finally {
      isClosed = true;
    }
  }
  await expect(fromJsonArray(endless())[Symbol.asyncIterator]().next()).rejects.toThrow(MappingError);
  expect(isClosed).toBe(true);
});
