import { dirname } from "node:path";
import type { CompilerSettings } from "../../compile.js";
import { classicToolchain } from "./classic-toolchain.js";
import { findTypeScript, isNative, loadClassic, loadNative } from "./load-typescript.js";
import { nativeToolchain } from "./native-toolchain.js";
import { Project } from "./project.js";
import type { Toolchain } from "./toolchain.js";
import { configFileAt } from "./tsconfig.js";

/** The installed version chooses the adapter. */
export function openToolchain(directory: string, compiler?: string): Toolchain {
  const installation = findTypeScript(directory, compiler);
  return isNative(installation)
    ? nativeToolchain(loadNative(installation))
    : classicToolchain(loadClassic(installation));
}

export interface OpenProjectOptions {
  readonly tsconfig: string;
  /** The name or folder of the TypeScript package. The default is the project's own `typescript`. */
  readonly compiler?: string;
  /** The default is `"output"`, as in a build with `tsc`. */
  readonly importsName?: CompilerSettings["importsName"];
}

/**
 * Opens one tsconfig with either compiler.
 * @example
 * const project = openProject({ tsconfig: "tsconfig.json", compiler: "typescript-7" });
 * const diagnostics = project.fileNames().flatMap((file) => project.changesOf(file)?.diagnostics ?? []);
 * project.close();
 */
export function openProject({ tsconfig, compiler, importsName = "output" }: OpenProjectOptions): Project {
  const configFile = configFileAt(tsconfig);
  return new Project(openToolchain(dirname(configFile), compiler), { tsconfig: configFile, importsName });
}
