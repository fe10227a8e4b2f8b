import { join } from "node:path";
import { pathToFileURL } from "node:url";
import formats from "ajv-formats";
import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { PRELUDE, wiredCases } from "../../support/wired-types.js";

const SEED = Number(process.env.SEED ?? 20_260_114);
const TYPES = 50;
const BEYOND_STRICT_MODE = 91097;

const KEYWORDS = `type enum const anyOf $ref $defs description properties required additionalProperties items minItems
  maxItems pattern format minLength maxLength minimum maximum exclusiveMinimum exclusiveMaximum multipleOf`.split(
  /\s+/,
);

function expectStrict(schema) {
  expect(KEYWORDS).toEqual(expect.arrayContaining(Object.keys(schema)));
  if (schema.$ref) expect(Object.keys(schema)).toEqual(["$ref"]);
  else expect(schema.type ?? schema.anyOf).toBeDefined();
  if ([schema.type].flat().includes("object"))
    expect([schema.required, schema.additionalProperties]).toEqual([Object.keys(schema.properties), false]);
  const parts = [schema.properties, schema.$defs, schema.anyOf].flatMap((it) => Object.values(it ?? {}));
  [...parts, ...(schema.items ? [schema.items] : [])].forEach(expectStrict);
}

/** The dialect cannot forbid a repeat, nor a day that its month lacks. */
function isUnstated({ code, expected, params }) {
  if (code === "no_union_match") return params?.issues?.every(isUnstated) === true;
  return code === "not_unique" || expected.includes("yyyy/MM/dd");
}

const FORMATTED = { email: "a@b.org", "date-time": "2024-02-29T23:59:59.5+01:00" };

/** What a model might send, going by the schema alone. */
function valueFrom(schema, root, below, depth = 0) {
  const pick = (choices) => choices[below(choices.length)];
  const from = (part) => valueFrom(part, root, below, depth + 1);
  if (schema.$ref) return from(schema.$ref === "#" ? root : root.$defs[schema.$ref.split("/").at(-1)]);
  if (schema.anyOf) return from(pick(schema.anyOf));
  if (schema.enum ?? "const" in schema) return pick(schema.enum ?? [schema.const]);
  switch (pick([schema.type].flat())) {
    case "object":
      return Object.fromEntries(Object.entries(schema.properties).map(([key, part]) => [key, from(part)]));
    case "array":
      return Array.from({ length: Math.max(schema.minItems ?? 0, depth > 8 ? 0 : below(3)) }, () => from(schema.items));
    case "string":
      if (schema.pattern)
        return fc.sample(fc.stringMatching(new RegExp(schema.pattern)), { seed: below(1e6), numRuns: 1 })[0];
      return FORMATTED[schema.format] ?? pick(schema.minLength ? ["ab", "😀😀😀"] : ["", "text", "12", "null"]);
    case "integer":
      return pick([schema.minimum, schema.maximum, 2]);
    case "number":
      return pick([0.5, 7]);
    case "boolean":
      return below(2) === 0;
    default:
      return null;
  }
}

test("the strict schema of a random type keeps the rules, and what it describes maps back", async () => {
  const cases = wiredCases(SEED, TYPES);
  const entries = cases.map(({ type, options }) => {
    const [root, all] = [`{ result: ${type} }`, `{ ${options}, target: "llm-strict" }`];
    return `{ schema: () => jsonSchema<${root}>(${all}), tryMap: (input) => tryMap<${root}>(input, ${all}) },`;
  });
  const head = `// @ts-nocheck
    import { jsonSchema, tryMap } from "typemold";
    ${PRELUDE}
    ${cases.map(({ declarations }) => declarations).join("\n")}
    export default [`;
  const project = createProject({ "main.mts": [head, ...entries, "];"].join("\n") });
  const errors = project.buildErrors();
  expect(errors.filter(({ code }) => code !== BEYOND_STRICT_MODE)).toEqual([]);
  const refused = new Set(errors.map(({ line }) => line - head.split("\n").length - 1));
  const { default: compiled } = await import(pathToFileURL(join(project.folder, "out/main.mjs")).href);

  const [numbers] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed: SEED, numRuns: 1 });
  const below = (limit) => numbers.next().value % limit;
  const ajv = formats.default(new Ajv2020({ strict: true, allowUnionTypes: true, code: { optimize: false } }));
  let mapped = 0;
  for (const [i, { type, options, declarations }] of cases.entries()) {
    if (refused.has(i)) continue;
    const schema = compiled[i].schema();
    expectStrict(schema);
    const isValid = ajv.compile(schema);
    for (let count = 0; count < 20; count++) {
      const input = valueFrom(schema, schema, below);
      const about = `${declarations}\n${type} under { ${options} }\n${JSON.stringify(input)}`;
      expect(isValid(input), about).toBe(true);
      const { ok, issues = [] } = compiled[i].tryMap(input);
      expect(
        issues.filter((issue) => !isUnstated(issue)),
        about,
      ).toEqual([]);
      if (ok) mapped++;
    }
  }
  expect(mapped).toBeGreaterThan(300);
});
