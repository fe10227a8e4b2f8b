import { createHash } from "node:crypto";
import { lstatSync } from "node:fs";
import { basename } from "node:path";
import { hasMark, MARK } from "../../read/calls/generated-files.js";
import { readMarkedText } from "../project/marked-text.js";
import { isFile } from "../project/tsconfig.js";

/** Git may check out either kind of line ending, and editors differ on how a file ends. */
export const normalized = (text: string): string => `${text.replace(/\r\n?/g, "\n").trimEnd()}\n`;

const SEAL = /^\/\/ Checksum: (\w+)\n/m;

const checksumOf = (text: string) => createHash("sha256").update(text).digest("hex").slice(0, 16);

/** The functions that are added are plain JavaScript, and the rest is checked in the mold file. */
export function withHeading(body: string, mold: string): string {
  const headed = (seal: string) =>
    body.replace(
      /^(#!.*\n)?/,
      (shebang) => `${shebang}${MARK}${basename(mold)}. Do not edit.\n${seal}/* eslint-disable */\n// @ts-nocheck\n\n`,
    );
  return headed(`// Checksum: ${checksumOf(normalized(headed("")))}\n`);
}

/** Only what is `intact` can be made again. With no checksum, a file is `unsealed`, and may have been edited or not. */
export type Existing =
  { readonly kind: "missing" | "foreign" | "edited" | "unsealed" } | { readonly kind: "intact"; readonly text: string };

/** What is in the place of an output. An empty file, as a full disk leaves, holds nothing to lose. */
export function existingAt(output: string): Existing {
  if (!isFile(output)) return { kind: lstatSync(output, { throwIfNoEntry: false }) ? "foreign" : "missing" };
  const { text } = readMarkedText(output);
  if (text === "") return { kind: "missing" };
  if (!hasMark(text)) return { kind: "foreign" };
  const whole = normalized(text);
  const [, checksum] = SEAL.exec(whole) ?? [];
  if (checksum === undefined) return { kind: "unsealed" };
  return checksum === checksumOf(whole.replace(SEAL, "")) ? { kind: "intact", text: whole } : { kind: "edited" };
}
