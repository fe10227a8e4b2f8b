import type { Node } from "../../checker/syntax.js";
import { NO_BINDINGS } from "../bindings.js";
import { keyedOver } from "../types/derivation.js";
import { annotationsOf } from "../types/properties.js";
import { by, either, isSame, merge, NOTHING, only, over, type End, type Found } from "./found.js";
import { documented, fold, gettersOver, indexedIn, membersByName, namesIn } from "./members.js";
import type { Derivation } from "./table.js";
import { annotationOfValue } from "./values.js";
import { MAX_PATH, type Walker } from "./walker.js";
import { saysMore } from "./within.js";
import { childNodesOf, keysTakenFrom, NO_SCOPE, textsOf, type Written } from "./written.js";

// From an object type or a list to its bases, its properties and its items.

const knownBases = new WeakMap<End, readonly End[]>();

/** What an interface or a class extends or implements, or the `T` of a mapped type over `keyof T` or of `T[K]`. */
function basesOf(walker: Walker, end: End, path: readonly Node[]): readonly End[] {
  const { checker } = walker;
  const { node, scope } = end;
  const known = knownBases.get(end);
  if (known || path.length > MAX_PATH) return known ?? [];
  const nodes = (node.heritageClauses ?? []).flatMap(childNodesOf);
  const parameter = checker.is(node, "MappedType") ? node.typeParameter : undefined;
  if (parameter) nodes.push(...[keyedOver(checker, parameter) ?? []].flat(), ...indexedIn(checker, node));
  const bases = nodes.flatMap((it) => {
    const { ends } = walker.follow({ node: it, scope }, { path: [...path, node] });
    // A class may extend any expression, as in `extends Timestamped(Base)`.
    const [type] = ends.length === 0 && checker.is(it, "ExpressionWithTypeArguments") ? checker.typesAt([it]) : [];
    return type ? walker.followType({ type, bindings: NO_BINDINGS }, [...path, node]).ends : ends;
  });
  knownBases.set(end, bases);
  return bases;
}

export function lineageOf(walker: Walker, ends: readonly End[], path: readonly Node[] = []): End[] {
  return ends.flatMap((end) => {
    walker.step();
    const isNew = path.filter((it) => it === end.node).length < 3;
    const bases = isNew ? lineageOf(walker, basesOf(walker, end, []), [...path, end.node]) : [];
    return [
      end,
      ...bases.map((it) => (end.omitted ? { ...it, omitted: [...end.omitted, ...(it.omitted ?? [])] } : it)),
    ];
  });
}

/** A property of the type that these ends make up. Nothing if none of them has it. */
export function propertyOf(
  walker: Walker,
  ends: readonly End[],
  name: string,
  path: readonly Node[] = [],
): Found | undefined {
  const { checker } = walker;
  const parts = (path.length > MAX_PATH ? [] : ends).flatMap((end) => {
    if (end.omitted?.includes(name)) return [];
    walker.step();
    const inner = [...path, end.node];
    const found = checker.is(end.node, "MappedType")
      ? mappedProperty(walker, end, name, inner)
      : declaredProperty(walker, end, membersByName(checker, end.node).get(name) ?? [], name, inner);
    return found ? [{ branch: end.branch, found }] : [];
  });
  if (parts.length < 2) return parts[0]?.found;
  return either(
    [...new Set(parts.map(({ branch }) => branch))].map((branch) => {
      const joined = parts.filter((it) => it.branch === branch).map(({ found }) => found);
      const first = joined.findIndex(({ modifiers }) => modifiers.length > 0);
      return [branch ?? (ends[0] as End), merge(joined.map((it, i) => (i > first ? by(it, "joined") : it)))];
    }),
  );
}

