import type { FileChanges, Insertion } from "../../changes.js";
import { RUNTIME_SPECIFIER } from "../../emit/code/print.js";
import { opaque, type Declaration } from "../../declarations.js";
import { groupsOf } from "./groups.js";
import { importsOf, moduleOf, type Export, type SharedModule } from "./modules.js";

/** How a calling file and the shared modules of its package reach each other and the rest. */
export interface Routes {
  readonly packageName: string;
  /** How the calling file imports a shared module. */
  fromCaller(hash: string): string;
  /** How one shared module imports another. */
  fromShared(hash: string): string;
  /** What a shared module writes for an import of the calling file. Nothing if it might get something else. */
  translate(specifier: string): string | undefined;
}

export interface Split {
  readonly changes: FileChanges;
  /** All that the file now leads to. */
  readonly modules: readonly SharedModule[];
}

/** Bundlers follow imports by recursion, so a very long chain of them would exhaust the stack. */
const MAX_CHAIN = 100;

/** What `default` means for a CommonJS package depends on the kind of file that imports it. */
const BARE_DEFAULT = /^\.default\b(?! \?\? )/;

interface Namespace extends Insertion {
  readonly name: string;
  readonly specifier: string;
}

/**
 * The file goes on importing the user's modules where it did, so that they load in the same order. A compiler would
 * drop an import that nothing mentions. A bundler drops this function.
 */
function mentionOf(namespaces: readonly Namespace[], functions: readonly Declaration[], name: string): Declaration[] {
  const values = namespaces.map((namespace) => {
    const user = functions.find(({ names }) => names.includes(namespace.name));
    const after = user?.pieces[user.names.indexOf(namespace.name) + 1] ?? "";
    // A namespace that is used as a whole would keep all of its exports in the bundle.
    return namespace.name + (/^\.(?!default\b)[\w$]+(?![^\0-\x7f])\b/.exec(after)?.[0] ?? "");
  });
  return values.length > 0 ? [opaque(name, `function ${name}() {\n  return [${values.join(", ")}];\n}`)] : [];
}

/**
 * Moves a file's generated functions into shared modules. A function stays if it needs what only the file has, holds
 * state (a counter, or an object that is handed to the user), or calls one that stays.
 */
export function split(changes: FileChanges, routes: Routes): Split {
  const { firstImportAt } = changes;
  const namespaces = changes.imports.flatMap(({ namespace, ...it }) => (namespace ? { ...it, ...namespace } : []));
  // A file that is CommonJS has the other build of the runtime, and the two do not see each other's faults.
  if (firstImportAt === undefined || namespaces.length < changes.imports.length) return { changes, modules: [] };
  const functions = changes.declarations.filter(({ holds }) => !holds);
  const variables = changes.declarations.filter(({ holds }) => holds);
  const specifiers = new Map<string, string>();
  for (const { name, specifier } of namespaces) {
    const translated = routes.translate(specifier);
    if (translated !== undefined) specifiers.set(name, translated);
  }

  const moved = new Map<string, Export>();
  const modules: SharedModule[] = [];
  const chains = new Map<string, number>();
  const runtime = namespaces.filter(({ specifier }) => specifier === RUNTIME_SPECIFIER);
  const ofUser = namespaces.filter((it) => !runtime.includes(it));
  /** How many of the user's modules the file must have imported before a name is of use. */
  const waits = new Map(ofUser.map(({ name }, i) => [name, i + 1]));
  const tables = new Set(variables.filter(({ holds }) => holds === "table").map(({ name }) => name));

  function isPortable(name: string, after: string): boolean {
    if (tables.has(name)) return true;
    const specifier = specifiers.get(name);
    return specifier === undefined ? moved.has(name) : specifier.startsWith(".") || !BARE_DEFAULT.test(after);
  }

  for (const group of groupsOf(functions)) {
    const own = new Set(group.map(({ name }) => name));
    const used = group.flatMap(({ names }) => names);
    const most = (counts: ReadonlyMap<string, number>) =>
      used.reduce((highest, name) => Math.max(highest, counts.get(name) ?? 0), 0);
    const [chain, wait] = [most(chains) + 1, most(waits)];
    const canMove = ({ names, pieces }: Declaration) =>
      names.every((name, i) => own.has(name) || isPortable(name, pieces[i + 1] as string));
    if (chain > MAX_CHAIN || !group.every(canMove)) continue;
    const { exports, ...module } = moduleOf(group, { ...routes, moved, specifiers, specifierOf: routes.fromShared });
    modules.push(module);
    for (const [name, exported] of exports) {
      moved.set(name, exported);
      chains.set(name, chain);
      waits.set(name, wait);
    }
  }
  const [firstMoved] = moved.keys();
  if (firstMoved === undefined) return { changes, modules };

  const kept = functions.filter(({ name }) => !moved.has(name));
  const wanted = new Set([...changes.calls, ...kept].flatMap(({ names }) => names));
  const imported = [...moved].filter(([name]) => wanted.has(name));
  const importsAt = (position: number, wait: number) => {
    const uses = imported.flatMap(([name, exported]) => (waits.get(name) === wait ? [[exported, name] as const] : []));
    return importsOf(uses, routes.fromCaller).map((text) => ({ position, text }));
  };
  // Each as early as it can be, since an import cycle may call a mapper before the file's other imports have loaded.
  // But after all that it imports, so that it is never the first to load a module of the user's.
  const imports = [
    ...runtime.filter(({ name }) => wanted.has(name)),
    ...importsAt(firstImportAt, 0),
    ...ofUser.flatMap((namespace, i) => [namespace, ...importsAt(namespace.position, i + 1)]),
  ].map(({ position, text }) => ({ position, text }));
  const unmentioned = ofUser.filter(({ name }) => !wanted.has(name));
  const declarations = [
    ...kept,
    ...mentionOf(unmentioned, functions, `${firstMoved}$imports`),
    ...variables.filter(({ name }) => wanted.has(name)),
  ];
  return { changes: { ...changes, imports, declarations }, modules };
}
