import type { Checker, Type } from "../../checker/checker.js";
import { memoizeFor } from "../../checker/shared.js";
import { NO_BINDINGS, resolve } from "../bindings.js";
import { rootAnnotations } from "../calls/inference.js";
import { Identities } from "../identities.js";
import { fold, indexedIn } from "../modifiers/members.js";
import { isGeneric, membersOfType, NO_SCOPE } from "../modifiers/written.js";
import type { Reader } from "../reader.js";
import { collectionOf, originsAt, sourcesIn, type Origin, type Source } from "./collection-sources.js";
import { mappingOf, originsOf } from "./derivation.js";
import { tagsIn, takes, type BoundTag } from "./inherited-tags.js";
import { isBlankType } from "./kinds.js";
import { annotationsOf, type DeclaredProperty } from "./properties.js";

// `T extends (infer U)[] ? Deep<U>[] : …` makes a plain list of `Item[] & MaxLength<3>`, and the checker keeps no trace of
// the tag. So each collection is held against what its property declares, or what the utility was given.

/** The tags that the collections at a place have lost. */
export interface Rebuilt {
  /** The same for two with the same effect. */
  readonly id: number;
  /** For a whole type, by its members. */
  readonly members?: ReadonlyMap<Type, Loss>;
  /** For one collection, by the steps to its parts. */
  readonly parts: ReadonlyMap<string, Rebuilt>;
}

interface Loss {
  readonly tags: readonly BoundTag[];
  /** Its items have become something else, or it may come from either of two collections. */
  readonly isUnclear: boolean;
  readonly inside: Rebuilt;
}

/** How the values of two types compare, from least alike to most. */
const [UNRELATED, REPLACED, ALIKE] = [0, 1, 2];
const MAX_NESTING = 8;
/** Only a generic that expands for ever has as many within one another. */
const MAX_COLLECTIONS = 200;

const idsOf = memoizeFor((checker, _: undefined) => new Identities(checker));

const collectionsIn = (checker: Checker, type: Type) =>
  membersOfType(checker, type).filter((it) => collectionOf(checker, it));

function likenessOf(checker: Checker, source: Source, type: Type, depth = 0): number {
  const before = source.bound.type;
  const [was, is] = [collectionOf(checker, before), collectionOf(checker, type)];
  if (before === type || depth > MAX_NESTING) return ALIKE;
  if (!was && !is) return areLeavesAlike(checker, before, type) ? ALIKE : REPLACED;
  // `Jsonify` makes `{}` of a `Set` within a list, which is still that list.
  if (was?.family !== is?.family || was?.parts.size !== is?.parts.size)
    return depth > 0 && is === undefined && isEmpty(checker, type) ? ALIKE : UNRELATED;
  const ofParts = [...(is?.parts ?? [])].map(([step, part]) => {
    const sources = originsAt(checker, source, step).flatMap((it) => sourcesIn(checker, it));
    const members = membersOfType(checker, part).filter((it) => !isBlankType({ checker }, it));
    return Math.max(
      UNRELATED,
      ...sources.flatMap((from) => members.map((it) => likenessOf(checker, from, it, depth + 1))),
    );
  });
  return Math.min(ALIKE, ...ofParts);
}

const isEmpty = (checker: Checker, type: Type) =>
  checker.view(type).kind === "structure" && checker.propertiesOf(type).every(({ key }) => key === "symbol");

function areLeavesAlike(checker: Checker, before: Type, now: Type): boolean {
  const [was, is] = [checker.view(before), checker.view(now)];
  if (["parameter", "indexed", "deferred", "unknown", "any"].includes(was.kind)) return true;
  const namesOf = (type: Type) => checker.propertiesOf(type).map(({ symbol }) => fold(symbol.name));
  const isObject = (type: Type): boolean => {
    const view = checker.view(type);
    return view.kind === "intersection" ? view.members.every(isObject) : view.kind === "structure";
  };
  if (isObject(before) && isObject(now)) {
    const names = new Set(namesOf(before));
    return namesOf(now).every((it) => names.has(it));
  }
  if (isObject(now)) return false;
  // A `Date` or a `bigint` is the same value in the form that JSON gives it.
  if (isObject(before)) return namesOf(before).includes("tojson") && is.kind !== "literal";
  return checker.isAssignable(before, now) || (was.kind === "bigint" && is.kind === "string");
}

