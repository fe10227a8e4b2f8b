import { problems } from "../../catalogue/problems.js";
import type { Checker, Type } from "../../checker/checker.js";
import { memoizeFor } from "../../checker/shared.js";
import type { Node } from "../../checker/syntax.js";
import { NO_BINDINGS, type Bindings, type Bound } from "../bindings.js";
import { rootAnnotations } from "../calls/inference.js";
import type { TypeOptions } from "../calls/type-options.js";
import { areRivals, conceals, type ModifierName } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import type { TypePath } from "../type-path.js";
import { memberOf, type DeclaredProperty } from "../types/properties.js";
import { by, isSame, merge, NOTHING, type End, type Found, type Modifier } from "./found.js";
import { copiesListedKeys, namesIn } from "./members.js";
import { isTidy, stillFits } from "./retyped.js";
import { argumentsBehind, sourcesBehind } from "./sources.js";
import { COLUMN_OF, verdictOn, type Derivation } from "./table.js";
import { MAX_ID_DEPTH, secretKeysOf, Trail } from "./trail.js";
import { annotationOfValue } from "./values.js";
import { declaredProperty, endsOfType, follow, itemOf, lineageOf, propertyOf } from "./walks.js";
import { isGeneric, NO_SCOPE, typeOfWritten } from "./written.js";

/** The modifiers that hold at a place, and the way to those of its parts. */
export interface Resolved {
  /** Outermost first. */
  readonly modifiers: readonly Modifier[];
  readonly parts: Trail | undefined;
  /** No issue may show the value. */
  readonly isSecret: boolean;
  /** Those that the table refuses, each with the way that it came. */
  readonly refused: readonly {
    readonly name: ModifierName;
    readonly way: Derivation;
    readonly isWritten: boolean;
  }[];
}

export type DocTags = TypeOptions["docTags"];

export const UNMODIFIED: Resolved = { modifiers: [], parts: undefined, isSecret: false, refused: [] };

/** `property` is the name of the one that has the value. An item, an entry and the root have none. */
function judge(
  reader: Reader,
  all: Found,
  type: Type,
  property?: Pick<DeclaredProperty, "name" | "declarations">,
  docTags: DocTags = false,
): Resolved {
  const { checker } = reader;
  // A doc tag gives way to a modifier, and stays with the property that it is on.
  const counts = (it: Modifier) =>
    !it.isDocTag ||
    (docTags === true &&
      (it.from ?? property?.name) === property?.name &&
      !all.modifiers.some((own) => !own.isDocTag && areRivals(own.name, it.name)));
  const found = { ...all, modifiers: all.modifiers.filter(counts) };
  const modifiers: Modifier[] = [];
  const refusals: (Resolved["refused"][0] & { modifier: Modifier })[] = [];
  for (const modifier of found.modifiers) {
    const isIndexed = modifier.ways.includes("indexed");
    const ways = [...modifier.ways];
    if (!property) ways.push(isIndexed ? "indexedItem" : "item");
    else if (isIndexed && modifier.from !== property.name) ways.push("borrowed");
    if (!ways.includes("beside") && !stillFits(reader, modifier, type)) ways.push("retyped");
    const column = modifier.name === "Via" && isTidy(checker, modifier) ? "tidy" : COLUMN_OF[modifier.name];
    const [verdict, way] = verdictOn(column, ways);
    const isWritten = modifier.ways.every((it) => it === "beside");
    if (verdict === "refuse" && way) refusals.push({ name: modifier.name, way, isWritten, modifier });
    if (verdict === "keep" && !modifiers.some((it) => isRepeated(checker, it, modifier))) modifiers.push(modifier);
  }
  const refused: Resolved["refused"][0][] = refusals.filter(
    ({ modifier }) => !modifiers.some((it) => isSame(it, modifier)),
  );
  const isDeclared = !property || property.declarations.length > 0;
  const guessed = [
    ...openIn(checker, found).flatMap((it) => sourcesBehind(reader, it, type)),
    ...(property && found.modifiers.length === 0 ? argumentsBehind(reader, property.declarations, type) : []),
  ];
  for (const name of new Set(guessed.flatMap((it) => (it.isLikely ? it.names : [])))) {
    const isLost = isDeclared ? ["hidden", "OutputOnly"].includes(COLUMN_OF[name]) : name !== "Secret";
    if (isLost && !modifiers.some((it) => areRivals(it.name, name)))
      refused.push({ name, way: "computed", isWritten: false });
  }
  const parts = Trail.of(reader, { ...NOTHING, ends: found.ends });
  const names = [
    ...[...found.modifiers, ...secretKeysOf(reader, found)].map(({ name }) => name),
    ...guessed.flatMap((it) => it.names),
    // A `@writeOnly` value is as secret where it goes both ways, as for a client.
    ...(docTags ? all.modifiers.filter((it) => it.isDocTag).map(({ name }) => name) : []),
  ];
  return { modifiers, parts, isSecret: conceals(names), refused };
}

