import { tsconfig } from "./app.js";
import type { Files } from "./project.js";

const COIN = "export declare class Coin { constructor(cents: number) }";
const coin = (folder: string, version: string): Files => ({
  [`${folder}/package.json`]: { name: "coin", version },
  [`${folder}/index.d.ts`]: COIN,
  [`${folder}/index.js`]: "exports.Coin = class Coin {};",
});

/** Added to `app()`, it gives the call on line 5 of report.ts a warning: two versions of one package are installed. */
export const WARNED: Files = {
  ...coin("node_modules/coin", "2.0.0"),
  ...coin("node_modules/purse/node_modules/coin", "1.0.0"),
  "node_modules/purse/package.json": { name: "purse", version: "1.0.0" },
  "node_modules/purse/index.d.ts": 'import type { Coin } from "coin";\nexport interface Purse { coin?: Coin }',
  "src/user.ts": `import type { Purse } from "purse";
import type { Address } from "./address.js";
export interface User extends Purse { name: string; born: Date; address: Address }
`,
};

export const WARNING = /src\/report\.ts\(5,18\): warning TS92001: typemold: User\.coin: .+ Fix: /;
export const WARNING_AS_ERROR = /src\/report\.ts\(5,18\): error TS92001: /;

export const withPluginEntry = (entry: object, compilerOptions: object = {}): Files => ({
  "tsconfig.json": tsconfig({ ...compilerOptions, plugins: [{ transform: "typemold/transformer", ...entry }] }),
});