/** `isRootChanged` says that a mapped type has come between the origins and `root`. */
function rebuiltFrom(
  reader: Reader,
  rootOrigins: readonly Origin[],
  root: Type,
  isRootChanged = false,
): Rebuilt | undefined {
  const { checker } = reader;
  const ids = idsOf(checker, undefined);
  const idOfTag = ({ name, typeArguments, bindings }: BoundTag) =>
    `${name}<${typeArguments.map((type) => ids.ofBound({ type, bindings })).join()}>`;
  const tagsOf = ({ bound, joined }: Source) => [bound, ...joined].flatMap((it) => tagsIn(reader, it));
  const known = new Map<number, Rebuilt>();
  let isAnyLost = false;

  function lossOf(sources: readonly Source[], type: Type, id: number, isChanged: boolean): Loss | undefined {
    const likenesses = sources.map((it) => likenessOf(checker, it, type));
    const likeness = Math.max(UNRELATED, ...likenesses);
    if (likeness === UNRELATED) return undefined;
    const isKept = (it: Source) => it.bound.type === type;
    const alike = sources.filter((_, i) => likenesses[i] === likeness);
    const nearest = alike.some(isKept) ? alike.filter(isKept) : alike;
    const own = tagsIn(reader, { type, bindings: NO_BINDINGS });
    // In `Item[] & MaxLength<N>`, the type has the tag with its argument filled in.
    const isOwn = (tag: BoundTag) =>
      own.some((it) => it.name === tag.name && (idOfTag(it) === idOfTag(tag) || isOpen(checker, tag)));
    const lostOf = (source: Source) =>
      new Map(tagsOf(source).flatMap((it) => (it.name === "PatchOf" || isOwn(it) ? [] : [[idOfTag(it), it] as const])));
    const mayHaveLost = isChanged || nearest.some((it) => it.isGiven);
    const lost = mayHaveLost ? nearest.map(lostOf) : [];
    const tags = [...new Map(lost.flatMap((it) => [...it])).values()].map((tag) =>
      tag.name === "Check" ? { ...tag, fitsDerived: takes(reader, tag, type) } : tag,
    );
    isAnyLost ||= tags.length > 0;
    const parts = new Map<string, Rebuilt>();
    for (const [step, part] of collectionOf(checker, type)?.parts ?? []) {
      const inner = visit(
        nearest.flatMap((it) => originsAt(checker, it, step)),
        part,
        mayHaveLost,
      );
      if (inner) parts.set(step, inner);
    }
    const isUnclear = likeness === REPLACED || lost.some((it) => it.size < tags.length);
    return { tags, isUnclear, inside: { id: ids.of(`${id} ${ids.of(type)}`), parts } };
  }

  function visit(origins: readonly Origin[], type: Type, isChanged: boolean): Rebuilt | undefined {
    const collections = collectionsIn(checker, type);
    if (collections.length === 0) return undefined;
    const sources = origins
      .flatMap((it) => sourcesIn(checker, it))
      .filter((it) => collectionOf(checker, it.bound.type));
    const described = sources.map(({ bound, joined, written }) =>
      [written ? ids.of(written.node) : "", ...[bound, ...joined].map((it) => ids.ofBound(it))].join(),
    );
    const id = ids.of(`${ids.of(type)} from ${described.join(" ")} ${isChanged} ${sources.some((it) => it.isGiven)}`);
    if (known.has(id) || known.size > MAX_COLLECTIONS) return known.get(id);
    const members = new Map<Type, Loss>();
    known.set(id, { id, members, parts: new Map() });
    for (const member of collections) {
      const loss = lossOf(sources, member, id, isChanged);
      if (loss) members.set(member, loss);
    }
    return known.get(id);
  }

  const rebuilt = visit(rootOrigins, root, isRootChanged);
  return isAnyLost ? rebuilt : undefined;
}

const isOpen = (checker: Checker, { typeArguments, bindings }: BoundTag) =>
  typeArguments.some((type) => checker.view(resolve(checker, { type, bindings }).type).kind === "parameter");

function isMappedType(checker: Checker, type: Type): boolean {
  const view = checker.view(type);
  return view.kind === "structure" && view.isMapped;
}

const mayBeRebuilt = ({ checker, file }: Reader, type: Type) =>
  file.mentions.hasTags && collectionsIn(checker, type).length > 0;

export function rebuiltAtRoot(reader: Reader, type: Type): Rebuilt | undefined {
  if (!mayBeRebuilt(reader, type)) return undefined;
  const node = rootAnnotations(reader.call).find((it) => reader.checker.typeFromAnnotation(it) === type);
  return node && rebuiltFrom(reader, [{ node, scope: NO_SCOPE }], type);
}

export function rebuiltAtProperty(
  reader: Reader,
  { name, type, owner, declarations }: DeclaredProperty,
): Rebuilt | undefined {
  const { checker } = reader;
  if (!mayBeRebuilt(reader, type)) return undefined;
  const propertyIn = (holder: Type) => {
    const properties = checker.propertiesOf(holder);
    return (
      properties.find((it) => it.symbol.name === name) ?? properties.find((it) => fold(it.symbol.name) === fold(name))
    );
  };
  const holders = owner ? originsOf(checker, owner) : [];
  const annotations = annotationsOf(checker, declarations);
  const written = annotations.map((node) => ({ node, scope: NO_SCOPE }));
  // `{ [K in keyof Form]: string[] }` has the keys of the form, and none of its values.
  const isApart = (holder: Type) => {
    const view = checker.view(holder);
    const isOwn = view.kind === "structure" && view.symbol && !checker.isFromLibrary(view.symbol);
    const mapping = isOwn ? mappingOf(checker, holder) : undefined;
    return mapping !== undefined && propertyIn(holder) !== undefined && indexedIn(checker, mapping).length === 0;
  };
  // Only the source of the mapping knows the `T` of `value: T`, and a property that it renames has no declaration.
  const isPlain = annotations.length > 0 && !annotations.some((it) => isGeneric(checker, it));
  const isMapped = holders.some((it) => isMappedType(checker, it));
  const copies = isPlain || !isMapped ? [] : holders.slice(1).flatMap((it) => propertyIn(it)?.type ?? []);
  const copied = copies.at(-1);
  const before = copied ? [copied] : isMapped ? annotations.map((it) => checker.typeFromAnnotation(it)) : [type];
  const kept = before.flatMap((it) => membersOfType(checker, it));
  const isChanged = collectionsIn(checker, type).some((it) => !kept.includes(it));
  const origins = copied && isChanged ? [{ type: copied, bindings: NO_BINDINGS }] : written;
  const rebuilt = rebuiltFrom(reader, origins, type, isChanged);
  return rebuilt && !holders.some(isApart) ? rebuilt : undefined;
}
