import { describe, expect, test } from "vitest";
import { describePlan } from "../../transformer/plan/classes/describe-plan.js";
import { planClass } from "../../transformer/plan/classes/plan-class.js";

const field = (name, facts = {}) => ({
  name,
  kind: "field",
  visibility: "public",
  isBuiltIn: false,
  isOptional: false,
  mayBeUndefined: false,
  start: "unset",
  isUntouched: false,
  hasSetter: false,
  modifiers: [],
  ...facts,
});
const SAME = { isSame: true, asksForMore: false, fitsProperty: true, fitsInput: true, isWrittenAlike: true };
const input = (name, property, comparison = {}) => ({
  name,
  isOptional: false,
  modifiers: [],
  comparisons: property ? [{ ...SAME, property, ...comparison }] : [],
});
const parameter = (name, property, facts = {}) => ({
  ...input(name, property),
  isRest: false,
  isDestructured: false,
  form: "bare",
  ...facts,
});
const bag = (keys, facts = {}) => ({ form: "object", object: { keys, isClosed: true, isPlain: true, ...facts } });
const sets = (property, source, facts = {}) => ({
  property,
  sources: [source],
  isAsIs: true,
  isCertain: true,
  ...facts,
});

function plan({ body, ...facts }, options = {}) {
  const whole = { assignments: [], readKeys: [], copied: [], untraced: [], freezes: false, ...body };
  return planClass({ name: "C", properties: [], overloads: [[]], body: whole, ...facts }, options);
}
const ways = (planned) =>
  describePlan(planned)
    .slice(1, -2)
    .map((line) => line.trim().replace(/^(made|or) /, ""));

const [id, name] = [field("id"), field("name")];
const hidden = field("props", { visibility: "hidden", start: "constructed" });
const text = { writtenAs: ["string"], isOfPackage: true };

describe("how a class is made", () => {
  test.each([
    ["with no constructor", { properties: [id, name] }, ["from keys, by new C(), then assigning id, name"]],
    [
      "from a lone scalar",
      { properties: [id], overloads: [[parameter("id", id)]] },
      ["from keys, by new C(id)", "from the bare id, by new C"],
    ],
    [
      "from a lone scalar beside a required field",
      { properties: [id, name], overloads: [[parameter("id", id)]] },
      ["from keys, by new C(id), then assigning name"],
    ],
    [
      "from props",
      { properties: [id, name], overloads: [[parameter("props", undefined, bag([input("id", id)]))]] },
      ["from keys, by new C({ id }), then assigning name"],
    ],
    [
      "from props that it keeps",
      { properties: [hidden], overloads: [[parameter("props", hidden, bag([input("id")]))]] },
      ["from keys, by new C(props)", "from flat keys, by new C({ id })"],
    ],
    [
      "from an object that is a public field",
      { properties: [name], overloads: [[parameter("name", name, bag([input("first")]))]] },
      ["from keys, by new C(name)"],
    ],
    [
      "from an untyped parameter",
      { properties: [id, hidden], overloads: [[parameter("json", undefined, { form: "untyped" })]] },
      ["from keys, by new C({ id })"],
    ],
    [
      "from an untyped value that it only keeps",
      {
        properties: [hidden],
        overloads: [[parameter("data", undefined, { form: "untyped" })]],
        body: { assignments: [sets("props", { parameter: 0 })] },
      },
      ["from keys, by new C(data)"],
    ],
    [
      "by the longer overload first",
      { properties: [id, name], overloads: [[], [parameter("id", id), parameter("name", name)]] },
      ["from keys, by new C(id, name)", "from keys, by new C(), then assigning id, name"],
    ],
    [
      "as a value type, by from before the constructor",
      { properties: [id], scalars: { ...text, takenBy: { from: ["string"], constructor: ["number", "string"] } } },
      ["from one string, by C.from"],
    ],
    [
      "as no value type, where it takes no scalar that it writes",
      { scalars: { ...text, takenBy: { from: [], constructor: ["number"] } } },
      ["from keys, by new C()"],
    ],
    ["not at all, if it is abstract", { isAbstract: true }, ["only by a converter or a Factory"]],
  ])("%s", (_, facts, expected) => expect(ways(plan(facts))).toEqual(expected));
});

describe("a property", () => {
  const [pair, setter] = [field("heat", { kind: "pair", start: "initialised" }), field("mode", { kind: "setter" })];

  test.each([
    [undefined, [], ["heat"]],
    [false, [], []],
    [true, ["heat"], []],
  ])("with a getter and a setter, under accessors: %s", (accessors, data, ignoredPairs) => {
    const planned = plan({ properties: [pair, setter] }, { accessors });
    expect([planned.data.map((it) => it.name), planned.ignoredPairs]).toEqual([data, ignoredPairs]);
  });

  test("lends its type where it gets the value as it is, and is verified where it does not", () => {
    const narrower = { ...parameter("id"), ...input("id", id, { isSame: false, asksForMore: true }) };
    const construction = (isAsIs) =>
      plan({
        properties: [id],
        overloads: [[narrower]],
        body: { assignments: [sets("id", { parameter: 0 }, { isAsIs })] },
      }).constructions[0];
    expect([construction(true).arguments[0].parameterBinding.typeFrom, construction(true).afterSteps]).toEqual([
      id,
      [],
    ]);
    expect([
      construction(false).arguments[0].parameterBinding.typeFrom,
      construction(false).afterSteps[0].verifies,
    ]).toEqual([undefined, "constraints"]);
  });

  test("that no parameter reaches makes an instance more than a copy could be", () => {
    expect([[id], [id, hidden]].map((properties) => plan({ properties }).isCopyable)).toEqual([true, false]);
  });
});

test("a declared function is written where a parameter gives it, and is otherwise taken for a method", () => {
  const [given, own] = ["given", "own"].map((it) => field(it, { mayBeMethod: true, start: "unknown" }));
  const { written } = plan({ properties: [given, own], overloads: [[parameter("given", given)]] });
  expect(written).toMatchObject([{ property: given }]);
});
