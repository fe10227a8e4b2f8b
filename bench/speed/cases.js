// Inputs reach the other processes as JSON text, so that there they have the hidden classes that JSON.parse gives.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BUILT } from "../support/paths.js";

const FOLDER = join(BUILT, "cases");

export async function writeCases({ id, cases }) {
  const texts = (await cases()).map(({ input, expected = input }) => [JSON.stringify(input), JSON.stringify(expected)]);
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, `${id}.json`), JSON.stringify(texts));
  return texts.length;
}

/** Pairs of JSON text: the input, and the expected result. */
export const readCases = ({ id }) => JSON.parse(readFileSync(join(FOLDER, `${id}.json`), "utf8"));

const CHUNK_BYTES = 65_536;

export function inputFrom(text, { job, form }) {
  if (job !== "parse") return JSON.parse(text);
  if (form === "indented") return Buffer.from(JSON.stringify(JSON.parse(text), null, 2)).toString();
  if (form !== "lines") return form === "bytes" ? Buffer.from(text) : text;
  const bytes = Buffer.from(JSON.parse(text).reduce((lines, record) => `${lines}${JSON.stringify(record)}\n`, ""));
  const starts = Array.from({ length: Math.ceil(bytes.length / CHUNK_BYTES) }, (_, index) => index * CHUNK_BYTES);
  return starts.map((start) => bytes.subarray(start, start + CHUNK_BYTES));
}
