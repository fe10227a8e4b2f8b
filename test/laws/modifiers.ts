import { MARKERS, Noted, VETO } from "./inputs.js";
import type { Part, Row, Sample, Scope, Sort, Trait, Wire } from "./model.js";

interface Modifier {
  /** A type has at most one modifier of a group. */
  readonly group: string;
  readonly on?: Sort;
  /** It protects its value, so it has to follow a property into derived types. */
  readonly guards?: boolean;
  /** It also stands on an item, a member or the root. */
  readonly standsAnywhere?: boolean;
  readonly traits?: readonly Trait[];
  wrap(part: Part, scope: Scope): (Partial<Sample> & { type: string }) | false;
}

const hidden = (part: Part, marker: Wire["marker"]) => (wire: Wire) =>
  new Noted(part.input({ ...wire, marker: wire.marker === MARKERS.unwritten ? wire.marker : marker }), {
    isSecret: true,
  });

const sometimes =
  ({ place }: Part): Sample["place"] =>
  (name, input, wire) =>
    wire.dice.oneIn(3) ? {} : (place?.(name, input, wire) ?? { [wire.keyOf(name)]: input });

const MODIFIERS: readonly Modifier[] = [
  {
    group: "place",
    wrap: ({ type }, { id }) => ({ type: `t.Key<${type}, "@${id}">`, place: (_, it) => ({ [`@${id}`]: it }) }),
  },
  {
    group: "place",
    traits: ["widerSchema"],
    wrap: ({ type }, { id }) => ({
      type: `t.Key<${type}, ["new${id}", "old${id}"]>`,
      place: (_, it, { dice }) => ({ [dice.pick(["new", "old"]) + id]: it }),
    }),
  },
  {
    group: "place",
    wrap: ({ type }, { id }) => ({
      type: `t.From<${type}, ["in${id}", 0, "deep"]>`,
      place: (_, deep) => ({ [`in${id}`]: [{ deep }] }),
    }),
  },
  {
    group: "place",
    on: "object",
    traits: ["widerSchema"],
    wrap: ({ type }) => ({ type: `t.Flatten<${type}>`, place: (_, it) => spread(it), modifiers: ["place", "lazy"] }),
  },
  {
    group: "fill",
    wrap: (part) => !!part.literal && { type: `t.Default<${part.type}, ${part.literal}>`, place: sometimes(part) },
  },
  {
    group: "fill",
    wrap(part, scope) {
      if (!part.literal) return false;
      const make = scope.declare(
        "make",
        (name) => `export const ${name} = (): ${part.bare ?? part.type} => ${part.literal};`,
      );
      return { type: `t.Default<${part.type}, typeof ${make}>`, place: sometimes(part) };
    },
  },
  {
    group: "fill",
    standsAnywhere: true,
    traits: ["forgiving"],
    wrap: ({ type, literal }) => !!literal && { type: `t.Fallback<${type}, ${literal}>` },
  },
  { group: "lazy", wrap: ({ type }) => ({ type: `t.Lazy<${type}>` }) },
  {
    group: "message",
    standsAnywhere: true,
    wrap: ({ type }, { id }) => ({ type: `t.Message<${type}, "Worded ${id}">` }),
  },
  {
    group: "via",
    on: "value",
    standsAnywhere: true,
    traits: ["widerSchema"],
    wrap(_, scope) {
      const read = scope.counted("split", "string", 'it.split("+")');
      return {
        type: `t.Via<(string & t.MinLength<2>)[], typeof ${read}, typeof join>`,
        bare: "(string & t.MinLength<2>)[]",
        kinds: ["string"],
        literal: '["ab"]',
        input: (wire) => (wire.visit(read), new Noted(`${wire.marker?.text ?? "ab"}+cd`, { bad: ["ab+c"] })),
      };
    },
  },
  {
    group: "via",
    on: "value",
    standsAnywhere: true,
    traits: ["widerSchema"],
    wrap(_, scope) {
      const read = scope.counted("lower", "string", "isVetoed(it) ? undefined : it.toLowerCase()");
      return {
        type: `t.Via<string, typeof ${read}, typeof same>`,
        bare: "string",
        kinds: ["string"],
        literal: '"abc"',
        input: (wire) => (wire.visit(read), new Noted(wire.marker?.text ?? "ABC", { bad: [VETO] })),
      };
    },
  },
  {
    group: "secret",
    guards: true,
    standsAnywhere: true,
    wrap: (part) => ({ type: `t.Secret<${part.type}>`, input: hidden(part, MARKERS.secret) }),
  },
  {
    group: "way",
    guards: true,
    traits: ["readOnce"],
    wrap: (part) => ({ type: `t.InputOnly<${part.type}>`, input: hidden(part, MARKERS.unwritten) }),
  },
  {
    group: "way",
    on: "value",
    guards: true,
    traits: ["narrowerSchema"],
    wrap: () => ({ ...unread("OutputOnly"), input: () => MARKERS.forged }),
  },
  {
    group: "way",
    on: "value",
    guards: true,
    wrap() {
      const sent = `${MARKERS.unwritten.text} ${MARKERS.forged}`;
      // Its key is an unknown one.
      return { ...unread("Ignore"), input: ({ rejects }) => (rejects ? new Noted(undefined, { bad: [sent] }) : sent) };
    },
  },
];

function unread(name: string) {
  const modifiers = [name, "unread", "way", "place", "fill", "lazy"];
  return { type: `t.${name}<string>`, bare: "string", isOptional: true, literal: undefined, modifiers };
}

/** The entries of an object's draft, each with what was noted of the whole. */
function spread(draft: unknown): object {
  if (!(draft instanceof Noted)) return draft as object;
  const { isSecret = false } = draft.note;
  return Object.fromEntries(Object.entries(spread(draft.value)).map(([key, it]) => [key, new Noted(it, { isSecret })]));
}

function rowOf({ group, traits = [], wrap }: Modifier, gives: Sort, on: Sort): Row {
  return {
    gives,
    parts: [on],
    make(scope, part) {
      const { modifiers = [], bare = part.type } = part;
      const wrapped = !modifiers.includes(group) && wrap(part, scope);
      if (!wrapped) return undefined;
      scope.trait(...traits);
      return { ...part, keys: undefined, bare, modifiers: [...modifiers, group], ...wrapped };
    },
  };
}

export const MODIFIER_ROWS: readonly Row[] = MODIFIERS.flatMap((it) => [
  { ...rowOf(it, "property", it.on ?? "property"), weight: 4 },
  ...(it.guards ? [rowOf(it, "guarded", "value")] : []),
  ...(it.standsAnywhere ? [{ ...rowOf(it, "value", "value"), weight: 2 }] : []),
]);
