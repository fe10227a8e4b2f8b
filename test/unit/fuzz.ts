import fc from "fast-check";

export const seeded = (numRuns: number) => ({ seed: 20_250_301, numRuns });

/** One of the samples, with up to three characters inserted, replaced or removed. */
export function nearMisses(samples: readonly string[], alphabet: string): fc.Arbitrary<string> {
  const edit = fc.record({
    at: fc.noBias(fc.nat(9999)),
    removes: fc.nat(1),
    inserts: fc.noBias(fc.constantFrom("", ...alphabet)),
  });
  return fc.tuple(fc.noBias(fc.constantFrom(...samples)), fc.array(edit, { maxLength: 3 })).map(([sample, edits]) =>
    edits.reduce((text, { at, removes, inserts }) => {
      const offset = at % (text.length + 1);
      return text.slice(0, offset) + inserts + text.slice(offset + removes);
    }, sample),
  );
}
