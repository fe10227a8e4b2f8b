import fc from "fast-check";
import type { Case } from "./compare.js";
import { forChecker, OBJECTS_ONLY } from "./questions.js";
import { anyValue, blend, INDEX_KEYS, KEYS, LITERALS, nearMiss, pick } from "./random-values.js";

interface Writer {
  /** Adds a declaration under a new name, and gives the name. */
  declare(declaration: (name: string) => string): string;
  union(members: string[]): string;
}

interface RandomType {
  write(to: Writer): string;
  /** Meant to fit, though only the checker decides whether they do. */
  readonly values: fc.Arbitrary<unknown>;
}

type Types = fc.Arbitrary<RandomType>;
type Field = { key: string; type: RandomType; isOptional: boolean };

const SHARED = `
enum Level { Low, High, Below = -2 }
enum Colour { Red = "red", A = "a" }
const enum Mixed { One = 1, B = "b" }
interface Page<Item> { a: Item[]; b?: Page<Item> }
type Either<Left, Right> = { kind: "a"; a: Left } | { kind: "b"; b: Right };
type Boxed<T> = T extends unknown[] ? { a: T } : [T];
`;

const quote = (value: unknown) => JSON.stringify(value);
const NOT_WEAK = forChecker(OBJECTS_ONLY);
const objectsOnly = (text: string) => `(${text}${forChecker(`& { ${OBJECTS_ONLY} }`)})`;
const few = <T>(item: fc.Arbitrary<T>, minLength = 0, maxLength = 3) => fc.array(item, { minLength, maxLength });
const plain = (text: string, ...values: unknown[]): RandomType => ({ write: () => text, values: pick(...values) });
const literal = (value: unknown) => plain(quote(value), value);
const valuesOf = (types: RandomType[]) => fc.tuple(...types.map(({ values }) => values));

/** A JSON string is no member of a string enum to the checker, so it is asked about the enum's values. */
const enumeration = (text: string, ...values: unknown[]) =>
  plain(forChecker("Wire<") + text + forChecker(">"), ...values);

const leaves: Types = fc.oneof(
  pick(plain("string", "a", "", "text"), plain("number", 0, 1, -7.5), plain("boolean", true, false)),
  pick(plain("string", "b", "1"), plain("number", 1, 1e21)),
  pick(...LITERALS).map(literal),
  pick(
    enumeration("Level", 0, 1, -2),
    enumeration("Colour", "red", "a"),
    enumeration("Colour.Red", "red"),
    enumeration("Mixed", 1, "b"),
    plain("`${number}px`", "7px", "-.5px"),
    plain("Lowercase<string>", "a", "1"),
    plain("object", {}, [1], { a: 1 }),
    plain("{}", 0, "", [], { b: "b" }),
    plain("unknown[]", [], [null, { a: 1 }]),
    plain("never[]", []),
    plain("Record<string, unknown>", {}, { a: [1] }),
    plain("Record<string, never>", {}),
    plain("{ toString: number; constructor: string }", { toString: 1, constructor: "a" }),
  ),
);

function union(members: RandomType[]): RandomType {
  const one = fc.oneof(...members.map(({ values }) => values));
  return {
    write: (to) => to.union(members.map((member) => member.write(to))),
    values: fc.oneof(
      one,
      valuesOf(members).map((values) => values.reduce(blend)),
    ),
  };
}

function writeFields(to: Writer, fields: Field[], mayBeWeak = fields.every(({ isOptional }) => isOptional)) {
  const members = fields.map(
    ({ key, type, isOptional }) => `${quote(key)}${isOptional ? "?" : ""}: ${type.write(to)};`,
  );
  return members.join(" ") + (mayBeWeak ? NOT_WEAK : "");
}

function fieldValues(fields: Field[]) {
  const entries = fields.map(({ key, type, isOptional }) =>
    few(type.values, isOptional ? 0 : 1, 1).map((values) => values.map((value) => [key, value])),
  );
  return fc.tuple(...entries).map((lists) => Object.fromEntries(lists.flat()));
}

const object = (fields: Field[]): RandomType => ({
  write: (to) => `{ ${writeFields(to, fields)} }`,
  values: fieldValues(fields),
});

const entriesOf = (keys: string[], { values }: RandomType) =>
  few(fc.tuple(pick(...keys), values)).map(Object.fromEntries);
const blended = (...parts: fc.Arbitrary<unknown>[]) => fc.tuple(...parts).map((values) => values.reduce(blend));

function fieldLists(inner: Types, keys = KEYS) {
  const key = fc.oneof(pick(...keys.slice(0, 3)), pick(...keys));
  const field = fc.record({ key, type: inner, isOptional: pick(false, false, true) });
  return fc.uniqueArray(field, { minLength: 1, maxLength: 3, selector: ({ key }) => key });
}

