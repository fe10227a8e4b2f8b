import { Noted } from "./inputs.js";
import type { Part, Row, Sample, Scope, Wire } from "./model.js";

export const declared = ({ name, type, isOptional }: Part) => `${name}${isOptional ? "?" : ""}: ${type}`;

export function entriesOf(parts: readonly Part[], wire: Wire): object {
  const placed = parts.map(({ name, input, place, isOptional }) => {
    if (isOptional && wire.dice.oneIn(4)) return {};
    return place?.(name, input(wire), wire) ?? { [wire.keyOf(name)]: input(wire) };
  });
  return Object.assign({}, ...placed);
}

/** A property that always has one value. */
export function fixed(name: string, value: string | number): Part {
  return { name, type: JSON.stringify(value), kinds: [typeof value], input: () => value };
}

/** What all types with these properties share. */
export function holding(scope: Scope, parts: readonly Part[]) {
  const keys = parts.map(({ name }) => name);
  for (const { name, modifiers } of parts) if (modifiers?.includes("Ignore")) scope.ignores(name, keys);
  return { kinds: ["object"], input: (wire: Wire) => entriesOf(parts, wire) };
}

export function objectOf(scope: Scope, parts: readonly Part[]): Sample {
  const type = scope.declare("Shape", (name) => `interface ${name} { ${parts.map(declared).join("; ")} }`);
  return { ...holding(scope, parts), type, keys: parts.map(({ name }) => name) };
}

function classOf(scope: Scope, parts: readonly Part[], body: (made: string) => string): Sample {
  const made = scope.counted("made", "unknown", "refuseVeto(it)");
  const type = scope.declare("Entity", (name) => `export class ${name} { ${body(made)} }`);
  scope.trait("widerSchema");
  const { kinds, input } = holding(scope, parts);
  return { type, kinds, input: (wire) => (wire.visit(made), input(wire)) };
}

const requiredFirst = (parts: Part[]) => parts.toSorted((a, b) => Number(!!a.isOptional) - Number(!!b.isOptional));
const field = (it: Part) => `${it.name}${it.isOptional ? "?" : "!"}: ${it.type};`;

/** It has two parameters at least, as a lone one would also take a bare value. */
export function instanceOf(scope: Scope, own: readonly Part[]): Sample {
  const parts = requiredFirst([fixed(`mark${scope.id}`, 1), ...own]);
  const parameters = parts.map((it) => `readonly ${declared(it)}`).join(", ");
  return classOf(scope, parts, (made) => `constructor(${parameters}) { ${made}(${parts[1]?.name}); }`);
}

export const OBJECT: Row = {
  gives: "object",
  parts: ["property", "property", "property"],
  least: 1,
  weight: 14,
  make: (scope, ...parts) => objectOf(scope, parts),
};

export const OBJECTS: readonly Row[] = [
  OBJECT,
  { gives: "property", parts: ["property"], weight: 8, make: (_, part) => ({ ...part, isOptional: true }) },
  {
    gives: "object",
    parts: ["property"],
    traits: ["repeats"],
    make(scope, part) {
      const below = `subTrees${scope.id}`;
      const type = scope.declare("Tree", (name) => `interface ${name} { ${declared(part)}; ${below}: ${name}[] }`);
      const { kinds, input: own } = holding(scope, [part]);
      const input = (wire: Wire): object => {
        const items = wire.dice.list(wire.dice.below(wire.levels + 1), () =>
          input({ ...wire, levels: wire.levels - 1 }),
        );
        return { ...own(wire), [wire.keyOf(below)]: new Noted(items, { takesLone: wire.coerces }) };
      };
      return { type, kinds, input, keys: [part.name, below] };
    },
  },
  {
    gives: "value",
    parts: ["property", "property"],
    least: 1,
    weight: 4,
    make: (scope, ...parts) => instanceOf(scope, parts),
  },
  {
    gives: "value",
    parts: ["property", "property"],
    least: 1,
    weight: 2,
    make: (scope, ...parts) =>
      classOf(scope, parts, (made) => `${parts.map(field).join(" ")} constructor() { ${made}(0); }`),
  },
  {
    gives: "value",
    parts: ["property", "property"],
    least: 1,
    make(scope, ...parts) {
      const props = objectOf(scope, parts).type;
      const fields = parts.map((it) => `${it.name}${it.isOptional ? "?" : ""}: ${it.bare ?? it.type};`).join(" ");
      const stores = parts.map(({ name }) => `this.${name} = props.${name};`).join(" ");
      return classOf(scope, parts, (made) => `${fields} constructor(props: ${props}) { ${made}(0); ${stores} }`);
    },
  },
  {
    gives: "property",
    parts: ["property"],
    weight: 2,
    traits: ["widerSchema", "repeats"],
    make(scope, part) {
      const item = objectOf(scope, [{ ...fixed("itemId", "k"), type: "string" }, part]);
      const bare = `${scope.dice.pick(["Map", "Record"])}<string, ${item.type}>`;
      const input = (wire: Wire) => new Noted([item.input(wire)], { takesLone: wire.coerces });
      return { type: `t.KeyedBy<${bare}, "itemId">`, bare, kinds: ["array"], modifiers: ["via"], input };
    },
  },
];
