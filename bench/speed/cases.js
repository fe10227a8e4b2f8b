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

export const inputFrom = (text, { job }) => (job === "parse" ? text : JSON.parse(text));
