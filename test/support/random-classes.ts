import fc from "fast-check";

// Random classes in the styles that people write, as source text that passes the type check.

/** A type, with values as source text. `plain` is the same type with no constraints. */
interface Leaf {
  readonly type: string;
  readonly plain: string;
  readonly initial: string;
  readonly wire: unknown;
  readonly value: string;
  /** Input that the type refuses. Where there are constraints, only they do. */
  readonly bad: unknown;
  /** What a constructor might make of a value that it is given, to the same effect. */
  readonly copy?: (value: string) => string;
}

type Form = "field" | "accessor" | "pair" | "parameter";

interface Field {
  readonly name: string;
  readonly leaf: Leaf;
  /** The type as the field declares it, with any wiring. */
  readonly type: string;
  /** The type of a parameter or key that fills it. */
  readonly given: string;
  readonly path: readonly string[];
  readonly form: Form;
  readonly presence: "required" | "optional" | "initialised";
  /** The constructor takes it. */
  readonly isTaken: boolean;
}

/** One class of a chain. */
interface Level {
  readonly name: string;
  /** The name with its type parameters. */
  readonly self: string;
  readonly own: readonly Field[];
  readonly inherited: readonly Field[];
  readonly hasBase: boolean;
}

export interface RandomClass {
  readonly type: string;
  readonly declarations: string;
  readonly options: string;
  /** The properties that input must reach, each with the source text of its value under `input`. */
  readonly expected: readonly (readonly [name: string, value: string])[];
  /** Those of them that are mapped only when they are read. */
  readonly lazy: readonly string[];
  readonly input: object;
  /** Each has one value that its field's type refuses. */
  readonly invalid: readonly object[];
}

export const PRELUDE = `
  import type { Default, From, Int, Key, Lazy, Max, MaxLength, Min, MinLength, Secret, Via } from "typemold";
  class Tag { constructor(readonly label: string) {} }
  abstract class Entity<P> { constructor(protected readonly props: P) {} }
  const Stamped = <B extends new (...args: any[]) => object>(Base: B) => class extends Base { stamp = 0; };
  const split = (text: string) => text.split(",");
  const join = (parts: string[]) => parts.join();`;

const leaf = (plain: string, constraints: string, initial: string, wire: unknown, bad: unknown, rest = {}): Leaf => ({
  type: constraints ? `${plain} & ${constraints}` : plain,
  plain,
  initial,
  wire,
  value: JSON.stringify(wire),
  bad,
  ...rest,
});

const LEAVES: readonly Leaf[] = [
  leaf("string", "", '"first"', "text", 1, { copy: (it: string) => `${it}.trim()` }),
  leaf("string", "MinLength<2> & MaxLength<6>", '"first"', "text", "x", { copy: (it: string) => `${it}.trim()` }),
  leaf("number", "", "1", 2.5, "2"),
  leaf("number", "Int & Min<1> & Max<9>", "1", 7, 10, { copy: (it: string) => `Math.round(${it})` }),
  leaf("boolean", "", "true", false, 0),
  leaf('"on" | "off"', "", '"on"', "off", "dim"),
  leaf("string | null", "", '"first"', "text", 1),
  leaf("bigint", "", "1n", "12", "x", { value: "12n" }),
  leaf("Date", "", "new Date(0)", "2020-02-02T00:00:00.000Z", "soon", {
    value: 'new Date("2020-02-02")',
    copy: (it: string) => `new Date(${it})`,
  }),
  leaf("number[]", "MaxLength<2>", "[]", [1, 2], [1, 2, 3], { copy: (it: string) => `[...${it}]` }),
  leaf("Set<string>", "", "new Set<string>()", ["a"], [1], { value: 'new Set(["a"])' }),
  leaf("Tag", "", 'new Tag("first")', { label: "t" }, { label: 1 }, { value: 'new Tag("t")' }),
];
const LISTED = leaf("string[]", "", '["first"]', "a,b", 1, { value: '["a", "b"]' });

