import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const PRELUDE = `
import { is, map, mapArguments, mapEach, mapper, MappingError, parse, serialize, stringify } from "typemold";
import { stringifyEach, tryMap, tryParse, type Format, type Result } from "typemold";

function unwrap(result: Result<unknown>) {
  if (!result.ok) throw new MappingError(result.issues);
}

async function lastCodeOf(call: () => unknown) {
  try {
    return (await call()) === false ? "false" : "ok";
  } catch (error) {
    if (error instanceof MappingError) return error.issues.at(-1)?.code;
    throw error;
  }
}
`;

const TREE_CALLS = {
  map: "map<Tree>(tree, limits)",
  tryMap: "unwrap(tryMap<Tree>(tree, limits))",
  mapper: "mapper<Tree>(limits).map(tree)",
  mapArguments: "mapArguments<(kids: Tree[], name?: string) => void>(tree, limits)",
  mapEach: "{ for await (const result of mapEach<Tree>([tree], limits)) unwrap(result); }",
  serialize: "serialize<Tree>(tree, limits)",
  stringify: "stringify<Tree>(tree, limits)",
  stringifyEach: "{ for await (const text of stringifyEach<Tree>([tree], limits)) void text; }",
  is: "is<Tree>(tree, limits)",
};

/** Runs in a process of its own, where going over the heap's cap is a crash. */
function outcomesOf(code: string) {
  const project = createProject({ "main.ts": PRELUDE + code });
  project.build();
  return project.node("--max-old-space-size=256", "out/main.js").trim().split("\n");
}

test("every call answers deep, cyclic, repeated, bad and sparse input with an issue, in a small heap", () => {
  const expected = {
    deep: "too_deep",
    cyclic: "too_deep",
    shared: "too_big",
    bad: "too_many_issues",
    sparse: "too_many_issues",
  };
  const lines = outcomesOf(`
    interface Tree { kids: Tree[] }
    function grow(levels: number, width: number) {
      let tree: Tree = { kids: [] };
      while (levels-- > 0) tree = { kids: Array(width).fill(tree) };
      return tree;
    }
    const cyclic: Tree = { kids: [] };
    cyclic.kids.push(cyclic, cyclic);
    const trees = {
      deep: grow(100_000, 1),
      cyclic,
      shared: grow(60, 2),
      bad: { kids: Array(10_000_000).fill(1) },
      sparse: { kids: Array(2 ** 32 - 1) },
    };
    const limits = { maxDepth: Infinity };
    for (const [name, tree] of Object.entries(trees)) {
      ${Object.entries(TREE_CALLS)
        .map(([call, code]) => `console.log(name, "${call}", await lastCodeOf(async () => ${code}));`)
        .join("\n")}
    }
    const text = '{"kids":['.repeat(100_000) + "]}".repeat(100_000);
    console.log("parse", await lastCodeOf(() => parse<Tree>(text, limits)));
    console.log("tryParse", await lastCodeOf(() => unwrap(tryParse<Tree>(text, limits))));
  `);
  expect(lines).toEqual([
    ...Object.entries(expected).flatMap(([name, code]) =>
      Object.keys(TREE_CALLS).map((call) => `${name} ${call} ${call === "is" ? "false" : code}`),
    ),
    "parse too_deep",
    "tryParse too_deep",
  ]);
});

// Matching that is quadratic or worse would not end at this length.
test("a long near-miss for a template, a format or a date is refused", () => {
  const nearMisses = [
    ["`${string}-${string}-${string}!`", "-"],
    ["`${string}a${string}a${number}`", "a"],
    ["`${number}px`", "1"],
    ["`${number}.${number}.${number}`", "1."],
    ["`${bigint}n`", "1"],
    ["`${Uppercase<string>}_${Lowercase<string>}`", "A_"],
    ['string & Format<"email">', "a."],
    ["Date", "2025-"],
  ];
  const calls = nearMisses.map(
    ([type, unit]) => `console.log(await lastCodeOf(() => map<${type}>("${unit}".repeat(5_000_000) + "X")));`,
  );
  expect(outcomesOf(calls.join("\n"))).toEqual(nearMisses.map(() => "invalid_format"));
});
