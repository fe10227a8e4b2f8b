import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const plugin = { options: "./src/wire.ts" };
const wire = (options: string, header = "") =>
  `import { options } from "typemold";\n${header}\nexport default options({ ${options} });`;

const MONEY = `export class Money { constructor(readonly cents: number) {} }
export class Refused extends Error {}
export function readMoney(text: string): Money {
  if (text === "free") throw new Refused("nothing is free");
  return new Money(Number(text) * 100);
}`;

test("the module holds for every kind of call, under the call's own options", () => {
  const project = createProject(
    {
      "src/money.ts": MONEY,
      "src/wire.ts": wire(
        `keys: "snake_case", converters: [readMoney, (on: "y" | "n"): boolean => on === "y"],
        serializers: [({ cents }: Money) => String(cents / 100)], rejectOn: [Refused], maxIssues: 1`,
        'import { Money, readMoney, Refused } from "./money.js";',
      ),
      "src/plain.ts": 'import { is } from "typemold";\nexport const isName = (it: unknown) => is<{ a: string }>(it);',
      "main.ts": `import { jsonSchema, map, mapAsync, parse, schema, stringify, tryMap, type MapperFor } from "typemold";
        import { Money } from "./src/money.js";
        interface Line { unitPrice: Money; isGift: boolean }
        const sent = { unit_price: "2", is_gift: "y" };
        const load = <T>(input: unknown, mapper?: MapperFor<T>) => map<T>(input);
        const inCents = (text: string) => new Money(Number(text));
        const refused = tryMap<Line>({ ...sent, unit_price: "free" });
        console.log(JSON.stringify([
          map<Line>(sent), await mapAsync<Line>(sent), parse<Line>(JSON.stringify(sent)), load<Line>(sent),
          ((await schema<Line, unknown>()["~standard"].validate(sent)) as { value: Line }).value,
          map<Line>({ UnitPrice: "200", IsGift: "y" }, { keys: "PascalCase", converters: [inCents] }),
          stringify<{ unitPrice: Money }>({ unitPrice: new Money(200) }),
          jsonSchema<Line>().required,
          refused.ok || refused.issues[0].message,
          tryMap<Line>({ ...sent, extra: 1 }).ok,
        ]));`,
    },
    { plugin: { ...plugin, keys: "kebab-case", unknownKeys: "reject" } },
  );
  expect(JSON.parse(project.run())).toEqual([
    ...Array(6).fill({ unitPrice: { cents: 200 }, isGift: true }),
    '{"unit_price":"2"}',
    ["unit_price", "is_gift"],
    "nothing is free",
    false,
  ]);
  expect(JSON.stringify(project.changes("src/plain.ts")?.imports)).not.toContain("wire");
});

test("an incremental build follows an edit to the module, and to what it imports", () => {
  const compilerOptions = { module: "nodenext", strict: true, types: [], skipLibCheck: true };
  const project = createProject({
    "config/base.json": JSON.stringify({
      compilerOptions: { plugins: [{ transform: "typemold/transformer", options: "../src/wire.ts" }] },
    }),
    "tsconfig.json": JSON.stringify({
      extends: "./config/base.json",
      compilerOptions: { ...compilerOptions, rootDir: ".", outDir: "out", incremental: true },
    }),
    "src/case.ts": 'export const keys = "snake_case";',
    "src/wire.ts": wire("keys", 'import { keys } from "./case.js";'),
    "main.ts": 'import { stringify } from "typemold";\nconsole.log(stringify<{ userId: number }>({ userId: 1 }));',
  });
  expect(project.run()).toBe('{"user_id":1}');
  writeFileSync(join(project.folder, "src/case.ts"), 'export const keys = "PascalCase";');
  expect(project.run()).toBe('{"UserId":1}');
  writeFileSync(join(project.folder, "src/wire.ts"), wire(""));
  expect(project.run()).toBe('{"userId":1}');
});

test.each([
  ["is not there", undefined, 91019],
  ["has no default export", "export const wire = {};", 91019],
  ["has lost its literals", 'export default { keys: "snake_case" };', 91005],
])("a module that %s fails the build", (_, text, code) => {
  const main = 'import { map } from "typemold";\nmap<{ a: 1 }>(0);';
  const project = createProject({ "main.ts": main, ...(text && { "src/wire.ts": text }) }, { plugin });
  expect(project.changes()?.diagnostics.map((it) => it.code)).toEqual([code]);
});
