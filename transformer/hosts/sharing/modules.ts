import { quote } from "../../emit/code/code.js";
import { RUNTIME_SPECIFIER } from "../../emit/code/print.js";
import { printDeclarations, textOf, variable, type Declaration } from "../../declarations.js";
import { HASH_LENGTH, hashOf, inCanonicalOrder } from "./groups.js";

/** A module that any file of a package may import. It has only hoisted declarations, so loading it runs nothing. */
export interface SharedModule {
  /** Of its text and its package. The text names the modules that it imports, so it covers those too. */
  readonly hash: string;
  /** Plain JavaScript. Each import has a line of its own, at the top. */
  readonly code: string;
}

/** Where a function has gone. */
export interface Export {
  readonly hash: string;
  readonly name: string;
}

export interface Surroundings {
  /** Tells one package's modules from another's, in which the same imports mean other things. */
  readonly packageName: string;
  /** The functions that have moved already, by the names that they had. */
  readonly moved: ReadonlyMap<string, Export>;
  /** What a shared module imports for each of the file's namespaces. */
  readonly specifiers: ReadonlyMap<string, string>;
  specifierOf(hash: string): string;
}

export const fileNameOf = (hash: string): string => `typemold-${hash}.js`;

/** Finds the hash in a path. It is also a filter for native bundlers, so it keeps to the plainest syntax. */
export const SHARED_FILE = new RegExp(`typemold-([0-9a-f]{${HASH_LENGTH}})\\.js$`);

/** Finds the namespace imports in a module's code. */
export const NAMESPACE_IMPORTS = /^(import \* as \w+ from )(".*");$/gm;

/** A quoted control character is escaped, so this is in no generated code. */
const OWN_HASH = "\u0001";

/** One statement for each module. `uses` pairs an export with the name that the importer has for it. */
export function importsOf(
  uses: readonly (readonly [Export, localName: string])[],
  specifierOf: Surroundings["specifierOf"],
): string[] {
  const lists = new Map<string, string[]>();
  for (const [{ hash, name }, localName] of uses) {
    lists.set(hash, [...(lists.get(hash) ?? []), name === localName ? name : `${name} as ${localName}`]);
  }
  return [...lists].map(([hash, list]) => `import { ${list.join(", ")} } from ${quote(specifierOf(hash))};`);
}

/**
 * Prints a group with nothing in it of the file that it came from. No local's name has an underscore, so none can hide
 * the names that are given here.
 */
export function moduleOf(
  group: readonly Declaration[],
  { packageName, moved, specifiers, specifierOf }: Surroundings,
): SharedModule & { readonly exports: ReadonlyMap<string, Export> } {
  const members = inCanonicalOrder(group, (name) => moved.get(name)?.name ?? specifiers.get(name) ?? "");
  const names = new Map(members.map(({ name }, i) => [name, `mold_${OWN_HASH}${i > 0 ? `_${i}` : ""}`]));
  const namespaces: string[] = [];
  const callees: [Export, string][] = [];
  const tables: string[] = [];

  function introduce(name: string): string {
    const callee = moved.get(name);
    const specifier = specifiers.get(name);
    let given: string;
    if (callee) callees.push([callee, (given = callee.name)]);
    else if (specifier === undefined) tables.push((given = `table_${tables.length}`));
    else {
      given = specifier === RUNTIME_SPECIFIER ? "mold" : `module_${namespaces.length}`;
      namespaces.push(`import * as ${given} from ${quote(specifier)};`);
    }
    names.set(name, given);
    return given;
  }

  const rename = (name: string) => names.get(name) ?? introduce(name);
  const functions = printDeclarations(members, (it) => `export ${textOf(it, rename)}`);
  const variables = printDeclarations(tables.map((name) => variable(name, "table")));
  const text = [...namespaces, ...importsOf(callees, specifierOf), "", functions + variables].join("\n");
  const hash = hashOf(`${packageName}\n${text}`);
  const withHash = (marked: string) => marked.replaceAll(OWN_HASH, hash);
  const exports = new Map(members.map(({ name }) => [name, { hash, name: withHash(names.get(name) as string) }]));
  return { hash, code: withHash(text), exports };
}
