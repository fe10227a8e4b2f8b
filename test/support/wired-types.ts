import fc from "fast-check";

// Random types that combine wiring, constraints and options, each with a way to make values of it, all as source text.

interface Made {
  readonly type: string;
  readonly value: () => string;
  /** What it is on the wire. Members of a union that share a kind could not come back as they went. */
  readonly wire: readonly string[];
}

interface Property {
  readonly name: string;
  readonly type: string;
  readonly isOptional: boolean;
  readonly value: () => string;
}

export interface WiredCase {
  readonly type: string;
  readonly declarations: string;
  readonly options: string;
  readonly values: readonly string[];
  /** Whether JSON Schema can say all that the type does. Otherwise the schema accepts more. */
  readonly isExact: boolean;
}

export const PRELUDE = `
  import type { Above, Default, Fallback, Flatten, Format, From, Int, Key, KeyedBy, Lazy, Max, MaxLength } from "typemold";
  import type { Min, MinLength, MultipleOf, Pattern, Secret, Unique, Variant, Via, With } from "typemold";
  class Money { constructor(readonly cents: number) {} }
  const readMoney = (cents: Int) => new Money(cents);
  const writeMoney = (money: Money) => money.cents;
  const split = (text: string) => text.split(",");
  const join = (parts: string[]) => parts.join();
  enum Level { Low = 1, High = 5 }`;

const TEXTS = ["a", "two words", 'q"\\\n', "\ud800", "é😀", "12", "__proto__"].map((text) => JSON.stringify(text));
const DATES = ["new Date(0)", "new Date(1700000000123)", "new Date(-86400000)"];

const LEAVES: readonly (readonly [type: string, wire: string, ...values: string[]])[] = [
  ["string", "string", ...TEXTS],
  ["number", "number", "0", "-1.5", "1e21"],
  ["boolean", "boolean", "true", "false"],
  ['"on" | "off"', "string", '"on"', '"off"'],
  ["Level", "number", "Level.Low", "Level.High"],
  ["`id-${number}`", "string", '"id-1"', '"id--2.5"'],
  ["Int & Min<1> & Max<12>", "number", "1", "12"],
  ["number & Above<0> & MultipleOf<0.5>", "number", "0.5", "7"],
  ["string & MinLength<2> & MaxLength<3>", "string", '"ab"', '"😀😀😀"'],
  ['string & Pattern<"^[a-c]+$">', "string", '"abc"'],
  ['string & Format<"email">', "string", '"a@b.org"'],
  ["(Int[]) & Unique & MinLength<1>", "array", "[1, 2]", "[3]"],
  ["Date", "string number", ...DATES],
  ['Date & With<{ dates: "yyyy/MM/dd" }>', "string", "new Date(86400000)"],
  ["bigint", "string number", "0n", "-(2n ** 70n)"],
  ["Uint8Array", "string", "new Uint8Array([7])", "new Uint8Array([0, 255])"],
  ["Money", "number", "new Money(250)"],
];

const OPTIONS = [
  ['keys: "snake_case"', 'keys: "kebab-case"', 'keys: { prefix: "x" }', 'keys: "anyCase"', "", ""],
  ['unknownKeys: "reject"', 'unknownKeys: "keep"', ""],
  ['dates: "unix"', 'dates: ["unix-ms", "iso"]', "", ""],
  ["looseNulls: true", "coerce: true", "", "", ""],
];

export function wiredCases(seed: number, count: number): WiredCase[] {
  const [numbers] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 });
  const maker = new Maker((limit) => (numbers?.next().value as number) % limit);
  return Array.from({ length: count }, () => maker.makeCase());
}

class Maker {
  private names = 0;
  private declarations: string[] = [];
  private isExact = true;

  constructor(private readonly below: (limit: number) => number) {}

  makeCase(): WiredCase {
    this.declarations = [];
    const chosen = OPTIONS.map((choices) => this.pick(choices)).filter(Boolean);
    this.isExact = !chosen.includes("coerce: true");
    const { type, value } = this.below(3) ? this.object(3) : this.any(3);
    return {
      type,
      declarations: this.declarations.join("\n"),
      options: [...chosen, "converters: [readMoney]", "serializers: [writeMoney]"].join(", "),
      values: Array.from({ length: 5 }, value),
      isExact: this.isExact,
    };
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }

