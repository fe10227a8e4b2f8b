import { takesTag } from "./derived.js";
import { finish, IN_NO_ISSUE, Noted, VETO } from "./inputs.js";
import { plain } from "./leaves.js";
import type { Part, Row, Wire } from "./model.js";
import { fixed, objectOf } from "./objects.js";

// The types that do something to their input before it is mapped, or that judge it in parts.

export const TIDY_LEAVES: readonly Row[] = [
  plain("string & t.MinLength<2> & t.Trim & t.ToLowerCase", ["ab", " AB "], [" a "], "widerSchema"),
  plain('("EUR" | "USD") & t.ToUpperCase', ["EUR", "usd"], ["nok"], "narrowerSchema"),
  plain('string & t.Format<"http-url">', ["https://a.org/ö?b[c]"], ["http://a:b"], "widerSchema"),
  plain('(string & t.Format<"local-time">) | (string & t.Format<"duration">)', ["11:00", "PT0.5S"], ["24:00"]),
  plain('string & t.Format<"local-date-time">', ["2024-02-29T11:00"], ["2025-02-29T11:00"], "widerSchema"),
];

const number = (name: string, good: number, bad: number[]): Part => ({
  name,
  type: "number",
  kinds: ["number"],
  input: () => new Noted(good, { bad }),
});

export const PREPARED: readonly Row[] = [
  {
    gives: "value",
    parts: ["value"],
    weight: 3,
    traits: ["widerSchema"],
    make(_, part) {
      if (part.modifiers || part.kinds.includes("null")) return undefined;
      const input = (wire: Wire) => {
        const text = JSON.stringify(finish(part.input({ ...wire, coerces: false })));
        return new Noted(text, { bad: [`${text}}`], isSecret: IN_NO_ISSUE.test(text) });
      };
      return { type: `t.JsonText<${part.type}>`, bare: part.type, kinds: ["string"], modifiers: ["via"], input };
    },
  },
  {
    gives: "value",
    parts: ["value"],
    weight: 3,
    traits: ["widerSchema"],
    make(scope, part) {
      // Of two on one type the first runs first, which would find its own wrapping inside the other's.
      if (!takesTag(part) || part.type.includes("Preprocess")) return undefined;
      const key = `wrapped${scope.id}`;
      const unwrap = scope.declare("unwrap", (name) => `export const ${name} = (it: { ${key}: {} }) => it.${key};`);
      const input = (wire: Wire) => (wire.dice.oneIn(3) ? part.input(wire) : { [key]: part.input(wire) });
      const type = `(${part.type} & t.Preprocess<typeof ${unwrap}>)`;
      return { ...part, type, keys: undefined, kinds: [...part.kinds, "object"], input };
    },
  },
  {
    gives: "value",
    parts: [],
    traits: ["widerSchema", "narrowerSchema"],
    make(scope) {
      const verdict = 'typeof it === "string" && !isVetoed(it) ? { value: it } : { issues: [{ message: shown(it) }] }';
      const validate = scope.counted("validate", "unknown", verdict);
      const schema = scope.declare(
        "other",
        (name) => `export const ${name} = { "~standard": { validate: ${validate} } };`,
      );
      const input = (wire: Wire) => (wire.visit(validate), new Noted(wire.marker?.text ?? "abc", { bad: [VETO] }));
      return { type: `t.Via<string, typeof ${schema}>`, bare: "string", kinds: ["string"], modifiers: ["via"], input };
    },
  },
  {
    gives: "object",
    parts: ["property"],
    weight: 3,
    traits: ["widerSchema"],
    make(scope, part) {
      const [low, high] = [`lowEnd${scope.id}`, `highEnd${scope.id}`];
      const object = objectOf(scope, [number(low, 1, []), part, number(high, 2, [0])]);
      const check = scope.counted("ordered", `{ ${low}: number; ${high}: number }`, `it.${low} < it.${high}`);
      const type = `(${object.type} & t.CheckFields<["${low}", "${high}"], typeof ${check}>)`;
      return { ...object, type, input: (wire) => (wire.visit(check), object.input(wire)) };
    },
  },
  // A member for unknown tags. It must not take a broken member, so the type is not "forgiving".
  {
    gives: "value",
    parts: ["property"],
    weight: 2,
    traits: ["widerSchema"],
    make(scope, part) {
      const tag = `tagOf${scope.id}`;
      const known = objectOf(scope, [fixed(tag, "known"), part]);
      const other = objectOf(scope, [{ ...fixed(tag, "new"), type: 't.Fallback<"other", "other">' }]);
      const input = (wire: Wire) => wire.dice.pick([known, known, other]).input(wire);
      return { type: scope.union([known.type, other.type]), kinds: ["object"], input };
    },
  },
];
