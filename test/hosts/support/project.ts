import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { onTestFinished } from "vitest";
import { installation, REPOSITORY, TOOLS, type Version } from "./places.js";

/** An object stands for its JSON. */
export type Files = Readonly<Record<string, string | object>>;

export interface Finished {
  readonly status: number | null;
  /** Standard output and standard error, as they came. */
  readonly output: string;
}

export interface Running {
  readonly pid: number;
  readonly finished: Promise<Finished>;
  output(): string;
}

const ENVIRONMENT = { ...process.env, NODE_PATH: undefined, FORCE_COLOR: undefined };

/** A small project on disk, which uses the packed typemold as a user's would. */
export class TestProject {
  readonly folder: string;
  readonly #version: Version;

  constructor(version: Version, files: Files, parent = installation(version)) {
    this.#version = version;
    this.folder = mkdtempSync(join(parent, "project-"));
    this.write(files);
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), typeof content === "string" ? content : JSON.stringify(content, null, 2));
    }
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  list(folder = "."): string[] {
    if (!existsSync(this.path(folder))) return [];
    const entries = readdirSync(this.path(folder), { recursive: true, withFileTypes: true });
    const files = entries.filter((entry) => entry.isFile());
    return files.map((entry) => relative(this.path(folder), join(entry.parentPath, entry.name))).sort();
  }

  /** A file of an installed package, such as `jest/bin/jest.js`. */
  tool(name: string): string {
    const candidates = [installation(this.#version), TOOLS, REPOSITORY].map((at) => join(at, "node_modules", name));
    return candidates.find(existsSync) ?? name;
  }

  /** The process ends with the test at the latest. */
  start(command: string, args: readonly string[], env: NodeJS.ProcessEnv = {}): Running {
    // ts-patch takes long to patch a compiler, and keeps the result here.
    const TSP_CACHE_DIR = join(TOOLS, "node_modules/.cache/ts-patch");
    const child = spawn(command, args, {
      cwd: this.folder,
      env: { ...ENVIRONMENT, TSP_CACHE_DIR, NO_COLOR: "1", ...env },
    });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk: Buffer) => (output += chunk));
    onTestFinished(() => void child.kill());
    const finished = once(child, "close").then(() => ({ status: child.exitCode, output }));
    return { pid: child.pid as number, finished, output: () => output };
  }

  startNode(...args: string[]): Running {
    return this.start(process.execPath, args);
  }

  node(...args: string[]): Promise<Finished> {
    return this.startNode(...args).finished;
  }

  startTypemold(...args: string[]): Running {
    return this.startNode(this.tool(".bin/typemold"), ...args);
  }

  typemold(...args: string[]): Promise<Finished> {
    return this.startTypemold(...args).finished;
  }
}

/** The output of a process that has to succeed. */
export async function outputOf(process: Promise<Finished>): Promise<string> {
  const { status, output } = await process;
  if (status !== 0) throw new Error(`The process ended with status ${status}:\n${output}`);
  return output.trim();
}

export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "typemold-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A parent for a project with no tsconfig.json above it, in which every package is behind a symbolic link. */
export function outsideRepository(version: Version): string {
  const folder = temporaryFolder();
  mkdirSync(join(folder, "node_modules"));
  const link = (from: string, name: string) =>
    symlinkSync(join(from, "node_modules", name), join(folder, "node_modules", name), "junction");
  link(installation(version), "typemold");
  link(installation(version), "typescript");
  link(REPOSITORY, "esbuild");
  return folder;
}
