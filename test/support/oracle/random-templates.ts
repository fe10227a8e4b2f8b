import fc from "fast-check";
import { nearMisses } from "../../unit/fuzz.js";
import type { Case } from "./compare.js";
import { pick } from "./random-values.js";

interface RandomText {
  readonly type: string;
  readonly texts: fc.Arbitrary<string>;
}

const NUMBERS = [
  "1",
  "-2.5",
  "1e3",
  ".5",
  "5.",
  "+1",
  "0x1F",
  "0b1",
  "007",
  " 1",
  " ",
  "",
  "1_0",
  "NaN",
  "Infinity",
  "1e999",
];
const BIGINTS = [
  "0",
  "12",
  "-3",
  "-0",
  "0x1f",
  "0XF",
  "-0b1",
  "0o7",
  "00",
  "012",
  "+1",
  "1n",
  "1_0",
  "1e3",
  " 1",
  "1.0",
];
const WORDS = ["", "a", "A", "ab", "Ab", "aB", "AB", "a-b", "1", "-", ".", "é", "É", "ß", "İ", "ǅ"];
const DELIMITERS = ["", "", "", "-", "-", ".", "a", "A", "--", "1", "e", "(*", "\\", "`", "${", "\n"];
const CASINGS = ["Uppercase", "Lowercase", "Capitalize", "Uncapitalize"];

const hole = (type: string, ...texts: string[]) => ({ type, texts: pick(...texts) });
const escaped = (text: string) => text.replace(/[\\`$]/g, "\\$&").replaceAll("\n", "\\n");
const anyText = hole("string", ...WORDS);

function templates(holes: fc.Arbitrary<RandomText>): fc.Arbitrary<RandomText> {
  const parts = fc.array(fc.tuple(holes, pick(...DELIMITERS)), { minLength: 1, maxLength: 3 });
  return fc.tuple(pick(...DELIMITERS), parts).map(([head, rest]) => ({
    type: `\`${escaped(head)}${rest.map(([{ type }, after]) => `\${${type}}${escaped(after)}`).join("")}\``,
    texts: fc
      .tuple(...rest.map(([{ texts }, after]) => texts.map((text) => text + after)))
      .map((texts) => head + texts.join("")),
  }));
}

function casings(inner: fc.Arbitrary<RandomText>): fc.Arbitrary<RandomText> {
  return fc.tuple(pick(...CASINGS), inner).map(([casing, { type, texts }]) => ({
    type: `${casing}<${type}>`,
    texts: texts.chain((text) => pick(text, text.toUpperCase(), text.toLowerCase())),
  }));
}

function textTypes(depth: number): fc.Arbitrary<RandomText> {
  const inner = depth > 0 ? textTypes(depth - 1) : fc.constant(anyText);
  const holes = fc.oneof(
    pick(anyText, anyText, hole("number", ...NUMBERS), hole("number", "1", "23"), hole("bigint", ...BIGINTS)),
    pick(hole("boolean", "true", "false"), hole('"a" | 1 | null', "a", "1", "null"), hole("any", ...WORDS)),
    pick(anyText, hole("number", ...NUMBERS)),
    inner,
  );
  const both = fc.tuple(templates(holes), casings(inner)).map(([{ type, texts }, other]) => ({
    type: `${type} & ${other.type}`,
    texts,
  }));
  return fc.oneof(templates(holes), templates(holes), casings(inner), casings(templates(holes)), both);
}

/** Declarations of `count` template literal and casing types, each with texts that fit and texts that nearly do. */
export function randomTemplates(seed: number, count: number) {
  const types = fc.sample(fc.noBias(textTypes(1)), { seed, numRuns: count });
  const cases = types.map(({ texts }, i): Case => {
    const values = fc.oneof(
      texts,
      texts,
      texts.chain((text) => nearMisses([text], "aA1-.e ")),
    );
    return { type: `T${i}`, values: [...new Set(fc.sample(fc.noBias(values), { seed: seed + i, numRuns: 16 }))] };
  });
  return { declarations: types.map(({ type }, i) => `type T${i} = ${type};`).join("\n"), cases };
}
