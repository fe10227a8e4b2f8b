import { expect, test } from "vitest";
import { BUNDLES, measureBundle, PARSE_BUNDLES, PARSER_LIMIT } from "../../bench/size/bundles.js";

test.each(BUNDLES)("$name takes at most $limit bytes, bundled, minified and gzipped", async (bundle) => {
  const { gzipped, parts, code } = await measureBundle(bundle);

  // A call that was left uncompiled would be small too, so the bundle must show that it checks input.
  const { default: mapInput } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  expect(() => mapInput("text")).toThrow(/^\$: expected/m);

  expect(gzipped, `minified bytes by file: ${JSON.stringify(parts)}`).toBeLessThanOrEqual(bundle.limit);
});

test(`the order's parser adds at most ${PARSER_LIMIT} bytes, and nothing to map`, async () => {
  const [forSpeed, forSize] = await Promise.all(PARSE_BUNDLES.map(measureBundle));
  expect(forSpeed.code).toContain("encodeInto");
  expect(forSpeed.gzipped - forSize.gzipped).toBeLessThanOrEqual(PARSER_LIMIT);
  for (const { code } of [forSize, await measureBundle(BUNDLES[0])]) expect(code).not.toMatch(/DataView|encodeInto/);
});