export function declaredProperty(
  walker: Walker,
  holder: End,
  declarations: readonly Node[],
  name: string,
  path: readonly Node[] = [],
): Found | undefined {
  const { checker } = walker;
  const inherited = propertyOf(walker, basesOf(walker, holder, path), name, path);
  if (declarations.length === 0) return inherited;
  const written = annotationsOf(checker, declarations).map((node) =>
    walker.follow({ node, scope: holder.scope }, { path }),
  );
  // `vault = new Box<Secret<string>>()` has the type of its value, and not the modifiers of the value's own place.
  const values =
    written.length > 0 ? [] : declarations.flatMap((it) => annotationOfValue(checker, it.initializer ?? it) ?? []);
  const ends = values.flatMap((node) => walker.follow({ node, scope: holder.scope }, { path }).ends);
  // A getter's annotation is the property's, but what its setter guards is the same value.
  const guards = declarations
    .flatMap((it) => (checker.is(it, "SetAccessor") && it.parameters?.[0]?.type) || [])
    .map((node) => only(walker.follow({ node, scope: holder.scope }, { path }), "Secret", "InputOnly", "Ignore"));
  // So is the `_pin` of `get pin(): Secret<string> { return this._pin; }`.
  for (const { type: node } of gettersOver(checker, holder.node).get(name) ?? [])
    if (node) guards.push(only(walker.follow({ node, scope: holder.scope }, { path }), "Secret", "InputOnly"));
  const all = merge([
    ...written,
    ...guards,
    { ...NOTHING, ends },
    ...declarations.flatMap((it) => documented(checker, it)),
  ]);
  const own = { ...all, modifiers: all.modifiers.map((it) => ({ ...it, declaredAt: declarations[0] })) };
  // In `extends Except<User, "pin">` only the checker can tell that the base has no `pin`.
  const isInBase = () =>
    checker
      .typesAt((holder.node.heritageClauses ?? []).flatMap(childNodesOf))
      .some((base) => checker.propertiesOf(base).some((it) => it.symbol.name === name));
  if (!inherited || (inherited.modifiers.some((it) => it.isGuessed) && !isInBase())) return own;
  // A constructor's parameter is no new declaration of its namesake, though it may well hold the same secret.
  if (
    !membersByName(checker, holder.node)
      .get(name)
      ?.includes(declarations[0] as Node)
  )
    return merge([own, only(inherited, "Secret")]);
  // An initialiser is a default too, and a nearer one.
  const hasInitialiser = declarations.some((it) => it.initializer);
  const modifiers = inherited.modifiers
    .filter((it) => !hasInitialiser || it.name !== "Default")
    .map((it) => ({ ...it, declaredAt: declarations[0] }));
  const hasOwnParts = own.ends.some((it) => saysMore(walker, it));
  const kept = hasOwnParts ? [] : inherited.ends.filter((it) => saysMore(walker, it));
  return over(own, by({ ...inherited, modifiers, ends: kept }, "redeclared"));
}

function mappedProperty(walker: Walker, end: End, name: string, path: readonly Node[]): Found | undefined {
  const { checker } = walker;
  const { nameType, type: template, typeParameter } = end.node;
  const parameter = typeParameter as Node;
  const scopeFor = (key: string) => new Map(end.scope).set(parameter, { node: parameter, scope: NO_SCOPE, key });
  const listed = textsOf(checker, { node: parameter.constraint as Node, scope: end.scope });
  const sourceKeys = () =>
    listed ?? [...new Set(lineageOf(walker, basesOf(walker, end, path)).flatMap((it) => namesIn(checker, it)))];
  const renamed =
    nameType && sourceKeys().map((key) => ({ key, names: textsOf(checker, { node: nameType, scope: scopeFor(key) }) }));
  // Where the new name cannot be worked out, as under `CamelCase<K>`, it is the old one in another spelling.
  const [match, ...others] =
    renamed?.filter(({ key, names }) => names?.includes(name) ?? fold(key) === fold(name)) ?? [];
  const key = renamed ? (others.length === 0 ? match?.key : undefined) : name;
  if (key === undefined) {
    const isAbsent = renamed?.length && !match && renamed.every(({ names }) => names);
    return isAbsent
      ? undefined
      : merge([
          { ...NOTHING, open: [{ key: name, isRenamed: true }] },
          template ? only(walker.follow({ node: template, scope: end.scope }, { path }), "Secret") : NOTHING,
        ]);
  }
  if (listed && !listed.includes(key)) return undefined;
  const scope = scopeFor(key);
  const source = keyedOver(checker, parameter);
  const keyed = source
    ? { node: source, scope }
    : keysTakenFrom(checker, { node: parameter.constraint as Node, scope });
  const sources = keyed ? walker.follow(keyed, { path }).ends : [];
  const ways: Derivation[] = key !== name ? ["renamed"] : source ? ["mapped"] : ["listed"];
  const value = template
    ? walker.follow({ node: template, scope }, { path, own: { key: scope.get(parameter) as Written, ways } })
    : NOTHING;
  const linked = propertyOf(walker, sources, key, path);
  if (!linked && source && sources.length > 0 && !nameType) return undefined;
  const written = value.modifiers.filter((it) => !linked?.modifiers.some((own) => isSame(own, it)));
  const kept = (linked?.modifiers ?? []).map((it) => ({
    ...it,
    isOfKey: it.isOfKey === true || !value.modifiers.some((own) => isSame(own, it)),
    isGuessed: it.isGuessed === true || (match !== undefined && !match.names && key === name),
  }));
  // What `infer` gives here is likely to be the property of this name.
  const open = value.open.flatMap((it) => (it.key === undefined ? [it, { key }] : it));
  const found = over(
    { ...value, modifiers: written, open },
    by({ ...(linked ?? NOTHING), modifiers: kept, ends: [] }, ...ways),
  );
  // One that no longer fits the whole may still be on a member of it, as in `T[K] | { in: T[K][] }`.
  return merge([
    found,
    { ...NOTHING, modifiers: value.modifiers.filter((it) => it.ways.includes("beside") && !written.includes(it)) },
  ]);
}