  private some<T>(most: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.below(most + 1) }, (_, i) => make(i));
  }

  private name(stem: string): string {
    return `${stem}${this.names++}`;
  }

  private any(depth: number): Made {
    if (depth <= 0 || this.below(4) === 0) {
      const [type, wire, ...values] = this.pick(LEAVES);
      return { type: `(${type})`, wire: wire.split(" "), value: () => this.pick(values) };
    }
    const makers = [this.object, this.object, this.instance, this.collection, this.union, this.variants, this.tree];
    return this.pick(makers).call(this, depth);
  }

  private collection(depth: number): Made {
    const { type, value } = this.any(depth - 1);
    const items = () => this.some(2, value).join(", ");
    const entries = (keys: string[]) => `[${this.some(keys.length, (i) => `[${keys[i]}, ${value()}]`).join(", ")}]`;
    const [form, wire, make] = this.pick<[string, string, () => string]>([
      [`${type}[]`, "array", () => `[${items()}]`],
      [`Set<${type}>`, "array", () => `new Set([${items()}])`],
      [`[boolean, ${type}?]`, "array", () => `[true, ${this.some(1, value).join()}]`],
      [`[null, ...${type}[]]`, "array", () => `[null, ${items()}]`],
      [`Record<string, ${type}>`, "object", () => `Object.fromEntries(${entries(['"b"', '"__proto__"', '"3"'])})`],
      [`Map<number, ${type}>`, "object array", () => `new Map(${entries(["1.5", "2"])})`],
      [`Map<Date, ${type}>`, "array", () => `new Map(${entries(DATES)})`],
    ]);
    return { type: form, wire: wire.split(" "), value: make };
  }

  private union(depth: number): Made {
    const members: Made[] = this.some(1, () => ({ type: "null", wire: ["null"], value: () => "null" }));
    for (const member of [this.any(depth - 1), this.any(depth - 1), this.any(0)]) {
      if (!members.some(({ wire }) => wire.some((kind) => member.wire.includes(kind)))) members.push(member);
    }
    return this.oneOf(members);
  }

  private oneOf(members: readonly Made[]): Made {
    const type = `(${members.map((member) => member.type).join(" | ")})`;
    return { type, wire: members.flatMap(({ wire }) => wire), value: () => this.pick(members).value() };
  }

  /** Objects that differ by a discriminant, by a tag on the wire, or by a required key. */
  private variants(depth: number): Made {
    const by = this.pick(["discriminant", "key", "tag", "presence"]);
    const members = ["one", "two", "three"].map((tag) => {
      const name = by === "discriminant" || by === "key" ? "kindOf" : this.name("only");
      const type = by === "key" ? `Key<"${tag}", "@kind">` : `"${tag}"`;
      const own = { name, type, isOptional: false, value: () => `"${tag}"` };
      const member = this.below(3) ? this.object(depth - 1, [own]) : this.instance(depth - 1, [own]);
      return by === "tag" ? { ...member, type: `(${member.type} & Variant<"${tag}">)` } : member;
    });
    return this.oneOf(members);
  }

  private tree(depth: number): Made {
    const name = this.name("Tree");
    const leaf = this.property(depth - 1);
    this.declarations.push(`interface ${name} { ${declare([leaf])}; subTrees: ${name}[] }`);
    const value = (levels: number): string =>
      `{ ${leaf.name}: ${leaf.value()}, subTrees: [${this.some(levels, () => value(levels - 1)).join(", ")}] }`;
    return { type: name, wire: ["object"], value: () => value(2) };
  }

  private object(depth: number, fixed: readonly Property[] = []): Made {
    const properties = [...fixed, this.property(depth - 1), ...this.some(2, () => this.property(depth - 1))];
    const name = this.name("Shape");
    this.declarations.push(`interface ${name} { ${declare(properties)} }`);
    const value = () => {
      const present = properties.filter(({ isOptional }) => !isOptional || this.below(2));
      return `{ ${present.map((it) => `${it.name}: ${it.value()}`).join(", ")} }`;
    };
    const type = fixed.length > 0 || this.below(6) ? name : `(${name} & With<{ keys: "CONSTANT_CASE" }>)`;
    return { type, wire: ["object"], value };
  }

  /** Two parameters at least, as a lone one would also take a bare value. */
  private instance(depth: number, fixed: readonly Property[] = []): Made {
    const parameters = [...fixed, this.property(depth - 1, true), this.property(depth - 1, true)];
    const name = this.name("Entity");
    const list = parameters.map((it, i) => `${i % 2 ? "private" : "readonly"} ${it.name}: ${it.type}`);
    this.declarations.push(`class ${name} { visitCount = 0; constructor(${list.join(", ")}) {} }`);
    const value = () =>
      `Object.assign(new ${name}(${parameters.map((it) => it.value()).join(", ")}), { visitCount: 2 })`;
    return { type: name, wire: ["object"], value };
  }

  private property(depth: number, isParameter = false): Property {
    const name = this.name("someKey");
    const wiring = this.below(14);
    const required = (type: string, value: () => string) => ({ name, type, value, isOptional: false });
    if (wiring === 0) {
      const { type, value } = this.object(depth, [{ ...required("1", () => "1"), name: this.name("flatKey") }]);
      return { ...required(`Flatten<${type}>`, value), isOptional: !isParameter && this.below(3) === 0 };
    }
    if (wiring === 1) {
      const item = this.object(depth, [{ ...required("string", () => '"k"'), name: "itemId" }]);
      // No schema can see that two items have one key.
      this.isExact = false;
      return required(`KeyedBy<Map<string, ${item.type}>, "itemId">`, () => `new Map([["k", ${item.value()}]])`);
    }
    if (wiring === 2) return required("Via<string[], typeof split, typeof join>", () => '["a", "b"]');
    if (wiring === 3)
      return required(`${this.pick(["Default", "Fallback"])}<Int & Min<0>, 3>`, () => this.pick(["0", "3"]));

    const { type, value } = this.any(depth);
    const wired = [
      `Key<${type}, "${this.names++}">`,
      `Key<${type}, ["${name}-a", "${name}-b"]>`,
      `From<${type}, ["${name}-in", "deep"]>`,
      `Secret<From<${type}, ["${name}-list", 1]>>`,
      isParameter ? type : `Lazy<${type}>`,
    ][wiring - 4];
    return { name, type: wired ?? type, value, isOptional: !isParameter && this.below(3) === 0 };
  }
}

function declare(properties: readonly Property[]): string {
  return properties.map(({ name, type, isOptional }) => `${name}${isOptional ? "?" : ""}: ${type}`).join("; ");
}