/** What is not known of a value, or of its items: `T["pin"][]` may be a list of secrets. */
function openIn(checker: Checker, { open, ends }: Found, visits = new Map<Node, number>()): Found["open"] {
  // The branches of a recursive generic lead back to the same nodes, which would multiply at each level.
  const isFresh = (node: Node) => (visits.set(node, (visits.get(node) ?? 0) + 1).get(node) as number) <= MAX_ID_DEPTH;
  const generic = ends.filter(({ node }) => !node.members && isGeneric(checker, node) && isFresh(node));
  return generic.length > 0 ? [...open, ...openIn(checker, itemOf(checker, generic, "[]"), visits)] : open;
}

/** Two parts of an intersection may say the same. */
function isRepeated(checker: Checker, one: Modifier, other: Modifier): boolean {
  const typesOf = (it: Modifier) => it.arguments.slice(1).map((argument) => typeOfWritten(checker, argument));
  if (one.name !== other.name || one.arguments.length !== other.arguments.length) return false;
  const others = typesOf(other);
  return typesOf(one).every((it, i) => it === others[i]);
}

const endsByType = memoizeFor((_, __: Bindings) => new Map<Type, readonly End[] | undefined>());

/** How an object type was written: as its trail says, or else as its alias or its declaration does. */
function endsOf(reader: Reader, bound: Bound, trail: Trail | undefined): readonly End[] {
  return knownEndsOf(reader, bound, trail) ?? [];
}

/** Nothing where the walk was given up. */
function knownEndsOf({ checker }: Reader, bound: Bound, trail: Trail | undefined): readonly End[] | undefined {
  if (trail?.found.ends.length) return trail.found.ends;
  const known = endsByType(checker, bound.bindings);
  if (!known.has(bound.type)) known.set(bound.type, endsOfType(checker, bound));
  return known.get(bound.type);
}

/** The place of the object that has a member. */
export interface Holder {
  readonly bindings: Bindings;
  readonly outerTrail?: Trail | undefined;
}

const NO_HOLDER: Holder = { bindings: NO_BINDINGS };