function lists(inner: Types): Types {
  const array = fc.tuple(inner, pick(0, 1, 2)).map(([item, form]) => ({
    write(to: Writer) {
      const text = item.write(to);
      if (form === 2) return to.declare((name) => `interface ${name} extends Array<${text}> {}`);
      return form === 1 ? `ReadonlyArray<${text}>` : `(${text})[]`;
    },
    values: few(item.values),
  }));
  const tuple = fc
    .tuple(few(inner, 0, 2), few(inner, 0, 2), few(inner, 0, 1), fc.boolean(), pick("", "readonly "))
    .map(([leading, others, rest, mayTrail, modifier]) => {
      const [optional, trailing] = mayTrail && rest.length > 0 ? [[], others] : [others, []];
      const write = (to: Writer) => {
        const parts = [
          ...leading.map((it) => it.write(to)),
          ...optional.map((it) => `(${it.write(to)})?`),
          ...rest.map((it) => `...(${it.write(to)})[]`),
          ...trailing.map((it) => it.write(to)),
        ];
        return `(${modifier}[${parts.join(", ")}])`;
      };
      const middle = fc
        .tuple(valuesOf([...optional, ...rest, ...rest]), fc.nat(4))
        .map(([values, count]) => values.slice(0, count));
      return { write, values: fc.tuple(valuesOf(leading), middle, valuesOf(trailing)).map((parts) => parts.flat()) };
    });
  return fc.oneof(array, tuple);
}

function records(inner: Types): Types {
  return fc.tuple(inner, inner, fieldLists(inner)).chain(([first, second, fields]) => {
    const [own, entries] = [fieldValues(fields), entriesOf(INDEX_KEYS, first)];
    const either = blended(entries, entriesOf(INDEX_KEYS, second));
    const prefixed = (to: Writer) => `[key: \`x-\${string}\`]: ${first.write(to)};`;
    const all = union([first, ...fields.map(({ type }) => type), plain("undefined", null)]);
    return pick<RandomType>(
      { write: (to) => `Record<string, ${first.write(to)}>`, values: entriesOf([...KEYS, ...INDEX_KEYS], first) },
      { write: (to) => `{ ${prefixed(to)} }`, values: entries },
      { write: (to) => objectsOnly(`Record<number, ${first.write(to)}>`), values: entries },
      { write: (to) => `{ ${prefixed(to)} [key: number]: ${second.write(to)} }`, values: either },
      { write: (to) => `{ ${prefixed(to)} [key: \`\${string}-z\`]: ${second.write(to)} }`, values: either },
      { write: (to) => `{ ${prefixed(to)} ${writeFields(to, fields)} }`, values: blended(own, entries) },
      { write: (to) => `({ ${prefixed(to)} } & { ${writeFields(to, fields)} })`, values: blended(own, entries) },
      { write: (to) => `({ [key: \`\${string}-z\`]: ${second.write(to)} } & { ${prefixed(to)} })`, values: either },
      {
        write(to) {
          const member = to.declare((name) => `type ${name} = ${all.write(to)};`);
          return `{ a: ${member} & {}; b?: ${member}; [key: string]: ${member} }`;
        },
        values: blended(fieldValues([{ key: "a", type: first, isOptional: false }]), own, entries),
      },
    );
  });
}

function derived(inner: Types): Types {
  return fc.tuple(fieldLists(inner), fieldLists(inner), inner).chain(([fields, others, item]) => {
    const base = (to: Writer) => `{ ${writeFields(to, fields, true)} }`;
    const [values, key] = [fieldValues(fields), quote(fields[0]?.key)];
    const withAll = (isOptional: boolean) => fieldValues(fields.map((field) => ({ ...field, isOptional })));
    const added = others.filter((other) => fields.every((field) => field.key !== other.key));
    const both = blended(values, fieldValues(others));
    const required = (keys: string[]) => fieldValues(keys.map((it) => ({ key: it, type: item, isOptional: false })));
    return pick<RandomType>(
      { write: (to) => objectsOnly(`Partial<${base(to)}>`), values: withAll(true) },
      { write: (to) => `Required<{ ${writeFields(to, fields, false)} }>`, values: withAll(false) },
      { write: (to) => `Pick<${base(to)}, ${key}${forChecker("| typeof mark")}>`, values },
      { write: (to) => `Omit<{ other?: 1; ${writeFields(to, fields, true)} }, ${key}>`, values },
      { write: (to) => `Required<${base(to)}>[${key}]`, values: fields[0]?.type.values ?? anyValue },
      { write: (to) => `Record<${to.union(['"a"', '"b"'])}, ${item.write(to)}>`, values: required(["a", "b"]) },
      { write: (to) => `{ [K in "a" as \`x-\${K}\`]: ${item.write(to)} }`, values: required(["x-a"]) },
      {
        write(to) {
          const parent = to.declare((name) => `interface ${name} ${base(to)}`);
          return to.declare((name) => `interface ${name} extends ${parent} { ${writeFields(to, added, false)} }`);
        },
        values: both,
      },
      { write: (to) => `Page<${item.write(to)}>`, values: few(item.values).map((a) => ({ a, b: { a } })) },
      {
        write: (to) => `Either<${item.write(to)}, ${base(to)}>`,
        values: fc.tuple(pick("a", "b"), item.values, values).map(([kind, a, b]) => ({ kind, a, b })),
      },
      { write: (to) => `Boxed<${item.write(to)}>`, values: item.values.map((a) => (Array.isArray(a) ? { a } : [a])) },
    );
  });
}

