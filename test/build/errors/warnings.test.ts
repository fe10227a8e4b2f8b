import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const coin = (folder: string, version: string) => ({
  [`${folder}/package.json`]: JSON.stringify({ name: "coin", version }),
  [`${folder}/index.d.ts`]: "export declare class Coin { constructor(cents: number) }",
  [`${folder}/index.js`]: "exports.Coin = class Coin {};",
});

/** Any call that reaches `Purse` gets error 92001, unless both versions are the same. */
const packages = (version = "2.0.0") => ({
  ...coin("node_modules/coin", version),
  ...coin("node_modules/purse/node_modules/coin", "1.0.0"),
  "node_modules/purse/package.json": JSON.stringify({ name: "purse" }),
  "node_modules/purse/index.d.ts": 'import type { Coin } from "coin";\nexport interface Purse { coin: Coin }',
});

const HEADER = 'import { map, mapper } from "typemold";\nimport type { Purse } from "purse";\nconst x = { coin: 1 };\n';

/** Each is a piece of source, and the codes that it must get. */
const FIXTURES: [source: string, codes: number[]][] = [
  ["map<Purse>(x);", [92001]],
  ["map<Purse>(x);", [92001]],
  ["map<{ nested: Purse[] }>(x);", [92001]],
  ["mapper<Purse>({ jsonSchema: true });", [92001]],
  ["map<string>(x);", []],
  ["map<Purse>(x); // typemold-ignore 92001", []],
  ["map<Purse>(x);", [92001]],
  ["// typemold-ignore 92001\nmap<Purse>(x);", []],
  ["// typemold-ignore 92001\r\nmap<Purse>(x);", []],
  ["/* typemold-ignore 92001 */ map<Purse>(x);", []],
  ["// typemold-ignore: TS92500, TS92001 as 91020 does not apply\n// another comment\nmap<Purse>(x);", []],
  ["/**\n * typemold-ignore 92001\n */\nconst documented = map<Purse>(x);", []],
  ["// typemold-ignore 92001\nconst list = [\nmap<Purse>(x),\nmap<Purse>(x),\n];", []],
  ["const some = [\n// typemold-ignore 92001\nmap<Purse>(x),\nmap<Purse>(x),\n];", [92001]],
  ["map<Purse>(\nx,\n); // typemold-ignore 92001", []],
  ["class Holder {\n// typemold-ignore 92001\npurse =\nmap<Purse>(x);\n}", []],
  ["// typemold-ignore 92001\nfunction outer() {\nmap<Purse>(x);\n}", [92001]],
  ["// typemold-ignore 92001\n\nmap<Purse>(x);", [92001]],
  ["// typemold-ignore 92002\nmap<Purse>(x);", [92001]],
  ['map<Purse>("// typemold-ignore 92001");', [92001]],
  ["map<Purse>(`// typemold-ignore`);", [92001]],
  ["map<{ a: symbol; purse: Purse }>(x); // typemold-ignore 92001", [91013]],
  ["map<symbol>(x); // typemold-ignore 91013", [91050, 91013]],
  ["map<Purse>(x); // typemold-ignore", [91051, 92001]],
];

test("each call that reaches a type gets its error, unless a comment at that call accepts it", () => {
  const text = HEADER + FIXTURES.map(([source]) => source).join("\n");
  const { diagnostics = [] } = createProject({ ...packages(), "main.ts": text }).changes() ?? {};
  let start = HEADER.length;
  for (const [source, codes] of FIXTURES) {
    const own = diagnostics.filter(({ span }) => span.start >= start && span.start < start + source.length);
    const expected = codes.map((code) => `error ${code}`);
    expect
      .soft(
        own.map(({ severity, code }) => `${severity} ${code}`),
        source,
      )
      .toEqual(expected);
    start += source.length + 1;
  }
  expect(diagnostics[0]?.message).toMatch(/^typemold: Purse\.coin: .*"coin" 1\.0\.0, .* 2\.0\.0\. Fix: /);
});

test("a call throws an error that was not accepted, and one that was changes nothing in its code", () => {
  const main = `${HEADER}map<Purse>(x);\nmap<Purse[][][][]>(x);\nmap<{ purse: Purse }>(x);`;
  const changesWith = (version: string, ignoreWarnings: number[]) =>
    createProject({ ...packages(version), "main.ts": main }, { plugin: { ignoreWarnings } }).changes();
  const [refused, warned, plain] = [changesWith("2.0.0", []), changesWith("2.0.0", [92001]), changesWith("1.0.0", [])];
  expect(refused?.calls.map(({ callee }) => callee?.name)).toEqual(
    Array(3).fill(expect.stringMatching(/^throwBuildError/)),
  );
  expect([warned?.calls, warned?.declarations]).toEqual([plain?.calls, plain?.declarations]);
});

test.each([
  [{}, ["warning 92014", "error 92001"]],
  [{ warnings: "error" }, ["error 92014", "error 92001"]],
  [{ warnings: "error", ignoreWarnings: [92001, 92014] }, []],
  [{ ignoreWarnings: ["TS92001"] }, ["warning 92014"]],
  [{ warnings: "off", ignoreWarnings: 92001 }, ["error 91006", "error 91006", "warning 92014", "error 92001"]],
  [{ ignoreWarnings: [91020, null, 92001, 92014] }, ["error 91050", "error 91050"]],
])("the plugin entry %j gives %j", (plugin, expected) => {
  const main = `${HEADER}map<Purse>(x, { indent: 2 });`;
  const changes = createProject({ ...packages(), "main.ts": main }, { plugin }).changes();
  expect(changes?.diagnostics.map(({ severity, code }) => `${severity} ${code}`)).toEqual(expected);
});
