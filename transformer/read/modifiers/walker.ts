import type { Checker } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import type { Bound } from "../bindings.js";
import type { Found } from "./found.js";
import type { Derivation } from "./table.js";
import type { Written } from "./written.js";

/** The aliases and indexes that are being followed, and the key of the mapped type whose property is. */
export interface Route {
  readonly path: readonly Node[];
  readonly own?: { readonly key: Written; readonly ways: readonly Derivation[] };
}

export const MAX_PATH = 100;

/** One walk. Types hold types, so each module goes on through this, and only `walks.ts` imports them all. */
export interface Walker {
  readonly checker: Checker;
  follow(written: Written, route?: Route): Found;
  followType(bound: Bound, path: readonly Node[]): Found;
  /** Counts work, and ends a walk that has done too much. */
  step(): void;
}