/** Parts share a key only where its types are of one kind: a primitive or a list that is joined to an object is a brand. */
function intersections(inner: Types): Types {
  const joined = (parts: RandomType[]): RandomType => ({
    write: (to) => `(${parts.map((part) => part.write(to)).join(" & ")})`,
    values: blended(...parts.map(({ values }) => values)),
  });
  const keyed = (...keys: string[]) => fieldLists(inner, keys).map(object);
  const scalars = few(pick(...LITERALS.map(literal), plain("string", "a"), plain("number", 1)), 1, 6).map(union);
  const pairs = fc.oneof(
    fc.tuple(keyed("a", "b", "__proto__"), keyed("c", "kind", "")),
    fc.tuple(keyed("a", "b"), few(keyed("c", "kind"), 2, 3).map(union)),
    fc.tuple(fieldLists(scalars, ["a", "b"]).map(object), fieldLists(scalars, ["a", "c"]).map(object)),
  );
  const underKey = (type: RandomType) => object([{ key: "a", type, isOptional: false }]);
  const inList = (type: RandomType) => ({ write: (to: Writer) => `${type.write(to)}[]`, values: few(type.values) });
  return fc
    .tuple(
      pairs,
      pick((it: RandomType) => it, underKey, inList),
    )
    .map(([pair, wrap]) => joined(pair.map(wrap)));
}

function unions(inner: Types): Types {
  const tag = few(pick<unknown>("a", "b", "", 0, 1, true, false, null).map(literal), 1, 2).map(union);
  const tags = fc.tuple(fieldLists(tag, ["kind", "c"]), fieldLists(inner, ["a", "b", "class"]));
  return fc.oneof(
    few(inner, 2, 4).map(union),
    few(fieldLists(inner).map(object), 2, 4).map(union),
    few(
      tags.map((parts) => object(parts.flat())),
      2,
      5,
    ).map(union),
    few(fc.oneof(lists(inner), records(inner), fieldLists(inner).map(object)), 2, 3).map(union),
  );
}

/** `type T = End | { a: T } | T[]`, where the ways back to `T` may overlap. */
function recursive(inner: Types): Types {
  const ways = fc.subarray(["a", "b", "both", "list", "record"], { minLength: 1, maxLength: 3 });
  return fc.tuple(inner, leaves, ways).map(([end, beside, chosen]) => {
    const around = (self: RandomType) => {
      const field = (key: string, type = self, isOptional = false) => ({ key, type, isOptional });
      const members: Record<string, RandomType> = {
        a: object([field("a"), field("c", beside)]),
        b: object([field("b"), field("a", self, true)]),
        both: object([field("a"), field("b", beside, true)]),
        list: { write: (to) => `${self.write(to)}[]`, values: few(self.values, 0, 2) },
        record: { write: (to) => `{ [key: string]: ${self.write(to)} }`, values: entriesOf(KEYS, self) },
      };
      return union([end, ...chosen.map((way) => members[way] as RandomType)]);
    };
    return {
      write: (to) => to.declare((name) => `type ${name} = ${around(plain(name, null)).write(to)};`),
      values: around(around(end)).values,
    };
  });
}

function typesOfDepth(depth: number): Types {
  if (depth === 0) return leaves;
  const inner = fc.oneof(leaves, typesOfDepth(depth - 1));
  const objects = fieldLists(inner).map(object);
  return fc.oneof(
    objects,
    lists(inner),
    records(inner),
    derived(inner),
    intersections(inner),
    unions(inner),
    unions(inner),
    recursive(inner),
  );
}

/** Declarations of `count` types, each with values that fit and values that nearly do. */
export function randomTypes(seed: number, count: number, { depth = 2, reversesUnions = false } = {}) {
  const declarations = [SHARED];
  let names = 0;
  const to: Writer = {
    declare(declaration) {
      const name = `T${names++}`;
      declarations.push(declaration(name));
      return name;
    },
    union: (members) => `(${(reversesUnions ? members.toReversed() : members).join(" | ")})`,
  };
  const cases = fc.sample(fc.noBias(typesOfDepth(depth)), { seed, numRuns: count }).map((type, i): Case => {
    const values = fc.oneof(type.values, type.values.chain(nearMiss), type.values.chain(nearMiss));
    const texts = new Set(fc.sample(fc.noBias(values), { seed: seed + i, numRuns: 16 }).map(quote));
    return {
      type: to.declare((name) => `type ${name} = ${type.write(to)};`),
      values: [...texts].map((text) => JSON.parse(text)),
    };
  });
  return { declarations: declarations.join("\n"), cases };
}
