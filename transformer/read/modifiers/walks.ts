import type { Checker } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import type { Bound } from "../bindings.js";
import * as types from "./follow.js";
import { NOTHING, type End, type Found, type Modifier } from "./found.js";
import * as parts from "./parts.js";
import type { Route, Walker } from "./walker.js";
import * as within from "./within.js";
import { settle, type Written } from "./written.js";

// The walk takes both branches of a conditional type that it cannot decide, so one such as type-fest's `MergeDeep` has
// no end in reach. Such a walk is given up as a whole. What is left is what the checker knows of the type, and the
// search of `sources.ts`, which fails the build for a modifier that may have been lost.

const MAX_STEPS = 1500;
const MAX_DEPTH = 120;
const TOO_FAR = new Error("The walk went too far");

class BoundedWalker implements Walker {
  private steps = 0;
  private depth = 0;
  /** A wide union or a long list of bases is only so much work, and it takes a conditional type to multiply it. */
  private hasBranched = false;
  /** `T` is met many times in the body of `Deep<T>`. */
  private readonly arguments = new Map<Written, { readonly own: Route["own"]; readonly found: Found }>();

  constructor(readonly checker: Checker) {}

  follow(written: Written, route: Route = { path: [] }): Found {
    const settled = settle(this.checker, written);
    const known = this.arguments.get(settled);
    if (known && known.own === route.own) return known.found;
    this.hasBranched ||= settled.scope.size > 0 && this.checker.is(settled.node, "ConditionalType");
    if (settled.scope.size > 0) this.step();
    if (++this.depth > MAX_DEPTH) throw TOO_FAR;
    const found = types.follow(this, written, route);
    this.depth--;
    if (settled.scope !== written.scope) this.arguments.set(settled, { own: route.own, found });
    return found;
  }

  followType(bound: Bound, path: readonly Node[]): Found {
    return types.followType(this, bound, path);
  }

  step(): void {
    if (++this.steps > (this.hasBranched ? MAX_STEPS : MAX_STEPS * 100)) throw TOO_FAR;
  }
}

function bounded<T>(checker: Checker, walk: (walker: Walker) => T, otherwise: () => T): T {
  try {
    return walk(new BoundedWalker(checker));
  } catch (error) {
    if (error !== TOO_FAR) throw error;
    return otherwise();
  }
}

const unknown = (key?: string): Found => ({ ...NOTHING, open: [{ key }] });

/** What an annotation comes to. */
export const follow = (checker: Checker, written: Written): Found =>
  bounded(checker, (it) => it.follow(written), unknown);

/** Where no annotation is at hand, a type still leads to its alias or its declaration. */
export const endsOfType = (checker: Checker, bound: Bound): readonly End[] | undefined =>
  bounded(
    checker,
    (it) => it.followType(bound, []).ends,
    () => undefined,
  );

/** These ends, and all from which they take properties. */
export const lineageOf = (checker: Checker, ends: readonly End[]): readonly End[] =>
  bounded(
    checker,
    (it) => parts.lineageOf(it, ends),
    () => ends,
  );

/** A property of the type that these ends make up. Nothing if none of them has it. */
export const propertyOf = (checker: Checker, ends: readonly End[], name: string): Found | undefined =>
  bounded(
    checker,
    (it) => parts.propertyOf(it, ends, name),
    () => unknown(name),
  );

export const declaredProperty = (checker: Checker, holder: End, nodes: readonly Node[], name: string) =>
  bounded(
    checker,
    (it) => parts.declaredProperty(it, holder, nodes, name),
    () => unknown(name),
  );

export const partsOf = (checker: Checker, end: Written, step: string): Written[] =>
  bounded(
    checker,
    (it) => parts.partsOf(it, end, step),
    () => [],
  );

export const itemOf = (checker: Checker, ends: readonly End[], step: string): Found =>
  bounded(checker, (it) => parts.itemOf(it, ends, step), unknown);

/** A search has an end of its own, and goes on where one of its walks is given up. */
class Searcher extends BoundedWalker {
  override follow(written: Written): Found {
    return follow(this.checker, written);
  }
}

export const modifiersWithin = (checker: Checker, start: Written): Modifier[] =>
  within.modifiersWithin(new Searcher(checker), start);

export const saysMore = (checker: Checker, start: Written): boolean => within.saysMore(new Searcher(checker), start);
