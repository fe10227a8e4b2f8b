import { takesTag } from "./derived.js";
import type { Sample, Scope } from "./model.js";

export const SPELLING_DECLARATIONS = {
  always: "export const always = (_: unknown) => true;",
  eventually: "export const eventually = async (_: unknown) => true;",
  Same: "type Same<T> = { [K in keyof T]: T[K] };",
  Prettify: "type Prettify<T> = { [K in keyof T]: T[K] } & {};",
};

/** Another way to write a type, which must not change what it does. */
export interface Spelling {
  readonly law: string;
  /** Rewrites one part of the type. It is asked about some of the parts. */
  readonly respell?: (sample: Sample, scope: Scope) => string | false;
  /** Names sort the other way, and so do the members of unions. */
  readonly isReversed?: boolean;
  readonly waits?: boolean;
}

const KEEPING_EVERY_KEY = [
  (type: string) => `Same<${type}>`,
  (type: string) => `Prettify<${type}>`,
  (type: string) => `Omit<${type}, never>`,
  (type: string) => `Pick<${type}, keyof ${type}>`,
];

export const SPELLINGS: readonly Spelling[] = [
  {
    law: "a check that always passes changes nothing",
    respell: (it) => takesTag(it) && `(${it.type} & t.Check<typeof always>)`,
  },
  {
    law: "an async check that always passes changes nothing",
    respell: (it) => takesTag(it) && `(${it.type} & t.Check<typeof eventually>)`,
    waits: true,
  },
  {
    law: "an alias changes nothing",
    respell: ({ type }, scope) => scope.declare("Alias", (name) => `type ${name} = ${type};`),
  },
  { law: "new names, and another order of members, change nothing", isReversed: true },
  {
    law: "a mapped type that keeps every key changes nothing",
    respell: ({ type, keys }, { dice }) => !!keys && dice.pick(KEEPING_EVERY_KEY)(type),
  },
];