/** The modifiers of a property or a parameter, with those that it takes from the properties that it fills. */
export function modifiersOf(
  reader: Reader,
  member: DeclaredProperty,
  { bindings, outerTrail } = NO_HOLDER,
  docTags: DocTags = false,
): Resolved {
  const { checker } = reader;
  if (!reader.file.mentions.hasModifiers && !docTags) return UNMODIFIED;
  const { owner, name, declarations } = member;
  const known = owner ? knownEndsOf(reader, { type: owner, bindings }, outerTrail) : (outerTrail?.found.ends ?? []);
  const ends = known ?? [];
  const lineage = lineageOf(checker, ends);
  const holderOf = ({ parent }: Node) => (checker.is(parent, "Constructor") ? parent.parent : parent);
  const declared = (nodes: readonly Node[]) =>
    merge(
      [...new Set(nodes.map(holderOf))].map((node) => {
        const own = nodes.filter((it) => holderOf(it) === node);
        const holder = lineage.find((it) => it.node === node) ?? { node, scope: NO_SCOPE };
        return declaredProperty(checker, holder, own, own[0]?.name?.text ?? name) ?? NOTHING;
      }),
    );
  // The checker's declarations have the last word on what the syntax does not lead to.
  const isProperty =
    member.role === "property" &&
    !declarations.some((it) => checker.is(it, "Parameter") && !lineage.some(({ node }) => node === holderOf(it)));
  const walked = isProperty ? propertyOf(checker, ends, name) : undefined;
  const isOfOther = ({ isGuessed, declaredAt }: Modifier) =>
    isGuessed && declaredAt && declarations.length > 0 && !declarations.includes(declaredAt);
  const written = walked && { ...walked, modifiers: walked.modifiers.filter((it) => !isOfOther(it)) };
  const unseen =
    written?.open.length === 0 && !walked?.modifiers.some(isOfOther)
      ? declarations.filter((it) => !lineage.some(({ node }) => node === holderOf(it)))
      : declarations;
  const entry = !written && declarations.length === 0 ? itemOf(checker, ends, "[]") : NOTHING;
  const found = merge([written ?? entry, declared(unseen), known ? NOTHING : { ...NOTHING, open: [{ key: name }] }]);
  const isAbsorbed =
    owner &&
    declarations.length > 0 &&
    checker.indexesOf(owner).length > 0 &&
    !checker.propertiesOf(owner).some((it) => it.symbol.name === name);
  const own = judge(reader, isAbsorbed ? by(found, "absorbed") : found, member.type, member, docTags);

  return (member.inherited ?? []).reduce((near, { declarations: nodes, names }): Resolved => {
    const far = judge(
      reader,
      declared(nodes),
      member.type,
      { name: nodes[0]?.name?.text ?? name, declarations: nodes },
      docTags,
    );
    const isOpen = (it: { name: ModifierName }) =>
      names.includes(it.name) && !near.modifiers.some((own) => areRivals(own.name, it.name));
    const isSameValue = names.includes("Via");
    return {
      modifiers: [...near.modifiers, ...far.modifiers.filter(isOpen).map((it) => ({ ...it, isInherited: true }))],
      parts: near.parts ?? (isSameValue ? far.parts : undefined),
      isSecret: near.isSecret || far.isSecret || (!(isSameValue && !near.parts) && hasSecretPart(far.parts)),
      refused: [...near.refused, ...far.refused.filter(isOpen)],
    };
  }, own);
}

/** Whether a mapped type lists this key, as `{ [P in Exclude<keyof T, K>]: T[P] }` does, and takes it from a declaration. */
export function isListedProperty(reader: Reader, { owner, name }: DeclaredProperty, { bindings, outerTrail }: Holder) {
  const ends = owner ? endsOf(reader, { type: owner, bindings }, outerTrail) : [];
  const { checker } = reader;
  const lineage = lineageOf(checker, ends).filter((it) => !it.omitted?.includes(name));
  return lineage.some((it) => namesIn(checker, it).includes(name) || copiesListedKeys(checker, it.node));
}

export const hasSecretPart = (trail: Trail | undefined): boolean =>
  conceals(trail?.within.map(({ name }) => name) ?? []);

export const modifierNamesOf = (reader: Reader, member: DeclaredProperty): ModifierName[] =>
  modifiersOf(reader, member).modifiers.map(({ name }) => name);

/** The modifiers of an item, an entry or the root. */
export const modifiersAt = (reader: Reader, trail: Trail, type: Type): Resolved => judge(reader, trail.found, type);

/** For the keys (`"[key]"`) or the values (`"[]"`) of an object's index signature. */
export function trailOfEntries(reader: Reader, owner: Type, step: string, { bindings, outerTrail }: Holder) {
  if (!reader.file.mentions.hasModifiers) return undefined;
  return Trail.ofValue(reader, itemOf(reader.checker, endsOf(reader, { type: owner, bindings }, outerTrail), step));
}

