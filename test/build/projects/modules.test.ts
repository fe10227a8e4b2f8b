import { describe, expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const SHOW = "const show = (...values: object[]) => console.log(values.map((value) => value.constructor.name).join());";

const SHOP = {
  "node_modules/shop/package.json": JSON.stringify({ name: "shop", exports: { ".": "./index.js" } }),
  "node_modules/shop/index.js":
    'exports.Price = require("./price.js").Price; exports.isShort = (text) => text.length < 3;',
  "node_modules/shop/index.d.ts": `import type { Check, Key } from "typemold";
    import type { Price } from "./price.js";
    export { Price } from "./price.js";
    export declare const isShort: (text: string) => boolean;
    export interface Offer { price: Key<Price, "cost">; code?: string & Check<typeof isShort> }`,
  "node_modules/shop/price.js":
    "exports.Price = class Price { currency = 'EUR'; constructor(cents) { this.cents = cents; } };",
  "node_modules/shop/price.d.ts":
    "export declare class Price { readonly cents: number; currency: string; shop: string; constructor(cents: number); }",
};

describe.each(["module", "commonjs"] as const)("in %s output", (type) => {
  test("generated code imports the classes that it needs", () => {
    const project = createProject(
      {
        "model/plain.ts": "export class Plain { n = 1 }\nclass Renamed { n = 1 }\nexport { Renamed as Alias };",
        "model/default.ts": "export default class Main { n = 1 }",
        "model/space.ts":
          "export namespace Outer.Inner { export class Deep { n = 1 } }\nexport const Made = class { n = 1 };",
        "model/index.ts": `import type { Plain, Alias } from "./plain.js";
          import type Main from "./default.js";
          import type { Made, Outer } from "./space.js";
          export type All = [Plain, Alias, Main, Outer.Inner.Deep, InstanceType<typeof Made>];`,
        "main.ts": `import { map } from "typemold"
          import type { All } from "@model/index.js"
          export class Own { n = 1 }
          export namespace Here { export class There { n = 1 } }
          ${SHOW}
          show(...map<[...All, Own, Here.There]>(Array(7).fill({})));`,
      },
      { type, compilerOptions: { paths: { "@model/*": ["./model/*"] } } },
    );
    expect(project.run()).toMatch(/^Plain,Renamed,Main,Deep,\w*,Own,There$/);
  });

  test("a package's classes, wiring and checks work from its declarations", () => {
    const main = `import { map, tryMap } from "typemold";
      import type { Cart } from "./cart.js";
      const { price } = map<Cart>({ offer: { cost: { cents: 1, shop: "a" } } }).offer;
      const result = tryMap<Cart>({ offer: { cost: { cents: 1 }, code: "long" } });
      console.log(price.constructor.name, price.currency, result.ok || result.issues.map(({ code }) => code).join());`;
    const cart = 'import type { Offer } from "shop";\nexport interface Cart { offer: Offer }';
    expect(createProject({ ...SHOP, "cart.ts": cart, "main.ts": main }, { type }).run()).toBe(
      "Price EUR missing_key,custom",
    );
  });

  test("a package's class is found under a subpath that nothing imports", () => {
    const exports = { ".": "./index.js", "./tax": { default: "./lib/tax.js" }, "./units/*": "./lib/units/*.js" };
    const project = createProject(
      {
        "node_modules/@a/till/package.json": JSON.stringify({ name: "@a/till", exports }),
        "node_modules/@a/till/index.d.ts":
          'export type Line = [import("./lib/tax.js").Tax, import("./lib/units/gram.js").Gram];',
        "node_modules/@a/till/lib/tax.js": "exports.Tax = class Tax {};",
        "node_modules/@a/till/lib/tax.d.ts": "export declare class Tax { rate: number }",
        "node_modules/@a/till/lib/units/gram.js": "exports.Gram = class Gram {};",
        "node_modules/@a/till/lib/units/gram.d.ts": "export declare class Gram { n: number }",
        "main.ts": `import { map } from "typemold"; import type { Line } from "@a/till";
          ${SHOW} show(...map<Line>([{ rate: 1 }, { n: 1 }]));`,
      },
      { type },
    );
    expect(project.run()).toBe("Tax,Gram");
  });

  test("modules that import each other map each other's classes, even on their first line", () => {
    const side = (own: string, other: string) => `import { map } from "typemold";
      import { make${other}, type ${other} } from "./${other}.js";
      export const early = count([1]);
      export class ${own} { constructor(readonly other?: ${other}, readonly n?: 1) {} }
      export function make${own}() { return [map<${own}>({ other: {} }), make${other}.name] as const; }
      function count(input: unknown) { return map<Record<\`\${number}\`, 1> | 1[]>(input, { unknownKeys: "reject" }); }`;
    const main = `import { makeA } from "./A.js"; import { makeB } from "./B.js"; ${SHOW} show(makeA()[0].other!, makeB()[0].other!);`;
    expect(createProject({ "A.ts": side("A", "B"), "B.ts": side("B", "A"), "main.ts": main }, { type }).run()).toBe(
      "B,A",
    );
  });

  test("the user's names, and the globals that they hide, get in nobody's way", () => {
    const main = `#!/usr/bin/env node
      "use strict";
      import { map, type Default } from "typemold";
      export const mold = 1, mapRow = 2, Array = 3, Number = 4;
      class Map { constructor(readonly id: number, readonly input: 1) {} }
      export const input = (text: string) => new Date(text), id = () => 7;
      interface Row { id: Default<number, typeof id>; at: Date[]; map: Map; real: globalThis.Map<string, 1> }
      const row = map<Row>({ at: ["2020-01-01"], map: { id: 1, input: 1 }, real: {} }, { converters: [input] });
      console.log(row.id, row.at[0].getUTCFullYear(), row.map instanceof Map, row.real instanceof globalThis.Map);`;
    expect(createProject({ "main.ts": main }, { type }).run()).toBe("7 2020 true true");
  });

  test("calls are found through re-exports of every form", () => {
    const project = createProject(
      {
        "api/a.ts":
          'export { map as decode } from "typemold";\nexport * as lib from "typemold";\nimport { tryMap } from "typemold";\nexport default tryMap;',
        "api/b.ts": 'export * from "./a.js";\nexport const map = <T>(value: T) => "own";',
        "named.ts": 'import { decode as read, map } from "./api/b.js";\nexport const named = [read<1>(1), map<1>(1)];',
        "space.ts": 'import { lib } from "./api/b.js";\nexport const space = lib.map<2>(2);',
        "star.ts": 'import * as all from "./api/b.js";\nexport const star = all.lib.map<3>(3);',
        "main.ts": `import attempt from "./api/a.js";
          import { named } from "./named.js"; import { space } from "./space.js"; import { star } from "./star.js";
          console.log(named.join(), space, star, attempt<4>(4).ok);`,
      },
      { type },
    );
    expect(project.run()).toBe("1,own 2 3 true");
  });

  test("a MapperFor argument is supplied for a package's function", () => {
    const project = createProject(
      {
        "node_modules/client/package.json": JSON.stringify({ name: "client" }),
        "node_modules/client/index.js": "exports.get = (json, init, mapper) => mapper.parse(json);",
        "node_modules/client/index.d.ts": `import type { MapperFor } from "typemold";
          export declare function get<T>(json: string, init?: object, mapper?: MapperFor<T>): T;`,
        "main.ts": `import { get } from "client";\nconsole.log(get<Date>('"2020-01-01"',).getUTCFullYear());`,
      },
      { type },
    );
    expect(project.run()).toBe("2020");
  });
});

test("import = require and export =, beside an ES module, share one MappingError", () => {
  const project = createProject(
    {
      "point.cts": "class Point { constructor(readonly x: number) {} }\nexport = Point;",
      "old.cts": `import typemold = require("typemold");
        import type Point = require("./point.cjs");
        export = (input: unknown) => typemold.map<Point>(input);`,
      "main.mts": `import { map, MappingError } from "typemold";
        import read from "./old.cjs";
        import type Point from "./point.cjs";
        try { read("a"); } catch (error) { console.log(error instanceof MappingError, read(1), map<Point>(2)); }`,
    },
    { compilerOptions: { verbatimModuleSyntax: true, exactOptionalPropertyTypes: true } },
  );
  expect(project.run("main.mjs")).toBe("true Point { x: 1 } Point { x: 2 }");
});

test("an ES module reaches the default export of CommonJS, and names that Node cannot detect", () => {
  const project = createProject({
    "node_modules/old/package.json": JSON.stringify({ name: "old" }),
    "node_modules/old/index.js": "module.exports = (() => ({ Named: class Named {} }))();",
    "node_modules/old/index.d.ts": "export declare class Named { constructor(id: number) }",
    "point.cts":
      "export default class Point { constructor(readonly x: number) {} }\nexport interface Pin { at: Point }",
    "main.ts": `import { map } from "typemold";
      import type { Named } from "old";
      import type { Pin } from "./point.cjs";
      console.log(map<Pin>({ at: 1 }), map<Named>(1));`,
  });
  expect(project.run()).toBe("{ at: Point { x: 1 } } Named {}");
});
