import { createRequire } from "node:module";
import { join } from "node:path";
import { inspect, isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import type { Result } from "../../../runtime/index.js";
import { createProject } from "../../support/project.js";
import { PRELUDE, randomClasses, type RandomClass } from "../../support/random-classes.js";

const SEED = Number(process.env.SEED ?? 20_250_301);
const CLASSES = Number(process.env.CLASSES ?? 100);

type Instance = Record<string, unknown>;

interface Compiled {
  readonly expected: Instance;
  tryMap(input: unknown): Result<Instance>;
  is(value: unknown): boolean;
  serialize(value: unknown): unknown;
  stringify(value: unknown): string;
}

/** One line, so that a build error's line tells whose it is. */
function sourceOf({ declarations, type, options, expected }: RandomClass): string {
  const calls = ["tryMap", "is", "serialize", "stringify"].map(
    (call) => `${call}: (it: never) => ${call}<${type}>(it, { ${options} })`,
  );
  const values = expected.map(([name, value]) => `${name}: ${value}`);
  return `${declarations} all.push({ expected: { ${values.join(", ")} }, ${calls.join(", ")} });`;
}

const STRANGERS = [undefined, null, true, 0, 100.5, "", "x", [], [null], {}];

/** Copies of `data` with one key changed, removed or added, and other things in its place. */
function spoiled(data: object): unknown[] {
  const entries = Object.entries(data);
  return [
    ...STRANGERS,
    ...["props", "data", "stamp", "added"].map((key) => ({ ...data, [key]: {} })),
    ...entries.flatMap(([key], i) => [
      Object.fromEntries(entries.toSpliced(i, 1)),
      ...STRANGERS.map((other) => ({ ...data, [key]: other })),
    ]),
  ];
}

/** Throws at the first promise that a class breaks. */
function holdToPromises({ input, invalid, lazy }: RandomClass, compiled: Compiled): void {
  const { expected, tryMap, is, serialize, stringify } = compiled;
  const stateOf = (instance: Instance) => Object.keys(expected).map((name) => instance[name]);
  const holds = (result: Result<Instance>, state: unknown[]) =>
    result.ok && is(result.value) && isDeepStrictEqual(stateOf(result.value), state);
  const insist = (isKept: boolean, promise: string, ...shown: unknown[]) =>
    isKept || expect.fail(`${promise}: ${inspect(shown, { depth: 5, breakLength: Infinity })}`);
  /** A `Lazy` field reports its faults when it is read. */
  const read = (given: unknown) => {
    const result = tryMap(given);
    try {
      return result.ok ? { value: result.value, state: stateOf(result.value) } : undefined;
    } catch (error) {
      if ((error as Error).name !== "MappingError") throw error;
    }
  };

  insist(holds(tryMap(input), Object.values(expected)), "valid input arrives", input, tryMap(input));
  for (const each of invalid) insist(!tryMap(each).ok, "invalid input is refused", each);
  for (const each of [input, ...spoiled(input)]) {
    const { value, state } = read(each) ?? {};
    if (!value || !state) continue;
    insist(is(value), "the result passes is", each, value);
    const written = serialize(value);
    insist(stringify(value) === JSON.stringify(written), "the writers agree", each, written);
    // A bare value sets only its own parameter, and the keyed form that is written also fills in each `Default`.
    if (typeof each !== "object" || Array.isArray(each)) {
      insist(tryMap(written).ok, "what is written is valid", each, written);
      continue;
    }
    insist(holds(tryMap(written), state), "what is written maps back", each, written, tryMap(written));
    insist(holds(tryMap(value), state), "an instance loses nothing", each, value, tryMap(value));
  }
  for (const name of Object.keys(expected).filter((it) => !lazy.includes(it))) {
    for (const other of STRANGERS) {
      const instance = read(input)?.value as Instance;
      Reflect.set(instance, name, other);
      const { value } = read(instance) ?? {};
      insist(!value || is(value), "a spoiled instance gives no invalid one", name, other, value);
    }
  }
}

test("a random class is refused at build time, or else is sound and makes the round trip", () => {
  const cases = randomClasses(SEED, CLASSES);
  const header = `import { is, serialize, stringify, tryMap } from "typemold";${PRELUDE}\nexport const all: object[] = [];\n`;
  const project = createProject({ "main.ts": header + cases.map(sourceOf).join("\n") }, { type: "commonjs" });
  const errors = project.buildErrors();
  expect(errors.filter(({ message }) => !message.startsWith("typemold: "))).toEqual([]);
  const refused = new Set(errors.map(({ line }) => line - header.split("\n").length));
  expect(refused.size).toBeLessThan(CLASSES / 10);

  const { all } = createRequire(import.meta.url)(join(project.folder, "out/main.js")) as { all: Compiled[] };
  const broken = cases.flatMap((each, i) => {
    try {
      if (!refused.has(i)) holdToPromises(each, all[i] as Compiled);
      return [];
    } catch (error) {
      return `${each.declarations}\n${each.type} under { ${each.options} }\n${String(error)}\n`;
    }
  });
  expect(
    broken.length,
    broken
      .toSorted((a, b) => a.length - b.length)
      .slice(0, 8)
      .join("\n"),
  ).toBe(0);
});
