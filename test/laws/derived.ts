import { MARKERS, Noted } from "./inputs.js";
import type { Part, Row, Sample, Scope, Sort, Wire } from "./model.js";
import { declared, entriesOf, fixed, holding, objectOf } from "./objects.js";
import { OPTIONS } from "./options.js";

export const DERIVING_DECLARATIONS = {
  Without: "type Without<T, K> = { [P in Exclude<keyof T, K>]: T[P] };",
  Prefixed: "type Prefixed<T> = { [P in keyof T as `x${P & string}`]: T[P] };",
  Spare: "interface Spare { spare: 1 }",
  Box: "interface Box<T> { boxedItem: T }",
};

/** A constraint cannot be put on these: the compiler would drop the `null`, or a modifier would not be outermost. */
export const takesTag = ({ kinds, modifiers }: Sample) => !kinds.includes("null") && !modifiers;

/** A type with the same input as the object that it is made from. */
function derived(type: (base: string, scope: Scope) => string): Row {
  return { gives: "object", parts: ["object"], make: (scope, part) => ({ ...part, type: type(part.type, scope) }) };
}

/** A type made from an interface with a protected property, and a spare one. */
function guarded(make: (base: string, part: Part, scope: Scope) => string, rename = (name: string) => name): Row {
  return {
    gives: "value",
    parts: ["guarded"],
    make(scope, part) {
      const parts = [fixed(`mark${scope.id}`, 1), part];
      const base = objectOf(scope, [...parts, { ...fixed("spare", 1), isOptional: true }]).type;
      const renamed = parts.map((it) => ({ ...it, name: rename(it.name) }));
      return { ...holding(scope, renamed), type: make(base, part, scope) };
    },
  };
}

const bare = (part: Part) => declared({ ...part, type: part.bare ?? part.type });

function checked(sort: Sort, result: string): Row {
  return {
    gives: sort,
    parts: [sort],
    weight: 2,
    make(scope, part) {
      if (!takesTag(part)) return undefined;
      scope.trait("widerSchema");
      const check = scope.counted("check", "unknown", result);
      const input = (wire: Wire) => (wire.visit(check), part.input(wire));
      return { ...part, type: `(${part.type} & t.Check<typeof ${check}>)`, input };
    },
  };
}

function configured(sort: Sort): Row {
  return {
    gives: sort,
    parts: [sort],
    weight: 3,
    make(scope, part) {
      const { text, wire: own, traits = [], isForCall } = scope.dice.pick(scope.dice.pick(OPTIONS));
      if (!takesTag(part) || isForCall || part.hasOptions) return undefined;
      scope.trait(...traits);
      return {
        ...part,
        hasOptions: true,
        type: `(${part.type} & t.With<{ ${text} }>)`,
        input: (wire) => part.input({ ...wire, ...own }),
      };
    },
  };
}

export const DERIVED: readonly Row[] = [
  ...(["value", "object"] as const).flatMap((sort) => [
    checked(sort, "!isVetoed(it)"),
    checked(sort, "refuseVeto(it)"),
    configured(sort),
  ]),
  derived((base) => `Partial<${base}>`),
  derived((base) => `t.Patch<${base}>`),
  derived((base) => `Readonly<${base}>`),
  derived((base) => `Omit<${base} & Spare, "spare">`),
  derived((base, scope) => {
    const named = scope.declare("Base", (name) => `type ${name} = ${base};`);
    return scope.declare("Child", (name) => `interface ${name} extends ${named} {}`);
  }),
  {
    gives: "object",
    parts: ["property", "property"],
    make(scope, ...parts) {
      const type = `(${parts.map((it) => objectOf(scope, [it]).type).join(" & ")})`;
      return { ...holding(scope, parts), type, keys: parts.map(({ name }) => name) };
    },
  },
  {
    gives: "value",
    parts: ["value"],
    make: (_, part) => ({
      type: `Box<${part.type}>`,
      kinds: ["object"],
      input: (wire) => entriesOf([{ ...part, name: "boxedItem" }], wire),
    }),
  },
  {
    gives: "value",
    parts: ["value"],
    traits: ["repeats"],
    make(scope, part) {
      const base = scope.declare("Base", (name) => `interface ${name} { pin: t.Secret<${part.type}> }`);
      const input = (wire: Wire) => [new Noted(part.input({ marker: MARKERS.secret, ...wire }), { isSecret: true })];
      return { type: `${base}["pin"][]`, kinds: ["array"], input };
    },
  },
  guarded((base) => `Without<${base}, "spare">`),
  guarded(
    (base) => `Prefixed<${base}>`,
    (name) => `x${name}`,
  ),
  guarded((base, { name }, { id }) => `Pick<${base}, "mark${id}" | "${name}">`),
  guarded((base, part, { id }) => `{ mark${id}: 1; ${declared({ ...part, type: `${base}["${part.name}"]` })} }`),
  guarded((base, part, scope) =>
    scope.declare("Child", (name) => `interface ${name} extends ${base} { ${bare(part)} }`),
  ),
  guarded((base, part, scope) => {
    const parameters = `readonly mark${scope.id}: 1, readonly ${bare(part)}`;
    return scope.declare(
      "Entity",
      (name) => `export class ${name} implements ${base} { constructor(${parameters}) {} }`,
    );
  }),
  {
    ...guarded((base, _, scope) => {
      const open = scope.declare("Open", (name) => `interface ${name} extends ${base} { [key: string]: unknown }`);
      return scope.dice.oneIn(2) ? open : `Omit<${open}, "spare">`;
    }),
    // The compiler reduces such an `Omit` to its index signature.
    traits: ["keepsKeys", "forgiving"],
  },
];
