import { lstatSync } from "node:fs";
import { basename } from "node:path";
import { hasMark, MARK } from "../../read/calls/generated-files.js";
import { readMarkedText } from "../project/marked-text.js";
import { isFile } from "../project/tsconfig.js";

/** The functions that are added are plain JavaScript, and the rest is checked in the mold file. */
export const headingFor = (mold: string): string =>
  `${MARK}${basename(mold)}. Do not edit.\n/* eslint-disable */\n// @ts-nocheck\n\n`;

/** Git may check out either kind of line ending, and editors differ on how a file ends. */
export const normalized = (text: string): string => `${text.replace(/\r\n?/g, "\n").trimEnd()}\n`;

export type Existing = { readonly kind: "missing" | "foreign" } | { readonly kind: "ours"; readonly text: string };

/** What is in the place of an output. An empty file, as a full disk leaves, holds nothing to lose. */
export function existingAt(output: string): Existing {
  if (!isFile(output)) return { kind: lstatSync(output, { throwIfNoEntry: false }) ? "foreign" : "missing" };
  const { text } = readMarkedText(output);
  if (text === "") return { kind: "missing" };
  return hasMark(text) ? { kind: "ours", text: normalized(text) } : { kind: "foreign" };
}
