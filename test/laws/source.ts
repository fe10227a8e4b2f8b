import { Dice } from "../support/quick-path/dice.js";
import type { Case, Tree } from "./cases.js";
import { DERIVING_DECLARATIONS } from "./derived.js";
import { VETO } from "./inputs.js";
import { LEAF_DECLARATIONS } from "./leaves.js";
import type { Part, Sample, Scope, Trait } from "./model.js";
import { SPELLING_DECLARATIONS, type Spelling } from "./spellings.js";

/** A module has those that it names. Each may name only the ones above it. */
const SHARED = {
  isVetoed: `const isVetoed = (it: unknown) => shown(it).includes("${VETO}");`,
  refuseVeto:
    "const refuseVeto = (it: unknown) => { if (isVetoed(it)) throw new InvalidValue(shown(it)); return true; };",
  join: 'export const join = (parts: string[]) => parts.join("+");',
  same: "export const same = (text: string) => text;",
  tidy: "export const tidy = (text: string) => text.trim();",
  ...LEAF_DECLARATIONS,
  ...DERIVING_DECLARATIONS,
  ...SPELLING_DECLARATIONS,
};

const HEAD = `import { InvalidValue, is, jsonSchema, options, parsePartial, serialize, stringify, tryMap, tryMapAsync, tryParse } from "typemold";
import type * as t from "typemold";
import { sample } from "typemold/testing";
declare function called(name: string, value: unknown): void;
declare function shown(value: unknown): string;
declare function onFallback(issues: readonly t.Issue[]): void;`;

export interface Source {
  /** The declarations, the type and the options: what a reader needs to see. */
  readonly subject: string;
  readonly module: string;
  readonly sample: Sample;
  readonly traits: ReadonlySet<Trait>;
  readonly ignored: readonly { readonly name: string; readonly siblings: readonly string[] }[];
}

/** A module that exports the calls for a case, as it was drawn or in another spelling. */
export function sourceOf({ tree, options, tidies, seed }: Case, spelling?: Spelling): Source {
  const declarations: string[] = [];
  const traits = new Set(options.flatMap((it) => it.traits ?? []));
  const ignored: Source["ignored"][number][] = [];
  const lists = { converters: tidies ? ["tidy"] : [], serializers: [] as string[] };
  if (tidies) traits.add("widerSchema").add("narrowerSchema");

  function write({ row, id, seed, isRespelled, parts: trees }: Tree): Part {
    const parts = trees.map(write);
    let functions = 0;
    const scope: Scope = {
      id,
      dice: new Dice(seed),
      declare(stem, text) {
        const name = spelling?.isReversed ? `N${999 - declarations.length}${stem}` : `${stem}${declarations.length}`;
        declarations.push(text(name));
        return name;
      },
      counted(stem, parameter, result) {
        const name = `${stem}${id}${"abc"[functions++]}`;
        declarations.push(`export const ${name} = (it: ${parameter}) => (called("${name}", it), ${result});`);
        return name;
      },
      union: (members) => `(${(spelling?.isReversed ? members.toReversed() : members).join(" | ")})`,
      option: (name, item) => lists[name].push(item),
      trait: (...added) => added.forEach((it) => traits.add(it)),
      ignores: (name, siblings) => ignored.push({ name, siblings }),
    };
    const made = row.make(scope, ...parts);
    if (!made) return parts[0] as Part;
    scope.trait(...(row.traits ?? []));
    const type = (isRespelled && spelling?.respell?.(made, scope)) || made.type;
    return { ...made, type, name: `keyNo${id}` };
  }

  const sample = write(tree);
  const listed = Object.entries(lists).flatMap(([name, items]) =>
    items.length ? `${name}: [${items.join(", ")}]` : [],
  );
  const settings = [...options.map(({ text }) => text), ...listed].join(", ");
  let subject = [...declarations, `type Root = ${sample.type};`, `const all = options({ ${settings} });`].join("\n");
  for (const [name, text] of Object.entries(SHARED).toReversed())
    if (new RegExp(`\\b${name}\\b`).test(subject)) subject = `${text}\n${subject}`;

  const target = `target: "${draftOf(seed)}"`;
  const calls = [
    `tryMap: (it: unknown) => ${spelling?.waits ? "tryMapAsync" : "tryMap"}<Root>(it, { ...all, onFallback })`,
    ...(spelling?.waits ? [] : ["is: (it: unknown) => is<Root>(it, all)"]),
    "serialize: (it: Root) => serialize<Root>(it, all)",
  ];
  const further = [
    'tryParse: (it: string) => tryParse<Root>(it, { ...all, onFallback, optimize: "speed" })',
    "parsePartial: (it: string) => parsePartial<Root>(it, all)",
    "sample: (seed: number) => sample<Root>({ ...all, seed })",
    "stringify: (it: Root) => stringify<Root>(it, all)",
    `schema: () => jsonSchema<Root>({ ...all, ${target} })`,
    `writtenSchema: () => jsonSchema<Root>({ ...all, ${target}, describes: "serialize" })`,
  ];
  const module = `${HEAD}\n${subject}\nexport const calls = {\n${[...calls, ...(spelling ? [] : further)].join(",\n")}\n};`;
  return { subject, module, sample, traits, ignored };
}

export const draftOf = (seed: number) => (seed % 2 ? "draft-07" : "draft-2020-12");
