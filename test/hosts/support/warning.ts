import { expect } from "vitest";
import { tsconfig } from "./app.js";
import { outputOf, type Files, type Finished, type TestProject } from "./project.js";

const COIN = "export declare class Coin { constructor(cents: number) }";
const coin = (folder: string, version: string): Files => ({
  [`${folder}/package.json`]: { name: "coin", version },
  [`${folder}/index.d.ts`]: COIN,
  [`${folder}/index.js`]: "exports.Coin = class Coin {};",
});

/** Added to `app()`, it gives the call on line 5 of report.ts a warning: no issue has the param of a `Message`. */
export const WARNED: Files = {
  "src/user.ts": `import type { Message } from "typemold";
import type { Address } from "./address.js";
export interface User { name: Message<string, "Not {nope}">; born: Date; address: Address }
`,
};

/** It gives that call an error that can be accepted: two versions of one package are installed. */
export const DOUBTFUL: Files = {
  ...coin("node_modules/coin", "2.0.0"),
  ...coin("node_modules/purse/node_modules/coin", "1.0.0"),
  "node_modules/purse/package.json": { name: "purse", version: "1.0.0" },
  "node_modules/purse/index.d.ts": 'import type { Coin } from "coin";\nexport interface Purse { coin?: Coin }',
  "src/user.ts": `import type { Purse } from "purse";
import type { Address } from "./address.js";
export interface User extends Purse { name: string; born: Date; address: Address }
`,
};

export const WARNING = /src\/report\.ts\(5,18\): warning TS92013: typemold: User\.name: .+ Fix: /;
export const WARNING_AS_ERROR = /src\/report\.ts\(5,18\): error TS92013: /;
export const DOUBT = /src\/report\.ts\(5,18\): error TS92001: typemold: User\.coin: .+ Fix: /;

export const withPluginEntry = (entry: object, compilerOptions: object = {}): Files => ({
  "tsconfig.json": tsconfig({ ...compilerOptions, plugins: [{ transform: "typemold/transformer", ...entry }] }),
});

/** Each run has whatever cache the one before has left. */
export async function expectToFailUntilAccepted(
  project: TestProject,
  run: () => Promise<Finished>,
  compilerOptions: object = {},
): Promise<void> {
  project.write(DOUBTFUL);
  for (const isAccepted of [false, true, false]) {
    project.write(withPluginEntry({ ignoreWarnings: isAccepted ? [92001] : [] }, compilerOptions));
    if (isAccepted) expect(await outputOf(run())).not.toContain("TS92");
    else
      for (const time of ["first", "second"]) {
        const { status, output } = await run();
        expect(output, `${time} run`).toMatch(DOUBT);
        expect(status, `${time} run`).not.toBe(0);
      }
  }
}
