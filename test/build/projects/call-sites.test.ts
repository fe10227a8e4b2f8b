import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

test("braces in the comments of an import list hide neither a call nor wiring", () => {
  const project = createProject({
    "api.ts": `export { // gives { ok }
      tryMap /* ours */ as attempt, type Key /* } */ } from "typemold";`,
    "main.ts": `import /* { */ { attempt, // as in { user_id: 1 }
        type Key } from "./api.js";
      console.log(attempt<{ id?: Key<number, "user_id"> }>({ user_id: 1 }));`,
  });
  expect(project.run()).toBe("{ ok: true, value: { id: 1 } }");
});

test("a call is found however its function was passed on", () => {
  const uses = [
    'import { lib } from "./api.js"; console.log(lib // why\n.map<1>(1));',
    'import { lib } from "./api.js"; console.log(lib[`map`]<2>(2));',
    'import { load } from "./api.js"; const loaded = await load(); console.log(loaded.map<3>(3));',
    'import { taken } from "./api.js"; console.log(taken<4>(4));',
    'import { Space } from "./api.js"; console.log(Space.read<5>(5));',
    "import { 'a-string' as named } from './api.js'; console.log(named<6>(6));",
    'import { space } from "./api.js"; console.log(space\n// why\n.serialize(7));',
  ];
  const project = createProject({
    "api.ts": `import * as typemold from "typemold";
      export { map as "a-string" } from "typemold";
      export * as space from "typemold";
      export const lib = typemold;
      export const load = () => import("typemold");
      export const { map: taken } = typemold;
      export namespace Space { export import read = typemold.map; }`,
    ...Object.fromEntries(uses.map((use, i) => [`use${i}.ts`, use])),
    "main.ts": uses.map((_, i) => `await import("./use${i}.js");`).join("\n"),
  });
  expect(project.run().split("\n").join()).toBe("1,2,3,4,5,6,7");
});
