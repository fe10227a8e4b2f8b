import { Noted, VETO } from "./inputs.js";
import type { Row, Sample, Trait } from "./model.js";

const kindOf = (value: unknown) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);

/** A type whose values are their own JSON. */
export function plain(type: string, good: unknown[], bad: unknown[] = [], ...traits: Trait[]): Row {
  const sample: Sample = {
    type: /[&|]/.test(type) ? `(${type})` : type,
    kinds: good.map(kindOf),
    literal: JSON.stringify(good[0]),
    input: ({ dice }) => new Noted(dice.pick(good), { bad }),
  };
  return { gives: "value", parts: [], traits, make: () => sample };
}

/** A type that is built from its JSON, or named, so that no literal is a value of it. */
function built(...row: Parameters<typeof plain>): Row {
  const { make, ...rest } = plain(...row);
  return { ...rest, make: (scope) => ({ ...(make(scope) as Sample), literal: undefined }) };
}

function date(type: string, bad: Date[], ...traits: Trait[]): Row {
  const good = [new Date("2001-02-03"), new Date("2024-02-29")];
  const input: Sample["input"] = (wire) => new Noted(wire.date(wire.dice.pick(good)), { bad: bad.map(wire.date) });
  return { gives: "value", parts: [], traits, make: () => ({ type, kinds: ["string", "number"], input }) };
}

const TEXTS = ["a", "two words", 'q"\\\n', "é😀", "12", "__proto__"];
const UUID = "3f2b8c1e-7a4d-4e5f-9b6a-1c2d3e4f5a6b";

export const TEXT: Row = {
  gives: "value",
  parts: [],
  weight: 14,
  make: () => ({
    type: "string",
    kinds: ["string"],
    literal: '"none"',
    input: ({ dice, marker }) => marker?.text ?? dice.pick(TEXTS),
  }),
};

export const LEAF_DECLARATIONS = {
  Level: "enum Level { Low = 1, High = 5 }",
  Access: "enum Access { Read = 1, Write = 2 }",
  Percent: "/** @minimum 0\n * @maximum 100 */\ntype Percent = number;",
};

export const LEAVES: readonly Row[] = [
  TEXT,
  {
    gives: "value",
    parts: [],
    weight: 5,
    make: () => ({
      type: "number",
      kinds: ["number"],
      literal: "7",
      input: ({ dice, marker }) => marker?.number ?? dice.pick([0, -1.5, 42]),
    }),
  },
  { ...plain("boolean", [false, true]), weight: 3 },
  plain('"on" | "off"', ["on", "off"], ["dim"]),
  plain("`id-${number}`", ["id-1", "id--2.5"], ["id-x"]),
  plain("t.Int", [3, -4], [1.5]),
  plain("number & t.Min<1> & t.Max<12>", [1, 12], [0, 13]),
  plain("number & t.Above<0> & t.Below<9>", [0.5, 8], [0, 9]),
  plain("number & t.MultipleOf<0.5>", [0.5, 7], [0.75]),
  plain("string & t.MinLength<2> & t.MaxLength<3>", ["ab", "😀😀😀"], ["a", "abcd"]),
  plain('string & t.Pattern<"^[a-c]+$">', ["abc"], ["abd"]),
  plain('string & t.Format<"email">', ["a@b.org"], ["a.org"]),
  plain('(string & t.Format<"ipv4">) | (string & t.Format<"uuid">)', ["10.0.0.1", UUID], ["10.0"]),
  plain("(number & t.Max<0>) | (number & t.Min<10>)", [-1, 10], [5]),
  plain("t.Int[] & t.Unique & t.MinLength<1>", [[1, 2], [3]], [[1, 1], []], "widerSchema"),
  built("Level", [1, 5], [2]),
  built("Access & t.Flags", [0, 3], [4]),
  built("Percent", [0, 100]),
  built("bigint & t.Min<0>", ["0", "1180591620717411303424", 5], ["-1"], "widerSchema"),
  built("Uint8Array & t.MaxLength<2>", ["Bw==", "AP8="], ["AAAAAAAA"], "widerSchema"),
  built("URL", ["https://example.org/a"], ["example"], "widerSchema", "narrowerSchema"),
  built("t.Separated<t.Int[]>", ["1,2", [3]], ["1,x"], "widerSchema", "narrowerSchema"),
  date("Date", []),
  date('(Date & t.Min<"2000-01-01">)', [new Date(0)], "widerSchema"),
  {
    gives: "value",
    parts: [],
    make: () => ({ type: "unknown", kinds: ["null", "any"], input: ({ dice }) => dice.pick([1, "a", { b: [true] }]) }),
  },
  {
    gives: "value",
    parts: [],
    weight: 2,
    traits: ["widerSchema"],
    make(scope) {
      const type = scope.declare("Code", (name) => `export class ${name} { constructor(readonly text: string) {} }`);
      const read = scope.counted("toCode", "string", `isVetoed(it) ? undefined : new ${type}(it)`);
      scope.option("converters", read);
      scope.option("serializers", `(it: ${type}) => it.text`);
      return {
        type,
        kinds: ["string"],
        input: (wire) => (wire.visit(read), new Noted(wire.marker?.text ?? "NO", { bad: [VETO] })),
      };
    },
  },
];
