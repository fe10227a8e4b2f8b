import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Ajv } from "ajv";
import formats from "ajv-formats";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import type { Result } from "../../../runtime/index.js";
import { createProject } from "../../support/project.js";
import { PRELUDE, wiredCases, type WiredCase } from "../../support/wired-types.js";

const SEED = Number(process.env.SEED ?? 20_250_301);
const TYPES = 60;

interface Compiled {
  readonly values: readonly unknown[];
  readonly schemas: readonly [object, object, object];
  readonly canonical: object;
  readonly written: readonly [object, object];
  tryMap(input: unknown): Result<unknown>;
  serialize(value: unknown): unknown;
  stringify(value: unknown): string;
}

function sourceOf({ type, options, values }: WiredCase): string {
  const schema = (target: string) => `jsonSchema<${type}>({ ${options}, target: "${target}" })`;
  const written = (target: string) =>
    `jsonSchema<${type}>({ ${options}, target: "${target}", describes: "serialize" })`;
  return `{
    values: [${values.join(", ")}],
    schemas: [${["draft-2020-12", "draft-07", "openapi-3.0"].map(schema).join(", ")}],
    canonical: jsonSchema<${type}>({ ${options}, canonical: true }),
    written: [${["draft-2020-12", "draft-07"].map(written).join(", ")}],
    tryMap: (input: unknown) => tryMap<${type}>(input, { ${options} }),
    serialize: (value: never) => serialize<${type}>(value, { ${options} }),
    stringify: (value: never) => stringify<${type}>(value, { ${options} }),
  }`;
}

const STRANGERS = [null, true, 0, 1.25, 13, "", "x", "5", [], [null], {}];

/** Copies of `data` with one change: a value replaced, or a key or item removed or added. */
function nearMissesOf(data: unknown): unknown[] {
  if (typeof data !== "object" || data === null) return STRANGERS;
  const entries = Object.entries(data);
  const rebuilt = (list: [string, unknown][]) =>
    Array.isArray(data) ? list.map(([, it]) => it) : Object.fromEntries(list);
  return [
    ...STRANGERS,
    rebuilt([...entries, ["added", 1]]),
    ...entries.flatMap(([key, value], i) => [
      rebuilt(entries.toSpliced(i, 1)),
      ...nearMissesOf(value).map((other) => rebuilt(entries.with(i, [key, other]))),
    ]),
  ];
}

/** Reading everything sets off each `Lazy`, which a schema cannot put off. */
function isAccepted(result: Result<unknown>): boolean {
  const read = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    (value instanceof Map || value instanceof Set ? [...value] : Object.values(value)).forEach(read);
  };
  try {
    if (result.ok) read(result.value);
    return result.ok;
  } catch {
    return false;
  }
}

test("random types with wiring, constraints and options make the round trip, and agree with their schemas", async () => {
  const cases = wiredCases(SEED, TYPES);
  // The values are made as text, and the compiler would widen their literals.
  const main = `// @ts-nocheck
    import { jsonSchema, serialize, stringify, tryMap } from "typemold";
    ${PRELUDE}
    ${cases.map(({ declarations }) => declarations).join("\n")}
    export default [${cases.map(sourceOf).join(",\n")}];`;
  const project = createProject({ "main.mts": main });
  project.build();
  const { default: compiled } = (await import(pathToFileURL(join(project.folder, "out/main.mjs")).href)) as {
    default: Compiled[];
  };
  const strict = { strict: true, strictTuples: false, code: { optimize: false } };
  const validators = [new Ajv2020(strict), new Ajv(strict)].map((ajv) => formats.default(ajv));
  const verdicts = { true: 0, false: 0 };
  let refusedAsWritten = 0;
  let canonicals = 0;

  for (const [i, { values, schemas, canonical, written, tryMap, serialize, stringify }] of compiled.entries()) {
    const { type, options, declarations, isExact } = cases[i] as WiredCase;
    const about = `${declarations}\n${type} under { ${options} }`;
    const checks = validators.map((ajv, draft) => ajv.compile(schemas[draft] as object));
    const isCanonical = validators[0]?.compile(canonical) as (input: unknown) => boolean;
    const writtenChecks = validators.map((ajv, draft) => ajv.compile(written[draft] as object));
    expect(JSON.stringify(schemas[2]), about).not.toMatch(
      /"(const|prefixItems|\$defs|propertyNames)":|"type":(\[|"null")/,
    );
    for (const value of values) {
      const text = stringify(value);
      expect(text, about).toBe(JSON.stringify(serialize(value)));
      expect(serialize(value), about).toStrictEqual(JSON.parse(text));
      expect(tryMap(JSON.parse(text)), `${about}\n${text}`).toStrictEqual({ ok: true, value });
      for (const check of writtenChecks) expect(check(JSON.parse(text)), `${about}\n${text}`).toBe(true);

      for (const input of [JSON.parse(text), ...nearMissesOf(JSON.parse(text)).slice(0, 400)]) {
        const accepted = isAccepted(tryMap(input));
        verdicts[`${accepted}`]++;
        if (!writtenChecks[0]?.(input)) refusedAsWritten++;
        if (isExact && isCanonical(input)) {
          canonicals++;
          if (!accepted)
            expect.fail(`${about}\nthe canonical schema takes what tryMap does not: ${JSON.stringify(input)}`);
        }
        const dissenter = checks.find((check) => (isExact || accepted) && check(input) !== accepted);
        if (dissenter) expect.fail(`${about}\ntryMap says ${accepted}, and Ajv does not: ${JSON.stringify(input)}`);
      }
    }
  }
  expect(Math.min(verdicts.true, verdicts.false, refusedAsWritten, canonicals)).toBeGreaterThan(1000);
});