const STYLES = ["fields", "named", "overloads", "props", "partial", "untyped", "kept"] as const;
type Style = (typeof STYLES)[number];

export function randomClasses(seed: number, count: number): RandomClass[] {
  const [numbers] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 });
  const below = (limit: number) => (numbers?.next().value as number) % limit;
  return Array.from({ length: count }, (_, i) => new Maker(below, `C${i}`).make());
}

const mark = ({ presence }: Field) => (presence === "required" ? "" : "?");
const typeOfKeys = (fields: readonly Field[]) =>
  `{ ${fields.map((it) => `${it.name}${mark(it)}: ${it.given}`).join("; ")} }`;
const takenBy = ({ inherited, own }: Level) => [...inherited, ...own].filter(({ isTaken }) => isTaken);
const requiredFirst = (fields: readonly Field[]) => fields.toSorted((a, b) => mark(a).length - mark(b).length);

function declarationOf({ name, type, form, presence, leaf }: Field): string {
  if (form === "parameter") return "";
  const rest = { required: `!: ${type}`, optional: `: ${type}`, initialised: `: ${type} = ${leaf.initial}` };
  if (form === "field") return presence === "optional" ? `${name}?: ${type};` : `${name}${rest[presence]};`;
  if (form === "accessor") return `accessor ${name}${rest[presence]};`;
  return `#${name}${rest[presence]}; get ${name}(): ${type} { return this.#${name}; } set ${name}(value) { this.#${name} = value; }`;
}

class Maker {
  private readonly style: Style;
  private readonly argument: Leaf | undefined;
  private readonly isSnakeCase: boolean;
  private count = 0;

  constructor(
    private readonly below: (limit: number) => number,
    private readonly name: string,
  ) {
    this.style = this.pick(STYLES);
    this.argument = this.oneIn(4) ? this.pick(LEAVES) : undefined;
    this.isSnakeCase = this.oneIn(4);
  }

  make(): RandomClass {
    const { style, argument } = this;
    const accessors = this.pick([true, true, false, undefined]);
    const depth = style === "kept" ? 1 : this.pick([1, 1, 2, 2, 3]);
    const fields: Field[] = [];
    const declarations: string[] = [];
    let base = "";
    for (let i = 0; i < depth; i++) {
      const name = `${this.name}_${i}`;
      const own = Array.from({ length: 1 + this.below(3) }, () => this.field(i > 0));
      const self = argument ? `${name}<T>` : name;
      declarations.push(this.classOf({ name, self, own, inherited: [...fields], hasBase: i > 0 }, base, i < depth - 1));
      fields.push(...own);
      base = argument || !this.oneIn(5) ? self : `Stamped(${name})`;
    }
    // With the option off, a pair is reached only through the constructor.
    const reached = fields.filter(
      ({ form, isTaken }) => form !== "pair" || accessors || (isTaken && style !== "untyped"),
    );
    const lazy = reached.filter(({ type }) => type.startsWith("Lazy"));
    const inputWith = (spoiled?: Field) => {
      const input = {};
      for (const it of reached) put(input, it.path, it === spoiled ? it.leaf.bad : it.leaf.wire);
      return input;
    };
    const options = [accessors !== undefined && `accessors: ${accessors}`, this.isSnakeCase && 'keys: "snake_case"'];
    return {
      type: `${this.name}_${depth - 1}${argument ? `<${argument.type}>` : ""}`,
      declarations: declarations.join(" "),
      options: options.filter(Boolean).join(", "),
      expected: reached.map(({ name, leaf }) => [name, leaf.value]),
      lazy: lazy.map(({ name }) => name),
      input: inputWith(),
      invalid: reached.filter((it) => !lazy.includes(it)).map(inputWith),
    };
  }

