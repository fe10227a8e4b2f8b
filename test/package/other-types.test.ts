import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { feature, mesh } from "topojson-client";
import { expect, test } from "vitest";
import { compareWithChecker, type Case } from "../support/oracle/compare.js";
import { PUBLISHED } from "../support/oracle/published-types.js";
import { ROOT } from "../support/project.js";

const read = (...path: string[]) => JSON.parse(readFileSync(join(ROOT, "node_modules", ...path), "utf8"));

function readAll(folder: string, pattern: RegExp) {
  const names = readdirSync(join(ROOT, "node_modules", folder), { recursive: true, encoding: "utf8" });
  return names.filter((name) => pattern.test(name)).map((name) => read(folder, name));
}

/** TypeScript 7 checks large values several times as fast, and same-code.test.ts shows that 6 gives the same mappers. */
function compare(cases: Case[]) {
  const setup = { packages: PUBLISHED.packages, compiler: process.env.COMPILER ?? "typescript-7" };
  const { disagreements, ...counts } = compareWithChecker(PUBLISHED.declarations, cases, setup);
  const faults = disagreements.map(
    ({ type, value, fault }) => `${type} ${JSON.stringify(value).slice(0, 80)}: ${fault}`,
  );
  expect(faults).toEqual([]);
  return counts;
}

test("GeoJSON, with the countries of the world", () => {
  const world = read("world-atlas/countries-110m.json");
  const countries = JSON.parse(JSON.stringify(feature(world, world.objects.countries)));
  const borders = mesh(world, world.objects.countries, (a, b) => a !== b);
  const [first] = countries.features;
  const mislabelled = { ...countries, features: [{ ...first, geometry: { ...first.geometry, type: "Point" } }] };
  const counts = compare([
    { type: "GeoJson", values: [countries, borders, mislabelled, world.objects.land] },
    { type: "Countries", values: [countries, borders] },
  ]);
  expect(counts).toEqual({ accepted: 3, refused: 3, droppedKeys: 0 });
});

test("PackageJson, with every manifest in node_modules", () => {
  const manifests = readAll(".", /(^|[/\\])package\.json$/);
  const { accepted } = compare([{ type: "PackageJson", values: manifests }]);
  expect(accepted).toBeGreaterThan(0.9 * manifests.length);
});

test("OpenAPI documents, as their own version and as any", () => {
  const versions = Object.entries({ OpenApi2: "2.0", OpenApi3: "3.0", OpenApi31: "3.1" }).map(([type, version]) => ({
    type,
    values: readAll(`@readme/oas-examples/${version}/json`, /\.json$/),
  }));
  const documents = versions.flatMap(({ values }) => values);
  const { accepted, refused } = compare([...versions, { type: "OpenApi", values: documents }]);
  expect(accepted).toBeGreaterThan(100);
  expect(refused).toBeGreaterThan(0);
});
