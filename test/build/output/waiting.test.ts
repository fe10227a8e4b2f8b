import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const HEADER = `import { map, mapAsync, type Check, type Lazy } from "typemold";
declare const x: unknown;
export const isKnown = async (id: string) => id !== "";
type Id = string & Check<typeof isKnown>;
`;

test("an async function where nothing can wait is an error", () => {
  const calls = "mapAsync<{ id: Lazy<Id[]> }>(x); mapAsync<`#${Id}`>(x); mapAsync<Id>(x); map<Id>(x);";
  const { diagnostics } = createProject({ "main.ts": HEADER + calls }).changes();
  expect(diagnostics.map(({ code }) => code)).toEqual([91064, 91064, 91060]);
});

test("only the functions on the way to an async one are generators", () => {
  const calls =
    "interface Size { w: number } console.log(await mapAsync<{ id: Id; size: Size }>({ id: 'a', size: { w: 1 } }), map<Size>({ w: 2 }));";
  const project = createProject({ "main.ts": HEADER + calls }, { compilerOptions: { lib: ["es2022", "dom"] } });
  expect(project.generated().match(/^function\*? mapSize\d*\(/gm)).toEqual(["function mapSize("]);
  expect(project.run()).toBe("{ id: 'a', size: { w: 1 } } { w: 2 }");
});