/** What is written for an item or an entry, by its step in a `TypePath`. */
export function partsOf(walker: Walker, end: Written, step: string): Written[] {
  const { checker } = walker;
  const { node, scope } = end;
  const within = (...parts: (Node | undefined)[]) => parts.flatMap((it) => (it ? [{ node: it, scope }] : []));
  if (checker.is(node, "ArrayType")) return step === "[key]" ? [] : within(childNodesOf(node)[0]);
  // The parameters of a function are a tuple to `Parameters`.
  if (checker.is(node, "TupleType") || node.parameters) {
    const elements = (node.elements ?? node.parameters ?? []).flatMap((it) => spreadOut(walker, { node: it, scope }));
    return step === "[]" ? elements : elements.slice(Number(step.slice(1, -1))).slice(0, step === "[key]" ? 0 : 1);
  }
  if (checker.is(node, "MappedType")) return within(step === "[key]" ? node.typeParameter?.constraint : node.type);
  if (node.members) {
    const signatures = node.members.filter((it) => checker.is(it, "IndexSignature"));
    return within(...signatures.map((it) => (step === "[key]" ? it.parameters?.[0] : it)?.type));
  }
  const given = node.typeArguments ?? [];
  return within(step !== "[key]" ? given.at(-1) : given.length === 2 ? given[0] : undefined);
}

/** The compiler puts the elements of a tuple that is spread in its place, and for an array the item. */
function spreadOut(walker: Walker, element: Written): Written[] {
  const { checker } = walker;
  const { node, scope } = element;
  if (!node.type) return [element];
  if (!(node.dotDotDotToken ?? checker.is(node, "RestType")))
    return [checker.is(node, "Parameter") ? { node: node.type, scope } : element];
  const [list] = walker.follow({ node: node.type, scope }).ends;
  const parts = list ? partsOf(walker, list, "[]") : [];
  return parts.length > 0 ? parts : [element];
}

export function itemOf(walker: Walker, ends: readonly End[], step: string, path: readonly Node[] = []): Found {
  const { checker } = walker;
  const found = (path.length > MAX_PATH ? [] : ends).map((end) => {
    const inner = [...path, end.node];
    walker.step();
    // A mapped type makes a list of a list, and a record of a record.
    const isMapping = checker.is(end.node, "MappedType") && basesOf(walker, end, path).length > 0;
    const parts = isMapping ? [] : partsOf(walker, end, step);
    if (parts.length === 0) return itemOf(walker, basesOf(walker, end, path), step, inner);
    const found = either(parts.map((it) => [it, walker.follow(it, { path: inner })]));
    return end.node.parameters ? by(found, "indexed") : found;
  });
  return merge(found);
}