  private field(isOfSubclass: boolean): Field {
    const { style, argument } = this;
    const id = this.count++;
    const name = `item${id}Of`;
    const isGeneric = argument !== undefined && (id === 0 || this.oneIn(4));
    const isTaken = style !== "fields" && (["partial", "untyped", "kept"].includes(style) || !this.oneIn(4));
    // A base that copies a typed argument onto `this` would run a subclass's setter too early, whoever called it.
    const isCopiedEarly = isOfSubclass && isTaken && (style === "partial" || style === "props");
    const forms: Form[] = isCopiedEarly ? ["field"] : ["field", "field", "field", "accessor", "pair"];
    const isParameter = style === "kept" || (style === "named" && isTaken && this.oneIn(2));
    const form = isParameter ? "parameter" : this.pick(forms);
    const presence = this.pick(["required", "required", "optional", isGeneric ? "required" : "initialised"] as const);
    const wiring = this.pick(["", "", "", "", "Key", "From", "Secret", "Default", "Via", "Lazy"]);
    const isVia = wiring === "Via" && !isGeneric && (presence !== "optional" || form === "field");
    const leaf = isGeneric ? argument : isVia ? LISTED : this.pick(LEAVES);
    // An accessor cannot have a question mark.
    const blank = presence === "optional" && (form === "accessor" || form === "pair") ? " | undefined" : "";
    const held = (isGeneric ? "T" : leaf.type) + blank;
    const wired: Record<string, string | false> = {
      Key: `Key<${held}, "k${id}">`,
      From: `From<${held}, ["in${id}", "side"]>`,
      Secret: `Secret<${held}>`,
      Default: !isGeneric && /^["\dt]/.test(leaf.initial) && `Default<${held}, ${leaf.initial}>`,
      Via: isVia && `Via<${held}, typeof split, typeof join>`,
      Lazy: !isTaken && form === "field" && `Lazy<${held}>`,
    };
    const type = wired[wiring] || held;
    const paths: Record<string, string[]> = { Key: [`k${id}`], From: [`in${id}`, "side"] };
    const path = paths[wiring] ?? [this.isSnakeCase ? `item${id}_of` : name];
    const given = isParameter ? type : this.pick([type, held, isGeneric ? held : leaf.plain]);
    return { name, leaf: isGeneric ? { ...leaf, copy: undefined } : leaf, type, given, path, form, presence, isTaken };
  }

  private classOf(level: Level, base: string, isExtended: boolean): string {
    if (this.style === "kept") return this.keepingProps(level);
    const hidden = this.oneIn(5) ? `private count${level.name} = 0;` : "";
    const members = [...level.own.map(declarationOf), hidden, this.constructorOf(level, isExtended)];
    const method = this.oneIn(3) ? `describe${level.name}() { return String(this.${level.own[0]?.name}); }` : "";
    return `class ${level.self}${base && ` extends ${base}`} { ${members.join(" ")} ${method} }`;
  }

  private constructorOf(level: Level, isExtended: boolean): string {
    const { style } = this;
    if (style === "fields") return "";
    if (style === "named" || style === "overloads") return this.withNamedParameters(level, isExtended);
    if (style === "props") return this.withProps(level);
    const inherits = level.hasBase && style === "untyped" && this.oneIn(3);
    const callSuper = level.hasBase ? "super(data);" : "";
    const copy = level.hasBase && this.oneIn(2) ? "" : "Object.assign(this, data);";
    if (style === "partial") {
      const parameter = this.pick([`data?: Partial<${level.self}>`, `data: Partial<${level.self}> = {}`]);
      return `constructor(${parameter}) { ${callSuper} ${copy} }`;
    }
    if (inherits) return "";
    if (this.oneIn(2)) {
      const parameter = this.pick(["data?: any", "data?: unknown", "data: Record<string, unknown> = {}"]);
      return `constructor(${parameter}) { ${callSuper.replace("data", "data as any")} ${copy} }`;
    }
    // It would be the constructor's own fault to ask for a pair that is no data, or for what its base sets too early.
    const read = level.own.filter(({ form }) => form === "field" || (form === "accessor" && !level.hasBase));
    return `constructor(data: any) { ${callSuper} ${read.map((it) => this.assignment(it, `data.${it.name}`)).join(" ")} }`;
  }

  private withNamedParameters(level: Level, isExtended: boolean): string {
    const all = requiredFirst(takenBy(level));
    const own = level.own.filter(({ isTaken }) => isTaken);
    const inherited = requiredFirst(level.inherited.filter(({ isTaken }) => isTaken));
    const callSuper = level.hasBase ? `super(${inherited.map(({ name }) => name).join(", ")});` : "";
    const parameterOf = (it: Field) => {
      if (it.form !== "parameter" || !own.includes(it)) return `${it.name}${mark(it)}: ${it.given}`;
      const modifier = this.pick(["public", "readonly", "private", "protected readonly"]);
      const rest = it.presence === "initialised" ? `: ${it.type} = ${it.leaf.initial}` : `${mark(it)}: ${it.type}`;
      return `${modifier} ${it.name}${rest}`;
    };
    const assignments = own.flatMap((it) => (it.form === "parameter" ? [] : this.assignment(it, it.name)));
    const freeze = !isExtended && all.length === this.count && this.oneIn(5) ? "Object.freeze(this);" : "";
    const implementation = `constructor(${all.map(parameterOf).join(", ")}) { ${callSuper} ${assignments.join(" ")} ${freeze} }`;
    if (this.style === "named") return implementation;
    const shortest = all.filter(({ presence }) => presence === "required");
    const signatures = [shortest, all].map((list) => `constructor(${list.map(parameterOf).join(", ")});`);
    return `${(this.oneIn(2) ? signatures : signatures.toReversed()).join(" ")} ${implementation}`;
  }

  private withProps(level: Level): string {
    const own = level.own.filter(({ isTaken }) => isTaken);
    const type = typeOfKeys(takenBy(level));
    const callSuper = level.hasBase ? "super(props);" : "";
    if (this.oneIn(3)) return `constructor(props: ${type}) { ${callSuper} Object.assign(this, props); }`;
    if (level.hasBase || this.oneIn(2))
      return `constructor(props: ${type}) { ${callSuper} ${own.map((it) => this.assignment(it, `props.${it.name}`)).join(" ")} }`;
    const pattern = own.map(({ name }) => name).join(", ");
    return `constructor({ ${pattern} }: ${type}) { ${own.map((it) => this.assignment(it, it.name)).join(" ")} }`;
  }

  private keepingProps({ self, own }: Level): string {
    const type = typeOfKeys(own);
    const getters = own.map(({ name }) => `get ${name}() { return this.props.${name}; }`).join(" ");
    return this.pick([
      `class ${self} { constructor(private readonly props: ${type}) {} ${getters} }`,
      `class ${self} extends Entity<${type}> { ${getters} }`,
      `class ${self} { private readonly props: ${type}; constructor(given: ${type}) { this.props = { ...given }; } ${getters} }`,
    ]);
  }

  private assignment({ name, presence, leaf }: Field, value: string): string {
    const made = (this.oneIn(3) && leaf.copy?.(value)) || value;
    if (presence === "required") return `this.${name} = ${made};`;
    if (made !== value || this.oneIn(2)) return `if (${value} !== undefined) this.${name} = ${made};`;
    return `this.${name} = ${presence === "optional" ? value : `${value} ?? ${leaf.initial}`};`;
  }

  private oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  private pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }
}

function put(target: object, [key = "", ...rest]: readonly string[], value: unknown): void {
  const inner = {};
  if (rest.length > 0) put(inner, rest, value);
  Object.assign(target, { [key]: rest.length > 0 ? inner : value });
}
