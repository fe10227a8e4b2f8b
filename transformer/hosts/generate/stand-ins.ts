import { posix } from "node:path";
import { readMarkedText } from "../project/marked-text.js";
import type { Toolchain } from "../project/toolchain.js";
import { outputOf } from "./names.js";
import type { Survey } from "./survey.js";

function passingOn(mold: string): string {
  const specifier = JSON.stringify(`./${posix.basename(mold).replace(/tsx?$/, "js")}`);
  if (/^export\s*=/m.test(readMarkedText(mold).text)) return `import mold = require(${specifier});\nexport = mold;\n`;
  return `export * from ${specifier};\nexport { default } from ${specifier};\n`;
}

/**
 * The text that the compiler sees in place of each output. So no result depends on whether the outputs on disk are
 * missing or stale, and a class is one class whether a file has it from `x.mold.ts` or from `x.gen.ts`.
 */
export function standInsFor({ molds, orphans }: Survey): Map<string, string> {
  return new Map([
    ...molds.map((mold) => [outputOf(mold), passingOn(mold)] as const),
    ...orphans.map((orphan) => [orphan, "export {};\n"] as const),
  ]);
}

/** All at once, where `Project.hold` would load a program for each. */
export function withStandIns(toolchain: Toolchain, standIns: () => ReadonlyMap<string, string>): Toolchain {
  return {
    ...toolchain,
    programLoader() {
      const load = toolchain.programLoader();
      return (request) => load({ ...request, overlays: new Map([...request.overlays, ...standIns()]) });
    },
  };
}
