import { readFileSync, statSync } from "node:fs";
import { basename, extname } from "node:path";
import { fileURLToPath } from "node:url";
import { MappingError } from "../../runtime/issues/errors.js";
import type { Result } from "../../runtime/issues/issue.js";
import { preview } from "../../runtime/issues/preview.js";
import { decode, withoutByteOrderMark } from "../../runtime/text/encoding.js";
import { noteSpellings } from "../../runtime/text/exact-digits.js";
import type { TextSource } from "../../runtime/text/inspection.js";
import { restoreIntegers } from "../../runtime/text/long-integers.js";
import { parseJson } from "../../runtime/text/parse-json.js";
import { DEFAULT_MAX_BYTES } from "../../runtime/text/read-text.js";
import { noteRepeatedKeys } from "../../runtime/text/repeated-keys.js";
import { spellingsOf } from "../../runtime/text/spellings.js";
import { failure, syntaxIssue, tooLongIssue } from "../../runtime/text/text-issues.js";
import { followIntoMerges } from "./merged-data.js";
import { parseEnv } from "./parse-env.js";
import { parseYaml } from "./parse-yaml.js";
import { withoutComments } from "./without-comments.js";
import { DEFAULT_MAX_YAML_BYTES } from "./yaml-size.js";

/** The options of `fromFile`. */
export interface FileOptions {
  /** The size of the file. The default is 256 MiB for JSON, 16 MiB with comments, and 64 KiB for an env file. For YAML it is 2 MiB, and 250,000 tokens. */
  readonly maxBytes?: number;
}

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "this is a directory",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
};

function readBytes(file: string, maxBytes: number): Result<Uint8Array> {
  try {
    const bytes = statSync(file).size > maxBytes ? undefined : readFileSync(file);
    // A pipe has no size until it has been read.
    return !bytes || bytes.length > maxBytes ? failure(tooLongIssue("the file", maxBytes)) : { ok: true, value: bytes };
  } catch (error) {
    const { code: reason = "unknown", message } = error as NodeJS.ErrnoException;
    return failure({
      code: "unreadable_file",
      path: [],
      expected: "a readable file",
      received: reason,
      message: `cannot be read: ${READ_FAILURES[reason] ?? message} (${reason})`,
      params: { reason },
    });
  }
}

/** The type is not known yet, so whatever some type could ask of the text is noted. */
function leaveNotes(data: unknown, source: TextSource): unknown {
  const spelled = spellingsOf(data, source);
  noteSpellings(spelled);
  followIntoMerges(spelled);
  return noteRepeatedKeys(restoreIntegers(data, spelled), source);
}

function formatOf(file: string): "json" | "jsonc" | "yaml" | "env" | undefined {
  const extension = extname(file).slice(1).toLowerCase();
  if (extension === "json" || extension === "jsonc" || extension === "env") return extension;
  if (extension === "yaml" || extension === "yml") return "yaml";
  return /^\.env(\.|$)/i.test(basename(file)) ? "env" : undefined;
}

const MAX_BYTES = { json: DEFAULT_MAX_BYTES, jsonc: 2 ** 24, yaml: DEFAULT_MAX_YAML_BYTES, env: 2 ** 16 };

function readData(file: string, maxBytes: number | undefined): Result<unknown> {
  const format = formatOf(file);
  if (!format) {
    const expected = "a .env, .jsonc, .json, .yaml or .yml file";
    const message = `expected ${expected}; for another, read it and give parse() a parser in the "format" option`;
    return failure({ code: "unsupported_file", path: [], expected, received: preview(extname(file)), message });
  }
  const bytes = readBytes(file, maxBytes ?? MAX_BYTES[format]);
  if (!bytes.ok) return bytes;
  const decoded = decode(bytes.value);
  if (typeof decoded !== "string") return failure(decoded);
  const written = withoutByteOrderMark(decoded);
  if (format === "env") return parseEnv(written);
  const text = format === "jsonc" ? withoutComments(written) : written;
  const isJson = format !== "yaml";
  if (!/\S/.test(text))
    return failure(syntaxIssue(isJson ? "JSON" : "YAML", "nothing", "the file is empty", { line: 1, column: 1 }));
  return isJson ? parseJson(text, leaveNotes) : parseYaml(text, maxBytes === undefined);
}

/**
 * The data of a `.json`, `.jsonc`, `.yaml` or `.yml` file, or of an env file such as `.env.local`, read synchronously.
 * @param path A path, or a `file:` URL as an object or as text.
 * @throws {MappingError} that names the file, the cause and, where there is one, the line.
 * @example const config = map<{ port: number }>(fromFile("config.yaml"));
 */
export function fromFile(path: string | { readonly href: string }, options?: FileOptions): unknown {
  const location = typeof path === "string" ? path : path.href;
  const file = location.startsWith("file://") ? fileURLToPath(location) : location;
  const data = readData(file, options?.maxBytes);
  if (data.ok) return data.value;
  throw new MappingError(
    data.issues.map((issue) => ({ ...issue, message: `${file}: ${issue.message}`, params: { ...issue.params, file } })),
  );
}
