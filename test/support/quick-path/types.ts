import { Dice } from "./dice.js";
import type { Write } from "./texts.js";

export interface Written {
  readonly type: string;
  readonly write: Write;
}

export interface Case extends Written {
  readonly options: string;
}

const SHARED = `
import { InvalidValue, type Check, type Default, type Fallback, type Flatten, type Format, type From, type Ignore, type Int,
  type Key, type KeyedBy, type Lazy, type Max, type MaxLength, type Min, type MinLength, type OutputOnly, type Patch,
  type Pattern, type Secret, type Unique, type Variant, type Via } from "typemold";
export const log: unknown[] = [];
function isEven(text: string) { log.push(text); return text.length % 2 === 0; }
function lengthOf(input: { text: string }): number { log.push(input); return input.text.length; }
function made(name: string, value: unknown) {
  log.push(name);
  if (value === 0 || value === "") throw new InvalidValue("is empty");
}
`;

const among = (type: string, ...texts: string[]): Written => ({ type, write: (pen) => pen.pick(texts) });
const literals = (...values: unknown[]) => {
  const texts = values.map((value) => JSON.stringify(value));
  return among(`(${texts.join(" | ")})`, ...texts);
};
const STRING: Written = { type: "string", write: (pen) => pen.string() };
const NUMBER: Written = { type: "number", write: (pen) => pen.number() };
const BOOLEAN = among("boolean", "true", "false");
const DATES = ["2024-02-29T12:30:45.678Z", "1969-12-31T23:59:59.999Z", "0000-01-01T00:00:00.000Z", "2024-03-01"];
const DATE: Written = {
  type: "Date",
  write(pen) {
    const text = JSON.stringify(pen.pick([...DATES, "2001-09-09T01:46:40+02:00", "2001-09-09T01:46:40Z"]));
    const at = 1 + pen.below(text.length - 2);
    return pen.isFaithful || pen.oneIn(2) ? text : text.slice(0, at) + pen.pick([..."01236 9:/z"]) + text.slice(at + 1);
  },
};

const words = (text: string) => text.split(" ");
const BIGINTS = words('0 -0 7 -12 9007199254740995 -18446744073709551617 "0" "007" "-9007199254740995"');

const PLAIN: Written[] = [
  ...[STRING, STRING, STRING, NUMBER, NUMBER, NUMBER, BOOLEAN, DATE],
  literals("a", "ab", "abc", "abcd", "abcdefgh", "abcdefghi", ""),
  literals("on", "off"),
  literals("é", 'say "hi"', "a"),
  literals("a", 1, 12, true, null),
  among("(0 | 1.5)", "0", "-0", "1.5", "15e-1"),
  among("(Int & Min<0> & Max<100>)", "0", "-0", "7", "1e2", "7.0", "7", "101", "0.5"),
  among('(string & Format<"uuid">)', '"123e4567-e89b-42d3-a456-426614174000"'),
  among("`${number}px`", '"7px"', '"-1.5px"'),
  { ...STRING, type: "(string & MaxLength<20>)" },
  { ...STRING, type: '(string & Pattern<"^[^Z]*$">)' },
  { ...DATE, type: '(Date & Min<"1960-01-01">)' },
  {
    type: "bigint",
    write: (pen) =>
      pen.pick(pen.isFaithful ? BIGINTS : [...BIGINTS, ...words('1e3 1.0 1.5 "1e3" "" "-" " 1" "0x1" "\\u0031" -01')]),
  },
  among("(bigint & Min<0n>)", "7", '"18446744073709551616"'),
  { type: "unknown", write: (pen) => pen.anything() },
  among("object", "{}", '[1,{"a":"é"}]'),
];
const WIRED: Written[] = [
  { ...STRING, type: "(string & Check<typeof isEven>)" },
  among("URL", '"https://example.org/é"'),
  among("Uint8Array", '"AAEC"'),
  among("Map<string, number>", '{"a":1}', '[["a",1]]'),
  among("[number, ...string[]]", "[1]", '[1,"a","b"]'),
  among("({ a: string } | { b: number })", '{"a":"x"}', '{"b":1}', '{"a":"x","b":1}'),
  among("(string | Date)", '"2024-03-01"'),
];

const NAMES = "a b id ids name userName userNames createdAtTime at view start result depth type2 class".split(" ");
const ODD_NAMES = ["", "0", "7", "__proto__", "constructor", "é", 'a"b', "a b", "size"];

const quote = (text: string) => JSON.stringify(text);
const snakeCase = (name: string) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

interface Member {
  readonly declaration: string;
  readonly key: string;
  readonly write: Write;
  readonly isOptional: boolean;
}

class Generator extends Dice {
  readonly declarations = [SHARED];
  /** The type may have parts that a reader leaves to the mapping functions. */
  isWired = false;
  isSnakeCase = false;

  private declare(declaration: (name: string) => string) {
    const name = `T${this.declarations.length}`;
    this.declarations.push(declaration(name));
    return name;
  }

