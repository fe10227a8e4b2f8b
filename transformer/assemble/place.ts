import type { Name } from "../checker/checker.js";
import type { Node } from "../checker/syntax.js";
import { NO_BINDINGS, type Bindings } from "../read/bindings.js";
import type { TypeOptions, UserFunction } from "../read/calls/type-options.js";
import type { DocTrail } from "../read/docs/doc-trail.js";
import type { Identities } from "../read/identities.js";
import type { Trail } from "../read/modifiers/trail.js";
import type { InheritedByKey } from "../read/types/properties.js";
import type { Rebuilt } from "../read/types/rebuilt.js";
import type { TypePath } from "../read/type-path.js";

export interface Exclusion {
  readonly converter: UserFunction;
  readonly target: number;
  /** An object's converter comes back where recursion can end, so that it can take its own type further down. */
  readonly isLasting: boolean;
}

export interface Variant {
  readonly name: string;
  readonly key: string;
}

/** Where a type stands, and so how it is to be read. */
export interface Place {
  readonly options: TypeOptions;
  readonly bindings: Bindings;
  readonly typePath: TypePath;
  /** Converters whose parameter is being read. */
  readonly excluded: readonly Exclusion[];
  /** The `typeof` queries in the annotation, for a function that its type alone does not lead to. */
  readonly queries: readonly Node[];
  /** The object shares its input with the one that holds it, and leaves unknown keys to that one. */
  readonly isFlattened: boolean;
  /** It is one of several such objects, and is given only their keys. So it judges those of the others itself. */
  readonly hasOwnShare?: boolean | undefined;
  readonly variants: readonly Variant[];
  /** The type is among the implementations that a converter lists. */
  readonly isListed?: boolean | undefined;
  /** The object is a constructor's argument, and its keys take these over from the class. */
  readonly inheritedByKey?: InheritedByKey | undefined;
  /** The object is a `Patch`. */
  readonly isPatch?: boolean | undefined;
  readonly docs?: DocTrail | undefined;
  /** Those of the container, from which a declared property or index signature makes its own. */
  readonly outerDocs?: DocTrail | undefined;
  /** The modifiers that are written for this place and its parts. */
  readonly trail?: Trail | undefined;
  readonly outerTrail?: Trail | undefined;
  /** The tags that a utility type took from the collections here. */
  readonly rebuilt?: Rebuilt | undefined;
}

export function startingPlace(options: TypeOptions, typePath: TypePath, queries: readonly Node[]): Place {
  return { options, bindings: NO_BINDINGS, typePath, excluded: [], queries, isFlattened: false, variants: [] };
}

// These run for every property. They list the keys, as a spread takes many times as long before Node 22.

/** The place of a property, item or entry. */
export function beneath(place: Place, step: string, mayEnd: boolean, from?: Name): Place {
  const { options, bindings, queries, docs: outerDocs, trail: outerTrail } = place;
  const excluded = mayEnd ? place.excluded.filter(({ isLasting }) => isLasting) : place.excluded;
  const typePath = { step, before: place.typePath, from };
  const docs = outerDocs?.at(step);
  const trail = outerTrail?.at(step);
  return {
    options,
    bindings,
    typePath,
    excluded,
    queries,
    isFlattened: false,
    variants: [],
    docs,
    outerDocs,
    trail,
    outerTrail,
    rebuilt: place.rebuilt?.parts.get(step),
  };
}

/** The same place, with other meanings for the type parameters or more queries. */
export function rebound(place: Place, bindings: Bindings, added: readonly Node[] = []): Place {
  if (bindings === place.bindings && added.length === 0) return place;
  const {
    options,
    typePath,
    excluded,
    isFlattened,
    hasOwnShare,
    variants,
    isListed,
    inheritedByKey,
    isPatch,
    docs,
    trail,
    outerTrail,
    rebuilt,
  } = place;
  const queries = added.length > 0 ? [...new Set([...place.queries, ...added])] : place.queries;
  return {
    options,
    bindings,
    typePath,
    excluded,
    queries,
    isFlattened,
    hasOwnShare,
    variants,
    isListed,
    inheritedByKey,
    isPatch,
    docs,
    trail,
    outerTrail,
    rebuilt,
  };
}

/** The same for two places in which any type has the same shape. */
export function keyOfPlace(
  ids: Identities,
  {
    options,
    excluded,
    queries,
    isFlattened,
    hasOwnShare,
    variants,
    isListed,
    inheritedByKey,
    isPatch,
    docs,
    trail,
    rebuilt,
  }: Place,
): string {
  const common = `${ids.ofOptions(options)}|${isFlattened}${isPatch ? "+" : ""}${hasOwnShare ? "/" : ""}${isListed ? "!" : ""}${inheritedByKey ? ids.of(inheritedByKey) : ""}${docs ? `@${docs.id}` : ""}${trail ? `#${trail.id}` : ""}${rebuilt ? `~${rebuilt.id}` : ""}`;
  if (excluded.length + queries.length + variants.length === 0) return common;
  const exclusions = excluded.map(({ converter, target }) => `${converter.id}>${target}`);
  return [common, exclusions, queries.map((it) => ids.of(it)), JSON.stringify(variants)].join("|");
}

export type PlaceOf = (step: string, mayEnd?: boolean) => Place;
