import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const generated = (source: string) => createProject({ "main.ts": source }).generated();

test("the code for a sample type is as checked in, and runs", async () => {
  const source = readFileSync(new URL("samples/order.ts", import.meta.url), "utf8");
  const project = createProject({ "main.ts": source });
  await expect(project.generated()).toMatchFileSnapshot("samples/order.generated.txt");
  expect(project.run()).toBe("Customer 2020 card 1");
});

test("equal shapes are emitted once, whatever they are called and whichever call needs them", () => {
  const code = generated(`import { map, tryMap } from "typemold";
    interface Tree { size: number; kids: Tree[] }
    interface Folder { size: number; kids: Folder[] }
    map<Tree>(1); map<Tree>(2); tryMap<Folder>(3);`);
  expect(code.match(/(?<=^function )\w+/gm)).toEqual(["mapTreeOrThrow", "mapTree", "mapTreeList", "tryMapFolder"]);
});

test("a call that counts its work and one that does not share the functions of a type", () => {
  const project = createProject({
    "main.ts": `import { is, serialize, tryMap } from "typemold";
      interface Line { notes: string[] }
      interface Order { lines: Line[] }
      const orderOf = (notes: unknown[], count: number) => ({ lines: Array(count).fill({ notes }) }) as Order;
      const [good, bad, huge] = [orderOf(["a"], 1), orderOf([1], 1), orderOf(Array(2000).fill("a"), 2000)];
      const outcomes = [tryMap<Order>(good), tryMap<Order>(bad), tryMap<Order[]>([good]), tryMap<Order[]>([huge, huge])];
      console.log(outcomes.map((it) => (it.ok ? "ok" : it.issues[0].code)).join());
      console.log(is<Order>(good), is<Order>(bad), is<Order[]>([good]));
      console.log(JSON.stringify([serialize<Order>(good), serialize<Order[]>([good])]));`,
  });
  const names = project.generated().match(/(?<=^function )\w+Line\d*(?=\()/gm);
  expect(names).toEqual(["mapLine", "isLine", "serializeLine"]);
  expect(project.run().split("\n")).toEqual([
    "ok,invalid_type,ok,too_big",
    "true false true",
    '[{"lines":[{"notes":["a"]}]},[{"lines":[{"notes":["a"]}]}]]',
  ]);
});

test("a type that uses no feature gets the same code beside types that use many", () => {
  const plain = `import { map } from "typemold";
    interface Point { x: number; tags: string[] }
    map<Point>(1);`;
  const wired = `import type { Key, Lazy, Min } from "typemold";
    interface Wired { a: Key<number & Min<0>, "A">; tags: string[]; b: Lazy<Date>; self?: Wired }
    map<Wired>(1, { coerce: true, maxIssues: 1, converters: [(n: number) => new Date(n)] });`;
  const alone = generated(plain);
  expect(generated(`${plain}\n${wired}`).slice(0, alone.length)).toBe(alone);
  expect(alone).not.toMatch(/\b(run|depth|options|try|eval|Function)\b/);
});

test("a file with no calls is left alone", () => {
  const source =
    'import { MappingError, type Min } from "typemold";\nexport const sizes = [MappingError].map((it) => it.length as number & Min<0>);';
  expect(createProject({ "main.ts": source }).changes()).toBeUndefined();
});

test("a very deep and a very wide type compile and run", () => {
  const levels = Array.from({ length: 1500 }, (_, i) => `interface T${i} { next${i}?: T${i + 1} }`).join("\n");
  const keys = Array.from({ length: 3000 }, (_, i) => `k${i}: number`).join(";");
  const members = Array.from({ length: 1000 }, (_, i) => `{ type: "t${i}"; v${i}: number }`).join("|");
  const project = createProject({
    "main.ts": `import { map } from "typemold";\n${levels}\ninterface T1500 {}
      const wide = Object.fromEntries(Array.from({ length: 3000 }, (_, i) => ["k" + i, i]));
      console.log(map<T0>({ next0: {} }), map<{${keys}}>(wide, { unknownKeys: "reject" }).k2999, map<${members}>({ type: "t999", v999: 1 }));`,
  });
  expect(project.run()).toBe("{ next0: {} } 2999 { type: 't999', v999: 1 }");
});

test("the code for a Uint8Array needs no Buffer, which a browser lacks", () => {
  const source = `import { is, map, stringify } from "typemold";
    const bytes = map<Uint8Array>("aGk=");
    console.log(is<Uint8Array>(bytes), stringify<Uint8Array>(bytes));`;
  const project = createProject({ "main.ts": source });
  expect(project.generated()).not.toContain("Buffer");
  expect(project.run()).toBe('true "aGk="');
});

test("the text of a list of choices is the same whether it is made at build time or, in a large file, at run time", () => {
  const properties = Array.from({ length: 12 }, (_, i) => `p${i}: "a${i}" | 1 | null | undefined`);
  const source = `import { tryMap } from "typemold";
    const input = Object.fromEntries(Array.from({ length: 12 }, (_, i) => ["p" + i, 2]));
    console.log(JSON.stringify(tryMap<{ ${properties.join("; ")} }>(input)));`;
  const project = createProject({ "main.ts": source });
  const generated = JSON.stringify(project.changes());
  expect([generated.match(/notAmong/g)?.length, generated.match(/wrongValue/g)?.length]).toEqual([8, 4]);
  expect(JSON.parse(project.run()).issues).toMatchObject(
    properties.map((_, i) => ({ expected: `1 | "a${i}" | null | undefined`, params: { choices: [1, `a${i}`, null] } })),
  );
});

test("a union whose members cannot lose a key to each other has the same code, exact or loose", () => {
  const codeFor = (type: string, unions: string) =>
    generated(`import { is, map, serialize } from "typemold";
      type T = ${type};
      declare const value: T;
      map<T>(1, { unions: "${unions}" }); is<T>(1, { unions: "${unions}" }); serialize<T>(value, { unions: "${unions}" });`);
  const harmless = `{ id: string; at: { x: 1 } } | { id: number; at: { x: 2 } } | string[] | number[]`;
  expect(codeFor(harmless, "exact")).toBe(codeFor(harmless, "loose"));
  expect(codeFor(`{ id: string } | { id: string; size: number }`, "exact")).toContain("losesKey");
});
