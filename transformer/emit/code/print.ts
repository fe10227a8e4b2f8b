import { variable, type Declaration } from "../../declarations.js";
import type { ImportForm } from "../../model/calls.js";
import type { Reference } from "../../model/shapes.js";
import { Code, member, quote } from "./code.js";
import { markReplacer, splitAtTopLevel, topLevelMark } from "./marks.js";
import { mergeEqual } from "./merge.js";
import { toWords, type Definition, type Module } from "./module.js";

/** The `exports` of package.json name it too. They lead any other version to runtime/stale.ts. */
export const RUNTIME_SPECIFIER = "typemold/runtime/0.2.0";

/**
 * Callers come before what they call, which reads best. Nobody reads hundreds of functions from the top, so those are
 * sorted by their text: like then stands beside like, within the reach of gzip, which saves a fifth.
 */
const MAX_FUNCTIONS_IN_CALL_ORDER = 200;

export interface Surroundings {
  readonly words: ReadonlySet<string>;
  readonly importForm: ImportForm;
  shadows(global: string): boolean;
}

export interface Printed {
  readonly roots: readonly Pick<Declaration, "pieces" | "names">[];
  readonly declarations: readonly Declaration[];
  readonly imports: readonly { readonly name: string; readonly specifier: string; readonly statement: string }[];
  readonly usedNames: readonly string[];
}

/** Prints `roots`, and all the definitions that they lead to. */
export function print(module: Module, roots: readonly Code[], surroundings: Surroundings): Printed {
  module.build();
  return new Printer(module, mergeEqual(module, roots), surroundings).print(roots);
}

class Printer {
  private readonly names = new Map<Definition, string>();
  private readonly taken = new Map<string, number>();
  private readonly namespaces = new Map<string, string>();
  private readonly usedNames = new Set<string>();
  private readonly accessors = new Map<string, string>();
  private readonly replaceMarks = markReplacer({
    freeName: (name) => (name === "mold" ? this.namespace(RUNTIME_SPECIFIER) : this.global(name)),
    definition: (id) =>
      topLevelMark(this.names.get(this.merged.get(this.module.definitions[id] as Definition) as Definition) as string),
    reference: (id) => this.reference(this.module.references[id] as Reference),
  });

  constructor(
    private readonly module: Module,
    private readonly merged: ReadonlyMap<Definition, Definition>,
    private readonly surroundings: Surroundings,
  ) {}

  print(roots: readonly Code[]): Printed {
    const definitions = [...new Set(this.merged.values())];
    for (const definition of definitions) this.names.set(definition, this.freshName(definition.hint));
    const nameOf = (definition: Definition) => this.names.get(definition) as string;
    const bodies = definitions
      .filter(({ kind }) => kind === "function")
      .map((it) => ({ name: nameOf(it), body: indent(this.text(it.code)) }));
    if (bodies.length > MAX_FUNCTIONS_IN_CALL_ORDER) bodies.sort((a, b) => (a.body < b.body ? -1 : 1));
    const printedRoots = roots.map((root) => splitAtTopLevel(this.text(root)));
    const accessors = [...this.accessors].map(([hidden, name]) => ({
      name,
      body: `() {\n  return ${this.usedNames.has(hidden) ? topLevelMark(hidden) : hidden};\n}`,
    }));
    const variables = definitions.flatMap((it) => (it.kind === "function" ? [] : variable(nameOf(it), it.kind)));
    return {
      roots: printedRoots,
      declarations: [...[...bodies, ...accessors].map(({ name, body }) => functionOf(name, body)), ...variables],
      imports: [...this.namespaces].map(([specifier, name]) => ({
        name,
        specifier,
        statement: this.importOf(specifier, name),
      })),
      usedNames: [...this.usedNames],
    };
  }

  /** A namespace import survives elision and import cycles, and needs no rewriting in CommonJS output. */
  private importOf(specifier: string, name: string): string {
    const { importForm } = this.surroundings;
    if (importForm === "namespace") return `import * as ${name} from ${quote(specifier)};`;
    return `${importForm === "require" ? "var" : "import"} ${name} = require(${quote(specifier)});`;
  }

  private freshName(hint: string): string {
    let name = hint;
    while (this.taken.has(name) || this.surroundings.words.has(name) || this.module.localNames.has(name)) {
      const count = (this.taken.get(hint) ?? 1) + 1;
      this.taken.set(hint, count);
      name = `${hint}${/\d$/.test(hint) ? "_" : ""}${count}`;
    }
    this.taken.set(name, 1);
    return name;
  }

  private text({ markedText }: Code): string {
    return this.replaceMarks(markedText);
  }

  private global(name: string): string {
    return this.surroundings.shadows(name) ? `globalThis.${name}` : name;
  }

  private namespace(specifier: string): string {
    if (!this.namespaces.has(specifier)) {
      const stem = toWords(specifier.replace(/^.*\/|\.[cm]?[jt]sx?$/g, ""));
      const hint = /^[A-Z]/.test(stem) ? `${stem.charAt(0).toLowerCase()}${stem.slice(1)}Module` : `module${stem}`;
      this.namespaces.set(specifier, this.freshName(specifier === RUNTIME_SPECIFIER ? "mold" : hint));
    }
    return topLevelMark(this.namespaces.get(specifier) as string);
  }

  private reference(reference: Reference): string {
    const pathFrom = (owner: string, path: readonly string[]) => path.reduce(member, new Code(owner)).markedText;
    if (reference.kind === "import") {
      const namespace = this.namespace(reference.specifier);
      if (reference.needsInterop) {
        const [name = "", ...path] = reference.path;
        return pathFrom(`(${this.namespace(RUNTIME_SPECIFIER)}.exportOf(${namespace}, ${quote(name)}))`, path);
      }
      const isWrapped = reference.isAssigned && this.surroundings.importForm === "namespace";
      return pathFrom(isWrapped ? `(${namespace}.default ?? ${namespace})` : namespace, reference.path);
    }
    const [root = "", ...path] = reference.path;
    const isHidden = this.module.localNames.has(root);
    if (reference.kind === "global" && !isHidden) {
      return pathFrom(this.surroundings.words.has(root) ? this.global(root) : root, path);
    }
    if (reference.kind === "topLevel") this.usedNames.add(root);
    if (!isHidden) return pathFrom(topLevelMark(root), path);
    if (!this.accessors.has(root)) this.accessors.set(root, this.freshName(`outer${toWords(root)}`));
    return pathFrom(`(${topLevelMark(this.accessors.get(root) as string)}())`, path);
  }
}

/** `body` has the parameters too, after a `*` if it is a generator's. */
function functionOf(name: string, body: string): Declaration {
  const head = topLevelMark(name);
  const text = body.startsWith("*") ? `function* ${head}${body.slice(1)}` : `function ${head}${body}`;
  return { name, ...splitAtTopLevel(text) };
}

/** Templates are written without regard to where they land, so indentation is worked out from the brackets. */
function indent(text: string): string {
  let level = 0;
  let printed = "";
  const lines = text.split("\n");
  for (let i = 0; i < lines.length; i++) {
    const line = (lines[i] as string).trim();
    if (line === "") continue;
    const first = line[0];
    const last = line[line.length - 1];
    if (first === "}" || first === "]" || first === ")") level--;
    printed += printed === "" ? line : `\n${"  ".repeat(Math.max(level, 0))}${line}`;
    if (last === "{" || last === "[" || last === "(") level++;
  }
  return printed;
}
