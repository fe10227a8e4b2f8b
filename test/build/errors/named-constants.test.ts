import { expect, test } from "vitest";
import { expectCodes } from "../../support/fixtures.js";
import { createProject } from "../../support/project.js";

test("a constant that could change, or that only the program could work out, is refused", () => {
  const header = `let loose = 1 + 1; const called = Math.max(1, 2); const open = { max: 1 + 1 }; const list = ["a"];
    const TWO = 1 + 1, SIX = 2 * 3, ENDLESS = 1 / 0, EVERY = /a/g, A = /a/, B = /b/;`;
  expectCodes(header, [
    ["map<number & t.Max<typeof loose>>(x);", 91031],
    ["map<number & t.Max<typeof called>>(x);", 91031],
    ["map<number & t.Max<typeof open.max>>(x);", 91031],
    ["map<number & t.Max<typeof ENDLESS>>(x);", 91031],
    ["map<{ a: t.Default<string[], typeof list> }>(x);", 91031],
    ["map<string & t.Pattern<typeof EVERY>>(x);", 91031],
    ["map<(string & t.Pattern<typeof A>) | (string & t.Pattern<typeof B>)>(x);", 91031],
    ["map<number & t.Min<typeof SIX> & t.Max<typeof TWO>>(x);", 91032],
    ["map<(string & t.MaxLength<typeof TWO>) | (number[] & t.MaxLength<typeof SIX>)>(x);"],
  ]);
});

test("the constant may be in another file, in a project with no modifier", () => {
  const project = createProject({
    "limits.ts": "export const DAY = 24 * 60;",
    "minutes.ts": `import type { Max } from "typemold"; export type Minutes<N extends number> = number & Max<N>;`,
    "main.ts": `import { is } from "typemold";
      import type { DAY } from "./limits.js";
      import type { Minutes } from "./minutes.js";
      console.log([1440, 1441].map((it) => is<Minutes<typeof DAY>>(it)).join());`,
  });
  expect(project.run()).toBe("true,false");
  expect(project.changes().readFrom.some((name) => name.endsWith("limits.ts"))).toBe(true);
});
