import { posix } from "node:path";
import type { AddedImport, FileChanges, ProgramModule } from "../../changes.js";
import { specifierFrom } from "../../checker/file-names.js";
import { printDeclarations, textOf, type Declaration } from "../../declarations.js";
import { quote } from "../../emit/code/code.js";
import { RUNTIME_SPECIFIER } from "../../emit/code/print.js";
import { isAnchored, type JointChanges, type JointFile } from "../../joint.js";
import { hashOf } from "./groups.js";
import { chunksOf, type Chunk } from "./placement.js";

/** Where and how a host keeps the modules that a program's files share. */
export interface ModuleStore {
  readonly format: "module" | "commonjs";
  /** As it would be among the sources, and with the ending that an import gives it. */
  pathOf(hash: string): string;
  /** What a module imports for a path that the compile step gave. */
  adapt(path: string): string;
  /** Whether loading these modules of the user's may lead back to the file. */
  leadsBack(paths: readonly string[]): (fileName: string) => boolean;
}

interface Placed extends ProgramModule {
  /** Of its namespace. No local's name has an underscore. */
  readonly name: string;
  readonly loadsUserCode: boolean;
}

const relativeTo = (importer: string, specifier: string) =>
  isAnchored(specifier) ? specifierFrom(importer, specifier) : specifier;

const namespaceImport = (name: string, specifier: string) => `import * as ${name} from ${quote(specifier)};`;

