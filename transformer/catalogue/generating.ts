import { problem } from "./problem.js";

/** Those of `typemold generate`. */
export const generating = {
  outputIsForeign: (source: string) =>
    problem(
      91093,
      `${source} would be written to this file, which typemold did not write`,
      `Move or delete this file, or give ${source} another name`,
    ),
  outputIsStale: (source: string, isMissing: boolean) =>
    problem(
      91094,
      isMissing ? `this file has not been generated from ${source}` : `this file is not what ${source} gives now`,
      'Run "typemold generate"',
    ),
  outputIsOrphan: (source: string) =>
    problem(91095, `this file was generated from ${source}, which is gone`, 'Run "typemold generate" to remove it'),
  callOutsideMold: () =>
    problem(
      92008,
      "this call is not in a .mold.ts file, so generate does not compile it, and it throws when it runs",
      "Move it to a .mold.ts file, and import from the .gen.ts beside that. If a plugin compiles this file, turn this warning off",
    ),
  moldIsImported: (source: string, output: string) =>
    problem(
      92009,
      `this imports ${source}, whose calls are not compiled and whose classes are not those of ${output}`,
      `Import from ${output}`,
    ),
};
