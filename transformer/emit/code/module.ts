import { capitalize } from "../../model/key-case.js";
import type { Reference } from "../../model/shapes.js";
import { Code, identifier, js, member, NOTHING } from "./code.js";
import { definitionMark, referenceMark } from "./marks.js";

/** A top-level function or variable. It gets its name when the file is printed, once equal ones are merged. */
export interface Definition {
  readonly kind: "function" | "table" | "state";
  readonly hint: string;
  /** A function's parameters and body, after a `*` if it is a generator, or the value that a variable is given on first use. */
  code: Code;
}

const RESERVED_WORDS =
  "arguments await break case catch class const continue debugger default delete do else enum eval export extends " +
  "false finally for function if implements import in instanceof interface let new null package private protected " +
  "public return static super switch this throw true try typeof undefined var void while with yield globalThis mold";

/** Emitters write these into their templates, so no other local may have them. */
const FIXED_LOCALS = "input issues result run depth options locals error index length item entry key text";

const UNAVAILABLE = new Set(`${RESERVED_WORDS} ${FIXED_LOCALS}`.split(" "));

export function toWords(text: string): string {
  if (/^[A-Za-z\d]*$/.test(text)) return capitalize(text);
  return text
    .split(/[^A-Za-z\d]+/)
    .map(capitalize)
    .join("");
}

function localNameFor(hint: string): string {
  if (/^[a-z][A-Za-z\d]{0,39}$/.test(hint)) return hint;
  const words = toWords(/^[A-Z\d_]+$/.test(hint) ? hint.toLowerCase() : hint).slice(0, 40);
  return /^[A-Z]/.test(words) ? words.charAt(0).toLowerCase() + words.slice(1) : `value${words}`;
}

/** The top-level code that one file gains. */
export class Module {
  /** Some call maps what it has parsed. Calls share their functions, so all of them test numbers as that one must. */
  parsesText = false;
  /** The locals of all functions. No top-level name may be hidden by one. */
  readonly localNames = new Set(FIXED_LOCALS.split(" "));
  /** By the numbers in their marks. */
  readonly definitions: Definition[] = [];
  readonly references: Reference[] = [];
  private readonly referenceIds = new Map<string, number>();
  private readonly functions = new Map<unknown, Map<string, Code>>();
  private readonly unbuilt: (() => void)[] = [];

  /**
   * A function, built once for each `subject` and `variant`. `build` gives its parameters and body. It runs later, so
   * that a function can call itself and a deep type needs no deep stack.
   */
  define(subject: unknown, variant: string, hint: string, build: () => Code): Code {
    const variants = this.functions.get(subject) ?? new Map<string, Code>();
    this.functions.set(subject, variants);
    let name = variants.get(variant);
    if (!name) {
      const definition: Definition = { kind: "function", hint, code: NOTHING };
      this.unbuilt.push(() => (definition.code = build()));
      variants.set(variant, (name = this.add(definition)));
    }
    return name;
  }

  /** A function that is not asked for twice. Equal ones are still merged. */
  defineOnce(hint: string, code: Code): Code {
    return this.add({ kind: "function", hint, code });
  }

  /** A value that never changes, and that no user sees. */
  table(hint: string, value: Code): Code {
    return this.variable("table", hint, value);
  }

  /** An object that counts its uses, or is handed to the user. */
  state(hint: string, value: Code): Code {
    return this.variable("state", hint, value);
  }

  /** It is filled on first use. A `const` would not do: a mapper may run before its module has loaded. */
  private variable(kind: "table" | "state", hint: string, value: Code): Code {
    return js`(${this.add({ kind, hint, code: value })} ??= ${value})`;
  }

  private add(definition: Definition): Code {
    return new Code(definitionMark(this.definitions.push(definition) - 1));
  }

  reference(reference: Reference): Code {
    if (reference.kind === "local") return reference.path.reduce(member, js`run.locals`);
    if (reference.kind === "option")
      return js`${member(js`run.options`, reference.path[0] as string)}[${Number(reference.path[1])}]`;
    // Equal references get the same mark, so that the functions that hold them can be merged.
    const key = JSON.stringify(reference);
    const id = this.referenceIds.get(key) ?? this.references.push(reference) - 1;
    this.referenceIds.set(key, id);
    return new Code(referenceMark(id));
  }

  build(): void {
    for (const build of this.unbuilt) build();
    this.unbuilt.length = 0;
  }
}

/** Names the locals of one function after the keys that they hold. */
export class Locals {
  private readonly counts = new Map<string, number>();

  constructor(private readonly module: Module) {}

  named(hint: string): Code {
    let base = localNameFor(hint);
    if (UNAVAILABLE.has(base)) base += "Value";
    let name = base;
    while (this.counts.has(name)) {
      const count = (this.counts.get(base) ?? 1) + 1;
      this.counts.set(base, count);
      name = base + count;
    }
    this.counts.set(name, 1);
    this.module.localNames.add(name);
    return identifier(name);
  }
}
