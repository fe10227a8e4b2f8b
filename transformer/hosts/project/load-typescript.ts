import { createRequire } from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type TS from "typescript";
import type * as NativeFileSystem from "typescript-7/fs";
import type { NativeModules } from "../../checker/native.js";
import { UserError } from "../errors.js";
import { isAtLeast } from "./compiler-options.js";

export interface Installation {
  readonly version: string;
  readonly directory: string;
}

export interface NativeTypeScript extends NativeModules {
  readonly version: string;
  readonly fs: typeof NativeFileSystem;
}

const SUPPORTED = "typemold works with TypeScript 4.9, 5, 6 and 7.1 or later";

function manifestOf(compiler: string, directory: string): string | undefined {
  const isPath = compiler.startsWith(".") || isAbsolute(compiler);
  const manifest = isPath ? resolve(directory, compiler, "package.json") : `${compiler}/package.json`;
  for (const base of [join(directory, "package.json"), import.meta.url]) {
    try {
      return createRequire(base).resolve(manifest);
    } catch {
      // A tool that runs from another folder may have its compiler beside typemold.
    }
  }
  return undefined;
}

/** `compiler` is a package's name or folder, as seen from `directory`. */
export function findTypeScript(directory: string, compiler = "typescript"): Installation {
  const manifest = manifestOf(compiler, resolve(directory));
  if (!manifest) {
    throw new UserError(`Cannot find "${compiler}" from ${directory}. ${SUPPORTED}: npm install -D typescript`);
  }
  const { version } = createRequire(manifest)(manifest) as { version: string };
  // 7.0 has neither the classic API nor the one that replaced it.
  if (!isAtLeast(version, 4, 9) || (isAtLeast(version, 7) && !isAtLeast(version, 7, 1))) {
    throw new UserError(`TypeScript ${version} is not supported. ${SUPPORTED}: npm install -D typescript@latest`);
  }
  return { version, directory: dirname(manifest) };
}

export function isNative({ version }: Installation): boolean {
  return isAtLeast(version, 7);
}

export function loadClassic({ directory }: Installation): typeof TS {
  return createRequire(import.meta.url)(directory);
}

export function loadNative({ version, directory }: Installation): NativeTypeScript {
  // A package can import itself by its own name, whatever alias it was installed under.
  const require = createRequire(join(directory, "package.json"));
  const { name } = require("./package.json") as { name: string };
  return { version, sync: require(`${name}/sync`), ast: require(`${name}/ast`), fs: require(`${name}/fs`) };
}
