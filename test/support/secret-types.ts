import fc from "fast-check";

export const MARKER = "hunter2";
export const NUMBER_MARKER = 987654;

/** A type that holds secrets, and input for it that has a marker in each secret and nowhere else. */
export interface SecretCase {
  readonly type: string;
  readonly input: unknown;
}

export const PRELUDE = `
import { InvalidValue } from "typemold";
import type * as t from "typemold";
type Without<T, K> = { [P in Exclude<keyof T, K>]: T[P] };
type Prefixed<T> = { [P in keyof T as \`x\${P & string}\`]: T[P] };
export function quoting(value: unknown): boolean {
  throw new InvalidValue(\`not \${JSON.stringify(value, (_, it) => (typeof it === "bigint" ? String(it) : it))}\`);
}
`;

const SECRETS: readonly SecretCase[] = [
  { type: "string", input: MARKER },
  { type: "string & t.MinLength<30>", input: MARKER },
  { type: "number & t.Max<9>", input: NUMBER_MARKER },
  { type: "Date | bigint", input: MARKER },
  { type: '"a" | "b"', input: MARKER },
  { type: "Record<string, string>", input: { [MARKER]: MARKER } },
  { type: "{ code: number; more: string[] }", input: { code: NUMBER_MARKER, more: [MARKER] } },
];

const RIVALS = ["number", '"x" | "y"', "boolean[]", "Record<string, boolean>", "{ a: boolean }", "t.Separated<1[]>"];

/** `count` cases, and the declarations that their types name. */
export function secretCases(seed: number, count: number): { declarations: string[]; cases: SecretCase[] } {
  const numbers = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: count * 40 });
  const pick = <T>(choices: readonly T[]) => choices[(numbers.pop() ?? 0) % choices.length] as T;
  const declarations: string[] = [];
  const declare = (text: (name: string) => string) => {
    const name = `T${declarations.length}`;
    declarations.push(text(name));
    return name;
  };

  /** An object with a property of this annotation. `bare` is the same type without any `Secret`. */
  function holderOf(annotation: string, bare: string, value: unknown): SecretCase {
    const base = declare((name) => `interface ${name} { n: number; a: ${annotation} }`);
    const input = { n: 1, a: value };
    const wired = (type: string, wire: unknown = input) => ({ type: `{ a: ${type} }`, input: wire });
    return pick<() => SecretCase>([
      () => ({ type: base, input }),
      () => ({ type: `Without<${base}, "n">`, input }),
      () => ({ type: `Prefixed<${base}>`, input: { xn: 1, xa: value } }),
      () => ({ type: `t.Patch<${base}>`, input }),
      () => ({ type: declare((name) => `interface ${name} extends ${base} { a: ${bare} }`), input }),
      () => ({ type: `(${base} | { a: ${pick(RIVALS)} })`, input }),
      () => ({ type: `((${base} & { k: 1 }) | { k: 2; a: ${pick(RIVALS)} })`, input: { ...input, k: 2 } }),
      () => ({ type: `(${base} & t.Check<typeof quoting>)`, input }),
      () => wired(`${base}["a"] | null`),
      () => wired(`${base}["a"][]`, { a: [value] }),
      () => wired(`t.From<${annotation}, ["p", 0, "q"]>`, { p: [{ q: value }] }),
      () => wired(`t.Key<${annotation}, ["b", "c"]>`, { c: value }),
      () => wired(`t.Flatten<${base}>`),
      () => wired(`t.Lazy<${annotation}>`),
      () => wired(`t.Fallback<${base} | null, null>`, { a: input }),
      () => {
        const body = `constructor(readonly n: number, readonly a: ${annotation}) { quoting(a); }`;
        return { type: declare((name) => `export class ${name} { ${body} }`), input };
      },
    ])();
  }

  function around({ type, input }: SecretCase): SecretCase {
    return pick<() => SecretCase>([
      () => holderOf(type, type, input),
      () => holderOf(type, type, input),
      () => ({ type: `${type}[]`, input: [input] }),
      () => ({ type: `[number, ${type}]`, input: [1, input] }),
      () => ({ type: `Record<string, ${type}>`, input: { one: input } }),
      () => ({ type: `Map<string, ${type}>`, input: [["one", input]] }),
      () => ({ type: `(${type} | null | boolean[])`, input }),
    ])();
  }

  const cases = Array.from({ length: count }, (_, i) => {
    const { type, input } = pick(SECRETS);
    let result = holderOf(`t.Secret<${type}>`, type, input);
    for (let level = 0; level < i % 4; level++) result = around(result);
    return result;
  });
  return { declarations, cases };
}

/** Copies of `data` with one part missing or of another kind. A part with a marker turns into others that have one. */
export function spoil(data: unknown): unknown[] {
  const text = JSON.stringify(data);
  const hasMarker = text.includes(MARKER) || text.includes(String(NUMBER_MARKER));
  const own = hasMarker ? [MARKER, NUMBER_MARKER, [MARKER], `${MARKER},${MARKER}`, null] : ["x", null];
  if (typeof data !== "object" || data === null) return [...own, undefined];
  const inner = Object.entries(data).flatMap(([key, value]) =>
    spoil(value).map((it) => Object.assign(Array.isArray(data) ? [...data] : { ...data }, { [key]: it })),
  );
  return [...own, undefined, ...inner];
}
