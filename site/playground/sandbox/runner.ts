// The start of the sandbox's worker. After it comes a call of `runProgram` with the user's compiled code.
import { format, inspect } from "node-inspect-extracted";
import * as runtime from "../../../runtime/generated.js";
import * as typemold from "../../../runtime/index.js";
import * as sources from "../../../runtime/sources/index.js";
import type { Outcome } from "../messages.ts";

type Module = (exports: object, require: (specifier: string) => object) => void;

function importModule(specifier: string): object {
  if (specifier === "typemold") return typemold;
  if (specifier === "typemold/sources") return sources;
  if (specifier.startsWith("typemold/runtime/")) return runtime;
  throw new Error(`The playground has "typemold" and "typemold/sources", but not "${specifier}".`);
}

function defaultExportOf(module: Module): unknown {
  const exports: { default?: unknown } = {};
  module(exports, importModule);
  return exports.default;
}

const show = (value: unknown) => inspect(value, { depth: 20 });
const showError = (error: unknown) => (error instanceof Error ? String(error) : `Thrown: ${show(error)}`);

/** What `tryMap` gives for a bad input. */
function isRefusal(value: unknown): value is Extract<typemold.Result<unknown>, { ok: false }> {
  const { ok, issues }: Record<string, unknown> = Object(value);
  return ok === false && Array.isArray(issues) && issues.some((issue) => Array.isArray(issue?.path));
}

async function resultOf(main: Module, input: string): Promise<Pick<Outcome, "kind" | "text">> {
  try {
    const read = defaultExportOf(main);
    if (typeof read === "function") {
      const value: unknown = await read(JSON.parse(input), input);
      if (isRefusal(value)) throw new typemold.MappingError(value.issues);
      return { kind: "value", text: show(value) };
    }
    return { kind: "error", text: "Export a function for the input:\nexport default (json: unknown) => map<T>(json);" };
  } catch (error) {
    if (error instanceof typemold.MappingError) return { kind: "issues", text: error.message };
    return { kind: "error", text: showError(error) };
  }
}

function schemaText(schema: Module | string): string {
  try {
    return typeof schema === "string" ? schema : JSON.stringify(defaultExportOf(schema), null, 2);
  } catch (error) {
    return showError(error);
  }
}

function runProgram(main: Module, schema: Module | string): void {
  const lines: string[] = [];
  for (const level of ["debug", "log", "info", "warn", "error"] as const) {
    console[level] = (...values: unknown[]) => lines.push(format(...values));
  }
  onmessage = async ({ data: input }: MessageEvent<string>) => {
    const result = await resultOf(main, input);
    postMessage({ ...result, logs: lines.join("\n"), schema: schemaText(schema) } satisfies Outcome);
  };
}

Object.assign(globalThis, { runProgram });
