import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Result } from "../../../runtime/index.js";
import { openProject } from "../../../transformer/hosts/project/open.js";
import { createProject, type Setup } from "../project.js";
import { Questions, type Path } from "./questions.js";

export interface Case {
  /** The name of a type. */
  readonly type: string;
  readonly values: readonly unknown[];
}

interface Calls {
  tryMap(input: unknown): Result<unknown>;
  is(input: unknown): boolean;
}

interface Compiled extends Calls {
  /** The checker lets any member of a union that fits do, as these calls do. */
  readonly loose: Calls;
}

/** A key that no generated type declares, so that only an index signature or a permissive type may keep it. */
export const STRAY_KEY = "stray";

/** A module with `tryMap` and `is` for each of the types. */
export function callsFor(declarations: string, types: readonly string[]) {
  const pair = (type: string, values: string) =>
    `tryMap: (v: unknown) => tryMap<${type}>(${values}), is: (v: unknown) => is<${type}>(${values})`;
  const calls = types.map((type) => `{ ${pair(type, "v")}, loose: { ${pair(type, 'v, { unions: "loose" }')} } }`);
  return `import { is, tryMap } from "typemold";\n${declarations}\nexport const compiled = [\n${calls.join(",\n")}\n];`;
}

export function compile(declarations: string, types: readonly string[], setup: Setup = {}) {
  const compilerOptions = { lib: ["es2022"], sourceMap: true, ...setup.compilerOptions };
  const files = { "main.ts": callsFor(declarations, types) };
  const { folder } = createProject(files, { ...setup, compilerOptions, type: "commonjs" });
  const project = openProject({ tsconfig: join(folder, "tsconfig.json") });
  try {
    writeFileSync(join(folder, "main.js"), project.javaScriptOf(join(folder, "main.ts")).code);
  } finally {
    project.close();
  }
  return { folder, compiled: createRequire(import.meta.url)(join(folder, "main.js")).compiled as Compiled[] };
}

const isContainer = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

/** What became of each part of the input. A result may lack keys, and may differ in no other way. */
function* fates(input: unknown, result: unknown, path: Path = []): Generator<["dropped" | "stray" | "changed", Path]> {
  if (!isContainer(input) || !isContainer(result)) {
    if (input !== result) yield ["changed", path];
    return;
  }
  const isSameSort = Object.getPrototypeOf(input) === Object.getPrototypeOf(result);
  if (!isSameSort || Object.keys(result).some((key) => !Object.hasOwn(input, key))) yield ["changed", path];
  for (const key of Object.keys(input)) {
    const at = [...path, Array.isArray(input) ? Number(key) : key];
    if (!Object.hasOwn(result, key)) yield ["dropped", at];
    else if (key === STRAY_KEY) yield ["stray", at];
    else yield* fates(input[key], result[key], at);
  }
}

/** Runs each value through `tryMap` and `is`, and holds the outcome against the checker's. */
export function compareWithChecker(declarations: string, cases: readonly Case[], setup: Setup = {}) {
  const types = cases.map(({ type }) => type);
  const { folder, compiled } = compile(declarations, types, setup);
  const questions = new Questions(declarations);
  const disagreements: { type: string; value: unknown; fault: string }[] = [];
  const counts = { accepted: 0, refused: 0, droppedKeys: 0 };

  for (const [i, { type, values }] of cases.entries()) {
    const exact = compiled[i] as Compiled;
    const { tryMap, is } = exact.loose;
    for (const value of values) {
      const demand = (holds: boolean, fault: string) => holds || disagreements.push({ type, value, fault });
      const result = tryMap(value);
      counts[result.ok ? "accepted" : "refused"]++;
      demand(is(value) === result.ok, "is and tryMap differ");
      const byDefault = exact.tryMap(value);
      demand(exact.is(value) === byDefault.ok, "is and tryMap differ on an exact union");
      if (byDefault.ok) demand(isDeepStrictEqual(byDefault, result), "an exact union gives another result");
      if (!result.ok) {
        const { path, message } = result.issues[0] ?? {};
        demand(message !== undefined, "refused without an issue");
        questions.fits(type, value, (fits) => demand(!fits, `only we refuse it, at ${path}: ${message}`));
        continue;
      }
      questions.fits(type, value, (fits) => demand(fits, "only we accept it"));
      const changes = [...fates(value, result.value)];
      demand(is(result.value) && tryMap(result.value).ok, "we refuse the result");
      if (changes.some(([fate]) => fate === "dropped"))
        questions.fits(type, result.value, (fits) => demand(fits, "the checker refuses the result"));
      else demand(byDefault.ok, "an exact union refuses it, though no key is lost");
      for (const [fate, path] of changes) {
        if (fate === "dropped") counts.droppedKeys++;
        if (fate === "changed") demand(false, `changed at ${path}`);
        else questions.declares(type, value, path, (isSo) => demand(isSo === (fate === "stray"), `${fate} at ${path}`));
      }
    }
  }
  questions.answer(folder);
  return { disagreements, ...counts };
}