/** The properties with modifiers that `Omit<Account, "id">` has lost to an index signature or to `"keep"`. */
export function absorbedMembers(
  reader: Reader,
  owner: Type,
  { bindings, outerTrail }: Holder,
  keepsUnknownKeys: boolean,
): DeclaredProperty[] {
  const { checker } = reader;
  if (!reader.file.mentions.hasModifiers) return [];
  const hasIndex = checker.indexesOf(owner).length > 0;
  if (!hasIndex && !keepsUnknownKeys) return [];
  const known = new Set(checker.propertiesOf(owner).map(({ symbol }) => symbol.name));
  return lineageOf(checker, endsOf(reader, { type: owner, bindings }, outerTrail)).flatMap((end) => {
    const names = namesIn(checker, end).filter((it) => !known.has(it) && known.add(it));
    const [type] = names.length > 0 ? checker.typesAt([end.node]) : [];
    return (type ? checker.propertiesOf(type) : []).flatMap((property): DeclaredProperty[] => {
      if (!names.includes(property.symbol.name)) return [];
      const member = memberOf(reader, { ...property, optional: true }, owner);
      const { modifiers, isSecret, refused, parts } = modifiersOf(reader, member, { bindings, outerTrail });
      // One that is omitted is still taken by the index signature, which must not undo its protection.
      const isUnread = modifiers.some(({ name }) => name === "OutputOnly" || name === "Ignore");
      if (!hasIndex) return isUnread ? [member] : [];
      const isModified = !end.omitted?.includes(member.name) && (modifiers.length + refused.length > 0 || parts);
      return isSecret || isUnread || isModified ? [member] : [];
    });
  });
}

/** For the type of a call, as its type argument says, or else the variable that it is inferred from. */
export function trailOfRoot(reader: Reader, type: Type): Trail | undefined {
  const { checker, call } = reader;
  if (!reader.file.mentions.hasModifiers) return undefined;
  const held = reader.builds || call.typeArguments ? undefined : annotationOfValue(checker, call.arguments?.[0]);
  const awaited = held?.typeName?.text === "Promise" ? held.typeArguments?.[0] : held;
  const node = [...rootAnnotations(call), ...(awaited ? [awaited] : [])].find(
    (it) => typeOfWritten(checker, { node: it, scope: NO_SCOPE }) === type,
  );
  const found = node && follow(checker, { node, scope: NO_SCOPE });
  // The `Key` of a parameter says nothing of a call that is given its value.
  const isOfValue = ({ name }: Modifier) => call.typeArguments ?? verdictOn(COLUMN_OF[name], ["item"])[0] === "keep";
  if (found) return Trail.ofValue(reader, { ...found, modifiers: found.modifiers.filter(isOfValue) });
  const name = checker.aliasOf(type);
  const [alias] = name?.typeArguments.length === 0 ? checker.declarationsOf(name.symbol) : [];
  return Trail.ofValue(
    reader,
    alias?.type
      ? follow(checker, { node: alias.type, scope: NO_SCOPE })
      : { ...NOTHING, ends: endsOfType(checker, { type, bindings: NO_BINDINGS }) ?? [] },
  );
}

/** For a place that has no value of its own to apply them to. */
export function refuseAll(
  reader: Reader,
  modifiers: readonly Modifier[],
  way: "converted" | "key",
  at: TypePath,
): void {
  const names = modifiers.map(({ name }) => name).filter((name) => name !== "Secret" && matters(reader, name));
  for (const name of names) reader.report(problems.unclearModifier(name, way), at);
}

/** Which way a modifier has a say in. */
function matters({ purpose }: Reader, name: ModifierName): boolean {
  if (purpose === "is") return false;
  return purpose === "write"
    ? !["OutputOnly", "Default", "Fallback", "Message", "Lazy"].includes(name)
    : name !== "InputOnly";
}

export function reportRefused(reader: Reader, refused: Resolved["refused"], at: TypePath): void {
  for (const { name, way, isWritten } of refused) {
    if (isWritten) reader.report(problems.misplacedModifier(name, way === "beside"), at);
    else if (matters(reader, name)) reader.report(problems.unclearModifier(name, way), at);
  }
}
