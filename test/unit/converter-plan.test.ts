import { expect, test } from "vitest";
import { planConverters, type Candidate, type ConverterTarget } from "../../transformer/plan/converters.js";

const CLASS = { hasBlanks: false, isOneType: true, isScalar: false };
const NULLABLE = { ...CLASS, hasBlanks: true };
const SCALAR = { ...CLASS, isScalar: true };
const NULLABLE_ENUM = { hasBlanks: true, isOneType: false, isScalar: false };

const PLAIN = { source: "call", isExact: true, keepsType: false, input: "text", takesTarget: false, givesBlank: false };
const loose = { isExact: false };
const refining = { keepsType: true, takesTarget: true };

/** The candidates are named a, b and c. Tiers are parted by ">". */
const ROWS: [rule: string, target: ConverterTarget, candidates: Partial<Candidate>[], plan: string][] = [
  ["with none, the built-in way", CLASS, [], "built in"],
  ["equals compete", CLASS, [{}, { input: "number" }], "a b"],
  ["the call hides a Factory with its input", CLASS, [{}, { source: "Factory" }], "a"],
  ["a Factory keeps another input", CLASS, [{ source: "Factory", input: "number" }, {}], "b > a"],
  ["With hides the call", CLASS, [{}, { source: "With" }], "b"],
  ["Via hides With", CLASS, [{ source: "With" }, { source: "Via" }], "b"],
  ["an own Factory hides an inherited one", CLASS, [{ source: "inheritedFactory" }, { source: "Factory" }], "b"],
  ["an exact result hides a loose one", CLASS, [loose, {}], "b"],
  ["a loose result of the call hides an exact Factory", CLASS, [loose, { source: "Factory" }], "a"],
  ["the last refinement is outermost", CLASS, [refining, {}, refining], "refine c"],
  ["a refinement runs after a Factory", CLASS, [refining, { source: "Factory" }], "refine a"],
  ["a nullable type is left to its member", NULLABLE, [loose], "built in"],
  ["unless a blank is a result", NULLABLE, [{ ...loose, givesBlank: true }], "a"],
  [
    "which would skip no refinement",
    NULLABLE,
    [
      { ...loose, givesBlank: true },
      { ...loose, ...refining },
    ],
    "built in",
  ],
  ["a member's refinement never sees a blank", NULLABLE, [{ givesBlank: true }, { ...loose, ...refining }], "a"],
  ["several members are converted together", NULLABLE_ENUM, [loose], "a"],
  ["a scalar needs no converter that may find nothing", SCALAR, [loose], "a + built in"],
  ["unless that takes such a scalar", SCALAR, [{ ...loose, takesTarget: true }], "a"],
  ["an exact converter replaces a scalar's own way", SCALAR, [{}], "a"],
];

test.each(ROWS)("%s", (_, target, candidates, expected) => {
  const named = candidates.map((each, i) => ({ ...(PLAIN as Candidate), ...each, name: "abc"[i] }));
  const plan = planConverters(target, named);
  const text =
    plan.kind === "replacement"
      ? plan.tiers.map((tier) => tier.map(({ name }) => name).join(" ")).join(" > ") +
        (plan.keepsBuiltIn ? " + built in" : "")
      : plan.kind === "refinement"
        ? `refine ${plan.last.name}`
        : "built in";
  expect(text).toBe(expected);
});