  private member(name: string, { type, write }: Written, mayBeWired = this.isWired): Member {
    const isOptional = this.oneIn(4);
    const plain = { type, key: quote(this.isSnakeCase ? snakeCase(name) : name).slice(1, -1), write };
    const nested: Write = (pen) => pen.object([["inner", (it) => it.object([[name, write]])]]);
    const wirings = [
      { type: `Key<${type}, ["${name}1", "${name}2"]>`, key: `${name}2` },
      { type: `From<${type}, ["${name}Holder", "inner", "${name}"]>`, key: `${name}Holder`, write: nested },
      { type: `From<${type}, ["${name}List", 0]>`, key: `${name}List`, write: ((pen) => pen.array([write])) as Write },
      { type: `Flatten<{ "${name}.flat": Key<${type}, "${name}3"> }>`, key: `${name}3` },
      { type: `Lazy<${type}>` },
      { type: `Secret<${type}>` },
      { type: 'Default<string, "none">', write: STRING.write },
      { type: 'Fallback<"a" | "b", "b">', write: STRING.write },
      { type: "Via<number, typeof lengthOf>", write: ((pen) => pen.object([["text", STRING.write]])) as Write },
      { type: 'KeyedBy<Map<string, { id: string }>, "id">', write: among("", '[{"id":"a","b":1},{"id":"é"}]').write },
      ...(isOptional ? [{ type: `OutputOnly<${type}>` }, { type: `Ignore<${type}>` }] : []),
    ];
    const isWired = mayBeWired && NAMES.includes(name) && this.oneIn(3);
    const chosen = { ...plain, ...(isWired && this.pick(wirings)) };
    return { ...chosen, isOptional, declaration: `${quote(name)}${isOptional ? "?" : ""}: ${chosen.type}` };
  }

  private members(depth: number, count = 1 + this.below(this.oneIn(6) ? 15 : 4)) {
    const names = this.shuffle([...NAMES]).slice(0, count);
    if (this.isWired && !this.isSnakeCase && this.oneIn(6)) names.push(this.pick(ODD_NAMES));
    return names.map((name) => this.member(name, this.type(count > 4 ? 0 : depth - 1)));
  }

  private writer(members: Member[]): Write {
    return (pen) =>
      pen.object(members.filter((it) => !it.isOptional || pen.oneIn(2)).map((it) => [it.key, it.write] as const));
  }

  private object(members: Member[]): Written {
    const body = members.map(({ declaration }) => declaration).join("; ");
    return { type: this.declare((name) => `interface ${name} { ${body} }`), write: this.writer(members) };
  }

  private instance(depth: number): Written {
    const [first, second] = [this.type(depth - 1), this.type(0)];
    const type = this.declare(
      (name) =>
        `class ${name} { note?: string; constructor(readonly a: ${first.type}, readonly b: ${second.type}) { made("${name}", b); } }`,
    );
    const required = (key: string, { write }: Written) => ({ key, write, isOptional: false, declaration: "" });
    const note = { ...required("note", STRING), isOptional: true };
    return { type, write: this.writer([required("a", first), required("b", second), note]) };
  }

  /** A class whose constructor only stores, in each way that it can. */
  private inertInstance(depth: number): Written {
    const [first, second, third] = [this.type(depth - 1), this.type(0), this.type(0)];
    const base = this.declare(
      (name) => `class ${name} { readonly a: ${first.type}; constructor(a: ${first.type}) { this.a = a; } }`,
    );
    const parameter = (name: string) => `a: ${first.type}, ${name}: ${second.type}`;
    const [declaration, needsSecond] = this.pick([
      [`{ constructor(readonly ${parameter("readonly b")}) {}`, true],
      [`{ constructor(readonly ${parameter("readonly b?")}) {}`, false],
      [`{ a!: ${first.type}; b!: ${second.type} | undefined;`, false],
      [`extends ${base} { constructor(${parameter("readonly b")}) { super(a); }`, true],
      [`extends ${base} { b?: ${second.type};`, false],
    ] as const);
    const type = this.declare(
      (name) => `class ${name} ${declaration} id?: ${third.type}; count = 1; readonly zero: 0 = 0; }`,
    );
    const member = (key: string, { write }: Written, isOptional = true) => ({
      key,
      write,
      isOptional,
      declaration: "",
    });
    const fields = [member("id", third), member("count", NUMBER), member("zero", among("", "0", "-0"))];
    return { type, write: this.writer([member("a", first, false), member("b", second, !needsSecond), ...fields]) };
  }

