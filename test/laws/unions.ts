import type { Part, Row, Sample, Scope } from "./model.js";
import { fixed, instanceOf, objectOf } from "./objects.js";

function oneOf(scope: Scope, members: readonly Sample[], taken = members): Sample {
  return {
    type: scope.union(members.map(({ type }) => type)),
    kinds: members.flatMap(({ kinds }) => kinds),
    literal: members[0]?.literal,
    hasOptions: members.some((it) => it.hasOptions),
    input: (wire) => wire.dice.pick(taken).input(wire),
  };
}

const NULL: Sample = { type: "null", kinds: ["null"], input: () => null };
const DATE_TEXT: Sample = { type: "string", kinds: ["string"], input: () => "2001-02-03" };

/** A member for which no input is made. */
const rival = (type: string, kind = "object"): Sample => ({ type, kinds: [kind], input: () => undefined });

const RIVALS = ["number", '"x" | "y"', "boolean[]", "Record<string, boolean>", "{ a: boolean }", "t.Separated<1[]>"];

const memberOf = (scope: Scope, parts: Part[]) => (scope.dice.oneIn(3) ? instanceOf : objectOf)(scope, parts);
const isAny = ({ kinds }: Sample) => kinds.includes("any");

export const UNIONS: readonly Row[] = [
  {
    gives: "value",
    parts: ["value"],
    weight: 4,
    make: (scope, part) => (isAny(part) ? undefined : oneOf(scope, [part, NULL], [part, part, NULL])),
  },
  {
    gives: "value",
    parts: ["value", "value"],
    weight: 4,
    traits: ["contested"],
    make(scope, first, second) {
      const areAlike = first.kinds.some((kind) => second.kinds.includes(kind));
      return areAlike || isAny(first) || isAny(second) ? undefined : oneOf(scope, [first, second]);
    },
  },
  {
    gives: "value",
    parts: [],
    traits: ["contested", "oneWireForm"],
    make: (scope) => oneOf(scope, [DATE_TEXT, rival("Date", "number")], [DATE_TEXT]),
  },
  // By a discriminant.
  {
    gives: "value",
    parts: ["property", "property"],
    weight: 3,
    make: (scope, ...parts) =>
      oneOf(
        scope,
        parts.map((part, i) => memberOf(scope, [fixed(`kindOf${scope.id}`, `kind${i}`), part])),
      ),
  },
  // By a tag that is only on the wire. In a value, a key of its own tells each member.
  {
    gives: "value",
    parts: ["property", "property"],
    weight: 2,
    make(scope, ...parts) {
      const members = parts.map((part, i): Sample => {
        const { type, kinds, input } = memberOf(scope, [fixed(`only${scope.id}x${i}`, 1), part]);
        const tagged = `(${type} & t.Variant<"v${i}", "@type">)`;
        return { type: tagged, kinds, input: (wire) => ({ "@type": `v${i}`, ...(input(wire) as object) }) };
      });
      return oneOf(scope, members);
    },
  },
  // By a required key.
  {
    gives: "value",
    parts: ["property", "property"],
    weight: 2,
    make: (scope, ...parts) =>
      oneOf(
        scope,
        parts.map((part, i) => memberOf(scope, [fixed(`only${scope.id}x${i}`, 1), part])),
      ),
  },
  // One member has all that the other has, and more.
  {
    gives: "value",
    parts: ["property", "property"],
    weight: 4,
    traits: ["widerSchema"],
    make: (scope, shared, extra) => oneOf(scope, [objectOf(scope, [shared]), objectOf(scope, [shared, extra])]),
  },
  // Another member has the same key, with another type.
  {
    gives: "value",
    parts: ["property"],
    weight: 2,
    traits: ["contested", "widerSchema"],
    make(scope, part) {
      // What one member does not read is the other's to take.
      if (part.modifiers?.includes("unread")) return objectOf(scope, [part]);
      const other = { ...rival(scope.dice.pick(RIVALS)), name: part.name };
      const [own, others] = scope.dice.oneIn(2) ? [[], []] : [[fixed("kindOf", 1)], [fixed("kindOf", 2)]];
      const member = objectOf(scope, [...own, part]);
      if (own.length === 0) scope.trait("oneWireForm");
      if (own.length === 0 && other.type.includes("Separated")) scope.trait("unwritable");
      // As for the leaf: texts in an array are split too, which the schema does not say.
      if (other.type.includes("Separated")) scope.trait("narrowerSchema");
      return oneOf(scope, [member, objectOf(scope, [...others, other])], [member]);
    },
  },
  // One member fills in or renames a key that the other, a record, cannot hold.
  {
    gives: "value",
    parts: [],
    traits: ["contested", "widerSchema"],
    make(scope) {
      const key = scope.dice.pick(["on: t.Default<boolean, false>", 'on: t.Key<Date, "when">', "on: boolean"]);
      const texts: Sample = { ...rival("Record<string, string>"), input: () => ({ b: "5", when: "2001-02-03" }) };
      return oneOf(scope, [texts, rival(`{ ${key} }`)], [texts]);
    },
  },
  {
    gives: "value",
    parts: ["object"],
    traits: ["contested", "oneWireForm", "unwritable", "keepsKeys", "widerSchema"],
    make: (scope, part) => oneOf(scope, [part, rival("Record<string, unknown>")], [part]),
  },
];
