import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { MappingError } from "../../runtime/issues/errors.js";
import type { Result } from "../../runtime/issues/issue.js";
import { fromJsonLines } from "../../runtime/sources/index.js";
import { mapRecords } from "../../runtime/streams/map-each.js";
import { seeded } from "./fuzz.js";
import { ENCODINGS, onlyIssue } from "./helpers.js";

const accept = (value: unknown): Result<unknown> => ({ ok: true, value });

async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const list: T[] = [];
  for await (const item of items) list.push(item);
  return list;
}

function cut(whole: string | Uint8Array, size: number): (string | Uint8Array)[] {
  return Array.from({ length: Math.ceil(whole.length / size) }, (_, index) =>
    whole.slice(index * size, (index + 1) * size),
  );
}

const TEXT = '{"a":"é😀\u0a0a"}\r\n\r\n  \n[1]\r2';
const RECORDS = [{ a: "é😀\u0a0a" }, [1], 2];

test.each(Object.entries({ ...ENCODINGS, text: (text: string) => `\ufeff${text}` }))(
  "reads %s, cut anywhere",
  async (_, encode) => {
    expect(await collect(fromJsonLines(encode(TEXT)))).toEqual(RECORDS);
    expect(await collect(fromJsonLines(encode("1")))).toEqual([1]);
    for (let size = 1; size < 9; size++) expect(await collect(fromJsonLines(cut(encode(TEXT), size)))).toEqual(RECORDS);
  },
);

test("reads Node streams, web streams, mixed chunks and a reused buffer", async () => {
  const web = () => new Blob([TEXT]).stream();
  const readerOnly = { getReader: () => web().getReader() };
  for (const input of [Readable.from(cut(Buffer.from(TEXT), 3)), web(), readerOnly]) {
    expect(await collect(fromJsonLines(input))).toEqual(RECORDS);
  }
  expect(await collect(fromJsonLines([Buffer.from("[1"), ",2", Buffer.from("]\n3"), "4"]))).toEqual([[1, 2], 34]);
  function* reusing() {
    const buffer = Buffer.alloc(1);
    for (const byte of Buffer.from(TEXT)) yield buffer.fill(byte);
  }
  expect(await collect(fromJsonLines(reusing()))).toEqual(RECORDS);
});

test("a broken line fails alone, with its position and line", async () => {
  const bytes = Buffer.from('1\r\n\r\n{,\n"é"\n"much too long"\n5', "latin1");
  const results = await collect(mapRecords(fromJsonLines(cut(bytes, 2)), accept, { maxBytes: 8 }));
  expect(results).toMatchObject([
    { value: 1 },
    { issues: [{ code: "invalid_syntax", path: [1], params: { line: 3, column: 2 } }] },
    { issues: [{ code: "invalid_syntax", path: [2], received: "other bytes", params: { line: 4 } }] },
    { issues: [{ code: "too_long", path: [3], params: { line: 5, maxBytes: 8 } }] },
    { value: 5 },
  ]);
  await expect(collect(fromJsonLines(bytes))).rejects.toThrow(MappingError);
});

test("a line without end is reported at 16 MiB", async () => {
  function* endless() {
    for (;;) yield Buffer.alloc(1 << 20, "1");
  }
  for await (const result of mapRecords(fromJsonLines(endless()), accept)) {
    expect(onlyIssue(result).params).toEqual({ maxBytes: 16 * 2 ** 20, line: 1 });
    break;
  }
});

test("puts the record's position first in each path", async () => {
  const issue = { code: "custom", path: ["a"], expected: "", received: "", message: "" };
  const results = await collect(
    mapRecords([1, 2], (record) => (record === 1 ? accept(record) : { ok: false, issues: [issue] })),
  );
  expect(results).toEqual([accept(1), { ok: false, issues: [{ ...issue, path: [1, "a"] }] }]);
});

test("reads no further than asked, and closes the source on an early exit", async () => {
  let reads = 0;
  let closes = 0;
  function* lines() {
    try {
      for (;;) yield `${++reads}\n`;
    } finally {
      closes++;
    }
  }
  const node = Readable.from(["1\n", "2\n"]);
  const web = new ReadableStream({ pull: (controller) => controller.enqueue("1\n"), cancel: () => void closes++ });
  for (const source of [
    lines(),
    fromJsonLines(lines()),
    fromJsonLines(node),
    fromJsonLines({ getReader: () => web.getReader() }),
  ]) {
    for await (const result of mapRecords(source, accept)) if (result.ok) break;
  }
  expect([reads, closes, node.destroyed, web.locked]).toEqual([2, 3, true, false]);
});

test("understands a source from another copy of the package", async () => {
  vi.resetModules();
  const other = await import("../../runtime/sources/index.js");
  expect(other.fromJsonLines).not.toBe(fromJsonLines);
  expect(await collect(mapRecords(other.fromJsonLines("x\n1"), accept))).toMatchObject([{ ok: false }, { value: 1 }]);
});

test("input of the wrong kind is an issue", async () => {
  for (const source of [null as never, fromJsonLines(5 as never), fromJsonLines([{}] as never)]) {
    expect(await collect(mapRecords(source, accept))).toMatchObject([{ issues: [{ code: "invalid_type" }] }]);
  }
});

test("results do not depend on where chunks are cut", async () => {
  const bytes = fc.array(fc.constantFrom(0, 10, 10, 13, 32, 34, 49, 49, 0xa9, 0xc3, 0xd8, 0xfe, 0xff), {
    maxLength: 30,
    size: "max",
  });
  const read = (chunks: Iterable<string | Uint8Array>) =>
    collect(mapRecords(fromJsonLines(chunks, { maxBytes: 6 }), accept));
  const property = fc.asyncProperty(bytes, fc.integer({ min: 1, max: 5 }), async (list, size) => {
    for (const whole of [Uint8Array.from(list), String.fromCharCode(...list)]) {
      expect(await read(cut(whole, size))).toEqual(await read([whole]));
    }
  });
  await fc.assert(property, seeded(1000));
});

test("says so when the input is one JSON value over many lines", async () => {
  await expect(collect(fromJsonLines('[\n{"a":1}\n]'))).rejects.toThrow("not JSON Lines; read it with parse()");
});