/** Moves the functions that several files need into modules, and gives what is left for each file. */
export function distribute(joint: JointChanges, store: ModuleStore): Map<string, FileChanges> {
  const byName = new Map(joint.declarations.map((it) => [it.name, it]));
  const order = new Map(joint.declarations.map((it, i) => [it, i]));
  const specifiers = new Map(joint.namespaces.map(({ name, specifier }) => [name, specifier]));
  const chunks = chunksOf(joint);
  const chunkOf = new Map(chunks.flatMap((chunk) => chunk.functions.map(({ name }) => [name, chunk] as const)));
  const placed = new Map<Chunk | undefined, Placed>();

  /** What `names` lead to without leaving a chunk, or a file. Each has its own copy of a variable. */
  function contentsOf(names: readonly string[], own?: Chunk) {
    const reached = new Set(names);
    const isForeign = (name: string) => chunkOf.has(name) && chunkOf.get(name) !== own;
    for (const name of reached) if (!isForeign(name)) byName.get(name)?.names.forEach((it) => reached.add(it));
    const declarations = [...reached].flatMap((name) => (isForeign(name) ? [] : (byName.get(name) ?? [])));
    return {
      declarations: declarations.sort((a, b) => (order.get(a) as number) - (order.get(b) as number)),
      foreign: [...reached].filter(isForeign),
      namespaces: [...reached].filter((name) => specifiers.has(name)),
      rename: (name: string) => (isForeign(name) ? `${placed.get(chunkOf.get(name))?.name}.${name}` : name),
    };
  }
  type Contents = ReturnType<typeof contentsOf>;
  const modulesUsedBy = ({ foreign }: Contents) => [
    ...new Set(foreign.map((name) => placed.get(chunkOf.get(name)) as Placed)),
  ];
  const ofChunks = chunks.map((chunk) =>
    contentsOf(
      chunk.functions.map((it) => it.name),
      chunk,
    ),
  );
  const ofFiles = joint.files.map(({ names }) => contentsOf(names));
  const exported = new Set([...ofChunks, ...ofFiles].flatMap(({ foreign }) => foreign));

  function codeOf(contents: Contents): string {
    const { declarations, namespaces, rename } = contents;
    const here = store.pathOf("");
    const imports = [
      ...namespaces.map((name) => [name, relativeTo(here, store.adapt(specifiers.get(name) as string))] as const),
      ...modulesUsedBy(contents).map(({ name, path }) => [name, specifierFrom(here, path)] as const),
    ];
    if (store.format === "module") {
      const print = (it: Declaration) => `${exported.has(it.name) ? "export " : ""}${textOf(it, rename)}`;
      return `${imports.map((it) => `${namespaceImport(...it)}\n`).join("")}\n${printDeclarations(declarations, print)}`;
    }
    // A module of the user's is required when it is first needed, so this one is whole before any import cycle can call it.
    const lazy = new Map(
      imports.filter(([name, specifier]) => specifiers.has(name) && specifier !== RUNTIME_SPECIFIER),
    );
    const required = (name: string) =>
      lazy.has(name) ? `(${name} ??= require(${quote(lazy.get(name) as string)}))` : rename(name);
    return [
      '"use strict";',
      'Object.defineProperty(exports, "__esModule", { value: true });',
      ...declarations.flatMap(({ name }) => (exported.has(name) ? `exports.${name} = ${name};` : [])),
      ...imports.map(([name, it]) => (lazy.has(name) ? `var ${name};` : `var ${name} = require(${quote(it)});`)),
      "",
      printDeclarations(declarations, (it) => textOf(it, required)),
    ].join("\n");
  }

  chunks.forEach((chunk, i) => {
    const code = codeOf(ofChunks[i] as Contents);
    const hash = hashOf(code);
    placed.set(chunk, { path: store.pathOf(hash), code, name: `mold_${hash.slice(0, 8)}`, ...chunk });
  });
  const modules = [...placed.values()].map(({ path, code }) => ({ path, code }));
  const userPathsIn = ({ namespaces }: Contents) =>
    namespaces.map((name) => specifiers.get(name) as string).filter(isAnchored);
  const isInCycle = store.leadsBack(store.format === "module" ? ofChunks.flatMap(userPathsIn) : []);

  /** A file that a shared module leads back to may run first. What its calls need must have loaded by then. */
  function loadedAhead({ fileName, names }: JointFile): string[] {
    if (!isInCycle(fileName)) return [];
    const reached = new Set(names);
    for (const name of reached) byName.get(name)?.names.forEach((it) => reached.add(it));
    return [...reached].flatMap((name) => specifiers.get(name) ?? []).filter((it) => it !== RUNTIME_SPECIFIER);
  }

  function changesOf(file: JointFile, contents: Contents): FileChanges {
    const { fileName, layout, diagnostics } = file;
    const { declarations, namespaces, rename } = contents;
    const added = (name: string, path: string, isFirst: boolean): AddedImport => {
      const specifier = relativeTo(fileName, path);
      const position = isFirst ? layout.top : layout.positionOfImport(specifier);
      return { position, text: name ? namespaceImport(name, specifier) : `import ${quote(specifier)};` };
    };
    const imports = [
      ...namespaces.map((name) =>
        added(name, specifiers.get(name) as string, specifiers.get(name) === RUNTIME_SPECIFIER),
      ),
      ...loadedAhead(file).map((path) => added("", path, false)),
      ...modulesUsedBy(contents).map((it) => added(it.name, it.path, !it.loadsUserCode || store.format !== "module")),
    ];
    return {
      calls: file.calls(rename),
      imports: imports.sort((a, b) => a.position - b.position),
      declarations: declarations.map((it) => ({ ...it, names: it.names.map(rename) })),
      usedNames: joint.usedNames.filter((name) => declarations.some(({ names }) => names.includes(name))),
      diagnostics,
      readFrom: joint.readFrom,
      classPlans: [],
      modules,
    };
  }

  return new Map(joint.files.map((file, i) => [file.fileName, changesOf(file, ofFiles[i] as Contents)]));
}

/** The deepest folder that holds all of these files. */
export function commonFolderOf(fileNames: readonly string[]): string {
  let folder = posix.dirname(fileNames[0] ?? "");
  while (folder !== posix.dirname(folder) && !fileNames.every((name) => name.startsWith(`${folder}/`)))
    folder = posix.dirname(folder);
  return folder;
}
