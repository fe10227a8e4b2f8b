import { expect, test } from "vitest";
import { BUNDLES, measureBundle } from "../../bench/size/bundles.js";

test.each(BUNDLES)("$name takes at most $limit bytes, bundled, minified and gzipped", async (bundle) => {
  const { gzipped, parts, code } = await measureBundle(bundle);

  // A call that was left uncompiled would be small too, so the bundle must show that it checks input.
  const { default: mapInput } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  expect(() => mapInput("text")).toThrow(/^\$: expected/m);

  expect(gzipped, `minified bytes by file: ${JSON.stringify(parts)}`).toBeLessThanOrEqual(bundle.limit);
});