  private tagged(depth: number): Written {
    const tags = this.pick([
      [["a"], ["ab"], ["abc", "longer than eight"], ["é"]],
      [[1], [12], [true], [null]],
      [["a", "b"], ["b", "c"], ["d"]],
      [["on"], ["off"]],
    ]);
    const anyTag = literals(...tags.flat()).write;
    const isVariant = this.isWired && tags.length === 2 && this.oneIn(2);
    const members = tags.map((values) => {
      const tag = literals(...values);
      const own = this.members(depth, this.below(3));
      const { type } = this.object(
        isVariant ? own : [{ ...this.member("kind", tag), declaration: `kind: ${tag.type}` }, ...own],
      );
      const write = this.writer([{ key: "kind", write: tag.write, isOptional: false, declaration: "" }, ...own]);
      return { type: isVariant ? `(${type} & Variant<${quote(String(values[0]))}, "kind">)` : type, write };
    });
    return {
      type: `(${members.map(({ type }) => type).join(" | ")})`,
      write(pen) {
        const text = pen.pick(members).write(pen);
        // The last of two tags counts.
        return !pen.isFaithful && pen.oneIn(8) ? `${text.slice(0, -1)},"kind":${anyTag(pen)}}` : text;
      },
    };
  }

  private recursive(): Written {
    const leaf = this.type(0);
    const type = this.declare((name) => `interface ${name} { id: ${leaf.type}; next?: ${name}; all: ${name}[] }`);
    const write: Write = (pen) => {
      const more = pen.depth < 6 ? pen.below(3) : 0;
      const all: Write = (it) => it.array(it.list(more, () => write));
      return pen.object([["id", leaf.write], ["all", all], ...(more === 1 ? [["next", write] as const] : [])]);
    };
    return { type, write };
  }

  private union(...members: Written[]): Written {
    return { type: `(${members.map(({ type }) => type).join(" | ")})`, write: (pen) => pen.pick(members).write(pen) };
  }

  private listOf({ type, write }: Written, form = (item: string) => `${item}[]`): Written {
    return { type: form(type), write: (pen) => pen.array(pen.list(pen.below(pen.depth < 3 ? 6 : 4), () => write)) };
  }

  type(depth: number, isContainer = false): Written {
    if (depth <= 0 || (!isContainer && this.oneIn(3))) return this.pick(this.isWired && this.oneIn(6) ? WIRED : PLAIN);
    const inner = () => this.type(depth - 1);
    const object = () => this.object(this.members(depth));
    const plain: (() => Written)[] = [
      ...[object, object, object, object],
      () => this.tagged(depth),
      () => this.tagged(depth),
      () => this.inertInstance(depth),
      () => this.inertInstance(depth),
      () => this.recursive(),
      () => this.listOf(inner()),
      () => this.listOf(inner(), (item) => `(${item}[] & MinLength<1>)`),
      () => this.listOf(NUMBER, (item) => `(${item}[] & Unique)`),
      () => this.union(object(), literals(null)),
      () => this.union(this.pick([STRING, DATE, BOOLEAN]), literals(null)),
      () => this.union(STRING, NUMBER, this.listOf(inner()), this.oneIn(2) ? object() : this.tagged(depth)),
      () => {
        const parts = this.list(this.below(3), inner);
        return { type: `[${parts.map(({ type }) => type)}]`, write: (pen) => pen.array(parts.map((it) => it.write)) };
      },
      () => {
        const { type, write } = inner();
        const keys = ["a", "b", "7", "0", "__proto__", "é", "\\n", "a key that is long", "ein längerer Schlüssel"];
        if (depth === 1) keys.push(...this.list(this.pick([0, 70]), (index) => `k${index}`));
        return {
          type: `Record<string, ${type}>`,
          write: (pen) => pen.object(keys.filter(() => pen.oneIn(4)).map((key) => [key, write] as const)),
        };
      },
    ];
    const wired: (() => Written)[] = [
      () => this.instance(depth),
      () => this.instance(depth),
      () => this.listOf(inner(), (item) => `Set<${item}>`),
      () => {
        const { type, write } = object();
        return { type: `Patch<${type}>`, write };
      },
    ];
    return this.pick(this.isWired && this.oneIn(3) ? wired : plain)();
  }
}

const PLAIN_OPTIONS = [
  'strings: "shared"',
  'keys: "snake_case"',
  'unknownKeys: "reject"',
  "maxBytes: 60",
  "maxIssues: 1",
];
const WIRED_OPTIONS = ['unknownKeys: "keep"', "looseNulls: true", "freeze: true", "maxDepth: 2", 'keys: "anyCase"'];

/** Types, each with options and a way to write its text. Half of them have wiring, code of the user's and the like. */
export function randomCases(seed: number, count: number) {
  const generator = new Generator(seed);
  const cases = generator.list(count, (index): Case => {
    generator.isWired = index % 2 === 1;
    const offered = generator.isWired ? [...PLAIN_OPTIONS, ...WIRED_OPTIONS] : PLAIN_OPTIONS;
    const options = generator.oneIn(2) ? generator.pick(offered) : "";
    generator.isSnakeCase = options.includes("snake_case");
    return { ...generator.type(1 + generator.below(3), true), options };
  });
  return { declarations: generator.declarations.join("\n"), cases };
}
