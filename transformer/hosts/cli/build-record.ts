import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import type { Compilation, Memory } from "../project/compilation.js";
import { findUp } from "../project/paths.js";
import { stampOf } from "../project/stamps.js";
import type { BuildSettings } from "./builder.js";
import { VERSION } from "./version.js";

interface Contents {
  readonly memory: Memory | undefined;
  /** For each source file with calls, the stamps of its outputs. */
  readonly outputs: Map<string, Map<string, string>>;
}

function hashOf(data: unknown): string {
  // Not imported, as only an incremental build should pay for loading it.
  const { createHash } = process.getBuiltinModule("node:crypto");
  return createHash("sha256").update(JSON.stringify(data)).digest("hex").slice(0, 16);
}

function readContents(path: string | undefined): Contents | undefined {
  try {
    return path === undefined ? undefined : deserialize(readFileSync(path));
  } catch {
    return undefined;
  }
}

/**
 * What the last build compiled and wrote. The compiler's own record does not do: it does not know that a type can
 * affect JavaScript, nor whether plain `tsc` has written over the outputs since.
 */
export class BuildRecord {
  readonly #path: string | undefined;
  #last: Contents;
  #written = new Map<string, Set<string>>();

  /** It outlives the process only for an incremental project. Losing it costs time and nothing else. */
  constructor({ tsconfig, flags }: BuildSettings, compilerVersion: string, isIncremental: boolean) {
    const packages = isIncremental ? findUp(dirname(tsconfig), "node_modules") : undefined;
    this.#path = packages && join(packages, ".cache/typemold", hashOf([VERSION, compilerVersion, tsconfig, flags]));
    this.#last = readContents(this.#path) ?? { memory: undefined, outputs: new Map() };
  }

  get memory(): Memory | undefined {
    return this.#last.memory;
  }

  /** Whether the last build compiled calls in this file. */
  knows(source: string): boolean {
    return this.#last.outputs.has(source) || this.#last.memory?.changes.has(source) === true;
  }

  /** Those of `sources` that have calls, or had some, and whose outputs on disk may not be the right ones. */
  outdated(sources: readonly string[], compilation: Compilation): string[] {
    return sources.filter((source) => {
      const changes = compilation.changesOf(source);
      const outputs = this.#last.outputs.get(source);
      if (this.#written.has(source) || (!changes && !outputs)) return false;
      if (!changes || !outputs || changes !== this.#last.memory?.changes.get(source)) return true;
      return [...outputs].some(([output, stamp]) => stampOf(output) !== stamp);
    });
  }

  /** One of the files that this build, or the last, made of a source. */
  outputOf(source: string): string | undefined {
    const [output] = this.#written.get(source) ?? this.#last.outputs.get(source)?.keys() ?? [];
    return output;
  }

  noteOutput(source: string, output: string): void {
    this.#written.set(source, (this.#written.get(source) ?? new Set<string>()).add(output));
  }

  /** Ends a build that brought every output up to date. */
  commit(compilation: Compilation): void {
    const { outputs } = this.#last;
    for (const [source, written] of this.#written) {
      if (!compilation.changesOf(source)) outputs.delete(source);
      else outputs.set(source, new Map([...written].map((output) => [output, stampOf(output)])));
    }
    this.#written = new Map();
    this.#last = { memory: compilation.memory, outputs };
    if (this.#path === undefined) return;
    try {
      mkdirSync(dirname(this.#path), { recursive: true });
      writeFileSync(this.#path, serialize(this.#last));
    } catch {
      // node_modules may be read-only.
    }
  }
}

/** An untouched file does not wake whatever watches the outputs. */
export function writeIfDifferent(fileName: string, text: string): void {
  try {
    if (readFileSync(fileName, "utf8") === text) return;
  } catch {
    mkdirSync(dirname(fileName), { recursive: true });
  }
  writeFileSync(fileName, text);
}
