import type { Checker } from "../../checker/checker.js";
import { memoize, memoizeFor } from "../../checker/shared.js";
import { walk, type Node, type NodeKind, type SourceFile } from "../../checker/syntax.js";
import { NO_BINDINGS, resolve, type Bound } from "../bindings.js";
import { docCommentOf } from "../docs/doc-comments.js";
import {
  areRivals,
  intrinsicName,
  MODIFIER_NAMES,
  platformName,
  resolveAlias,
  type ModifierName,
} from "../intrinsics.js";
import { keyedOver, sourceOfMapped } from "../types/derivation.js";
import { annotationsOf } from "../types/properties.js";
import { constraintWithConstant, isWidenedConstant } from "./constant-arguments.js";
import type { Derivation } from "./table.js";
import {
  branchesOf,
  childNodesOf,
  closedTypeOf,
  isGeneric,
  NO_SCOPE,
  parameterOf,
  scopeInside,
  settle,
  targetOf,
  textsOf,
  type Scope,
  type Written,
} from "./written.js";

// The one walk over the syntax of types. It says what it finds and by which ways, and the table judges that.

export interface Modifier {
  readonly name: ModifierName;
  /** The type that it wraps, and then its other arguments. */
  readonly arguments: readonly Written[];
  readonly ways: readonly Derivation[];
  /** The property from which an index took it. */
  readonly from?: string;
  /** It is written on the property that a parameter fills. */
  readonly isInherited?: boolean;
  /** It is a `@readOnly` or a `@writeOnly`, and counts only under `docTags`. */
  readonly isDocTag?: boolean;
}

/** A list, an object type or a mapped type. `branch` is the member of a union that it belongs to. */
export type End = Written & { readonly branch?: Written; readonly omitted?: readonly string[] };

/** What an annotation comes to. */
export interface Found {
  /** Outermost first. */
  readonly modifiers: readonly Modifier[];
  readonly ends: readonly End[];
  /** Properties that it takes from a type that is not known here. */
  readonly open: readonly { readonly key?: string; readonly isRenamed?: boolean }[];
}

/** The aliases and indexes that are being followed, and the key of the mapped type whose property is. */
interface Route {
  readonly path: readonly Node[];
  readonly own?: { readonly key: Written; readonly ways: readonly Derivation[] };
}

export const NOTHING: Found = { modifiers: [], ends: [], open: [] };
const START: Route = { path: [] };
const MAX_PATH = 100;
const WRAPPERS: readonly NodeKind[] = ["NamedTupleMember", "OptionalType"];
const ENDS: readonly NodeKind[] = ["ArrayType", "TupleType", "TypeLiteral", "MappedType"];
const HOLDERS: readonly NodeKind[] = ["InterfaceDeclaration", "ClassDeclaration", "ClassExpression", "TypeLiteral"];
/** These keep the properties and items of their first argument. They are known by name, as the library's files are large. */
const UTILITIES = /^(Partial|Required|Readonly|Pick|Omit|NonNullable|Exclude|Extract|Awaited|NoInfer|ReturnType)$/;
const COLLECTIONS = /^((Readonly)?(Array|Set|Map)|Record|Iterable)$/;

export const merge = (all: readonly Found[]): Found =>
  all.length === 1
    ? (all[0] as Found)
    : {
        modifiers: all.flatMap((it) => it.modifiers),
        ends: all.flatMap((it) => it.ends),
        open: all.flatMap((it) => it.open),
      };

export const by = (found: Found, ...ways: readonly Derivation[]): Found => ({
  ...found,
  modifiers: found.modifiers.map((it) => ({ ...it, ways: [...it.ways, ...ways] })),
});

const only = (found: Found, ...names: ModifierName[]): Found => ({
  ...NOTHING,
  modifiers: found.modifiers.filter((it) => names.includes(it.name)),
});

/** Of two rivals, the nearer replaces the other. */
export function over(near: Found, far: Found): Found {
  const isReplaced = ({ name }: Modifier) =>
    name !== "Message" && near.modifiers.some((it) => !it.isDocTag && areRivals(it.name, name));
  return merge([near, { ...far, modifiers: far.modifiers.filter((it) => !isReplaced(it)) }]);
}

export function follow(checker: Checker, written: Written, route = START): Found {
  const settled = settle(checker, written);
  const { node, scope, bound } = settled;
  // An argument was written outside the aliases that it is passed to.
  const path = scope === written.scope || route.path.length > MAX_PATH ? route.path : route.path.map(() => node.parent);
  const onTo = (next: Node | undefined, inner = scope, passed: Node[] = []) =>
    next ? follow(checker, { node: next, scope: inner }, { ...route, path: [...path, ...passed] }) : NOTHING;
  if (path.length > MAX_PATH) return NOTHING;
  if (bound) return followType(checker, bound, path);
  if (ENDS.some((kind) => checker.is(node, kind))) return { ...NOTHING, ends: [settled] };
  if (WRAPPERS.some((kind) => checker.is(node, kind))) return onTo(node.type);
  if (checker.is(node, "TypeOperator")) return node.getText().startsWith("readonly") ? onTo(node.type) : NOTHING;
  if (checker.is(node, "IntersectionType")) return merge(childNodesOf(node).map((it) => onTo(it)));
  if (checker.is(node, "UnionType")) {
    const present = childNodesOf(node).filter((it) => !/^(null|undefined|never)$/.test(it.getText()));
    return either(present.map((it) => [{ node: it, scope }, onTo(it)]));
  }
  if (checker.is(node, "IndexedAccessType")) return followIndex(checker, settled, { ...route, path: [...path, node] });
  if (checker.is(node, "TypeQuery")) {
    const annotations = annotationsQueried(checker, node);
    if (annotations.length > 0) return by(merge(annotations.map((it) => onTo(it, NO_SCOPE, [node]))), "indexed");
    return followType(checker, { type: checker.typeFromAnnotation(node), bindings: NO_BINDINGS }, [...path, node]);
  }
  if (checker.is(node, "ConditionalType")) {
    const [checked, pattern, ...both] = childNodesOf(node) as [Node, Node, Node, Node];
    const source = onTo(checked);
    const inner = withInferred(checker, source, pattern, scope, path);
    const taken = branchesOf(checker, settled);
    const found = merge((taken ?? both).map((it) => onTo(it, inner)));
    // In `T extends object ? Deep<T> : T`, what `T` has holds in either branch.
    const isSure = (it: Modifier) => taken?.length === 1 || source.modifiers.some((own) => isSame(own, it));
    const modifiers = found.modifiers.map((it) =>
      isSure(it) ? it : { ...it, ways: [...it.ways, "computed" as const] },
    );
    return merge([{ ...found, modifiers }, only(source, "Secret")]);
  }

  const target = targetOf(checker, node);
  if (!target) return checker.is(node, "TemplateLiteralType") ? computed(checker, settled, path) : NOTHING;
  const given = (node.typeArguments ?? []).map((it) => ({ node: it, scope }));
  const name = intrinsicName(checker, target, MODIFIER_NAMES);
  if (name) {
    // `Default<User["level"], 5>` replaces the one that it takes from `User`.
    const inner = onTo(given[0]?.node);
    const kept = inner.modifiers.filter(
      (it) => name === "Message" || !areRivals(it.name, name) || it.ways.every((way) => way === "beside"),
    );
    return { ...inner, modifiers: [{ name, arguments: given, ways: [] }, ...kept] };
  }
  if (constraintWithConstant(checker, settled)) return { ...NOTHING, ends: [settled] };
  const builtIn = checker.isFromLibrary(target) ? target.name : undefined;
  if (UTILITIES.test(builtIn ?? "") || intrinsicName(checker, target, ["Separated", "Patch"])) {
    const found = onTo(given[0]?.node);
    const keys = (builtIn === "Omit" && given[1] && textsOf(checker, given[1])) || [];
    return { ...found, ends: found.ends.map((it) => ({ ...it, omitted: [...(it.omitted ?? []), ...keys] })) };
  }
  if (builtIn) return COLLECTIONS.test(builtIn) ? { ...NOTHING, ends: [settled] } : computed(checker, settled, path);
  return merge(
    checker.declarationsOf(target).map((declaration): Found => {
      if (checker.is(declaration.parent, "InferType"))
        return { ...NOTHING, open: [{ key: declaration.parent.parent.name?.text }] };
      if (isHolder(checker, declaration))
        return { ...NOTHING, ends: [{ node: declaration, scope: scopeInside(declaration, settled) }] };
      if (!checker.is(declaration, "TypeAliasDeclaration")) return NOTHING;
      return path.includes(declaration)
        ? only({ ...NOTHING, modifiers: modifiersWithin(checker, settled) }, "Secret")
        : onTo(declaration.type, scopeInside(declaration, settled), [declaration]);
    }),
  );
}

export const isSame = (one: Modifier, other: Modifier) => one.arguments[0]?.node === other.arguments[0]?.node;
const isHolder = (checker: Checker, node: Node) => HOLDERS.some((kind) => checker.is(node, kind));

/** A type that the syntax does not explain, such as `ReturnType<…>`. The checker may still know what it comes to. */
function computed(checker: Checker, written: Written, path: readonly Node[]): Found {
  const type = written.node.typeArguments && closedTypeOf(checker, written);
  const { ends } = type ? followType(checker, { type, bindings: NO_BINDINGS }, [...path, written.node]) : NOTHING;
  return by({ ...NOTHING, modifiers: modifiersWithin(checker, written), ends }, "computed");
}

/** The members of a union. A modifier that all of them have is the union's. */
function either(members: readonly (readonly [Written, Found])[]): Found {
  if (members.length < 2) return members[0]?.[1] ?? NOTHING;
  const isShared = (modifier: Modifier) =>
    members.every(([, { modifiers }]) => modifiers.some((it) => isSame(it, modifier)));
  return merge(
    members.map(([branch, { modifiers, ends, open }]) => ({
      modifiers: modifiers.map((it) => (isShared(it) ? it : { ...it, ways: [...it.ways, "beside"] })),
      ends: ends.map((it) => ({ branch, ...it })),
      open,
    })),
  );
}

/** Where no annotation is at hand, a type still leads to its alias or its declaration. */
export function followType(checker: Checker, unresolved: Bound, path: readonly Node[] = []): Found {
  const { type, bindings } = resolve(checker, unresolved);
  const [view, alias] = [checker.view(type), checker.aliasOf(type)];
  const of = (part = type) => followType(checker, { type: part, bindings }, path);
  const scopeOf = ({ typeParameters }: Node, given = alias?.typeArguments): Scope =>
    new Map(
      typeParameters?.flatMap((node, i) =>
        given?.[i] ? [[node, { node, scope: NO_SCOPE, bound: { type: given[i], bindings } }] as const] : [],
      ),
    );
  if (view.kind === "union" || view.kind === "intersection") return merge(view.members.map(of));
  if (view.kind !== "structure" || !view.symbol) return NOTHING;
  const utility = alias && platformName(checker, alias.symbol);
  if (alias && utility) {
    const found = UTILITIES.test(utility) ? of(alias.typeArguments[0]) : NOTHING;
    const { node } = found.ends[0] ?? {};
    const keys =
      utility === "Omit" &&
      node &&
      textsOf(checker, { node, scope: NO_SCOPE, bound: { type: alias.typeArguments[1] ?? type, bindings } });
    return keys
      ? { ...found, ends: found.ends.map((it) => ({ ...it, omitted: [...(it.omitted ?? []), ...keys] })) }
      : found;
  }
  const [named] = alias && !view.isClassOrInterface ? checker.declarationsOf(alias.symbol) : [];
  if (named?.type && !path.includes(named)) {
    const { ends } = follow(checker, { node: named.type, scope: scopeOf(named) }, { path: [...path, named] });
    if (ends.length > 0) return { ...NOTHING, ends: narrowed(checker, ends, type) };
  }
  const source = sourceOfMapped(checker, { type, bindings });
  if (checker.isFromLibrary(view.symbol)) return source ? followType(checker, source, path) : NOTHING;
  const ends = checker.declarationsOf(view.symbol).flatMap((node): End | [] => {
    if (isHolder(checker, node)) return { node, scope: scopeOf(node, view.typeArguments) };
    // One that comes out of a conditional type has no alias.
    const subject = node.typeParameter && keyedOver(checker, node.typeParameter);
    const parameter = subject && parameterOf(checker, subject);
    const scope =
      parameter && source ? new Map([[parameter, { node: parameter, scope: NO_SCOPE, bound: source }]]) : NO_SCOPE;
    return checker.is(node, "MappedType") ? { node, scope } : [];
  });
  return { ...NOTHING, ends };
}

/** Of the ends of a union, those of one of its members. */
export function narrowed(checker: Checker, ends: readonly End[], type: Bound["type"]): readonly End[] {
  const view = checker.view(type);
  if (view.kind === "union" || !ends.some(({ branch }) => branch)) return ends;
  const declarations =
    view.kind === "structure" && view.symbol && !checker.isFromLibrary(view.symbol)
      ? checker.declarationsOf(view.symbol)
      : [];
  const typed = ends.map((end) => ({ end, whole: end.branch && closedTypeOf(checker, end.branch) }));
  const choices = [
    typed.filter(({ whole }) => whole === type),
    typed.filter(({ end, whole }) => !whole && declarations.includes(end.node)),
    typed.filter(({ whole }) => whole && checker.isAssignable(type, whole) && checker.isAssignable(whole, type)),
    typed.filter(({ whole }) => !whole || checker.isAssignable(type, whole)),
  ];
  const branches = (choices.find((it) => it.length > 0) ?? typed).map(({ end }) => end.branch);
  return ends.filter(({ branch }) => !branch || branches.includes(branch));
}

/** Binds the `U` of `(infer U)[]`, `Set<infer U>` and `Map<K, infer U>` to what was written in its place. */
function withInferred(checker: Checker, source: Found, pattern: Node, scope: Scope, path: readonly Node[]): Scope {
  const inner = new Map(scope);
  const { ends } = isGeneric(checker, pattern) ? follow(checker, { node: pattern, scope }, { path }) : NOTHING;
  for (const step of ["[]", "[key]"])
    for (const { node } of ends.flatMap((it) => partsOf(checker, it, step)).map((it) => settle(checker, it))) {
      const [part = { node, scope: NO_SCOPE }] = source.ends.flatMap((it) => partsOf(checker, it, step));
      if (checker.is(node, "InferType")) inner.set(childNodesOf(node)[0] as Node, part);
    }
  return inner;
}

/** `typeof user.pin`, `ReturnType<typeof find>` or `Parameters<typeof login>`. */
function annotationsQueried(checker: Checker, { exprName, parent }: Node): Node[] {
  const target = exprName && resolveAlias(checker, checker.namesAt([exprName])[0]);
  const declarations = target && !checker.isFromLibrary(target) ? checker.declarationsOf(target) : [];
  if (parent.typeName?.text === "ReturnType") return declarations.flatMap((it) => (it.initializer ?? it).type ?? []);
  if (!/^(?:Constructor)?Parameters$/.test(parent.typeName?.text ?? ""))
    return annotationsOf(
      checker,
      declarations.filter((it) => !it.parameters && !checker.is(it, "TypeAliasDeclaration")),
    );
  return declarations
    .flatMap((it) => it.members?.filter((each) => checker.is(each, "Constructor")) ?? it.initializer ?? it)
    .flatMap((it) => annotationsOf(checker, it.parameters ?? []));
}

function followIndex(checker: Checker, written: Written, { path, own }: Route): Found {
  const { node, scope } = written;
  const [subject, index] = [node.objectType, node.indexType].map((it) =>
    settle(checker, { node: it as Node, scope }),
  ) as [Written, Written];
  const object = follow(checker, subject, { path });
  const keys = textsOf(checker, index);
  const isOwn = own !== undefined && keys?.length === 1 && keys[0] === own.key.key;
  const ways = isOwn
    ? own.ways
    : subject.bound || index.key !== undefined
      ? (["indexed", "generic"] as const)
      : (["indexed"] as const);
  const guards = by(only(object, "Secret", ...(isOwn ? [] : (["InputOnly"] as const))), "indexed");
  const isList = index.node.getText() === "number";
  const names =
    keys ??
    (isList ? [] : lineageOf(checker, object.ends, path).flatMap((it) => [...membersByName(checker, it.node).keys()]));
  const members = names.map((name) => {
    const found = /^\d+$/.test(name) ? itemOf(checker, object.ends, `[${name}]`, path) : NOTHING;
    const { modifiers, ...rest } = merge([
      found,
      propertyOf(checker, object.ends, name, path) ??
        itemOf(
          checker,
          object.ends.filter((it) => !checker.is(it.node, "TupleType")),
          "[]",
          path,
        ),
    ]);
    return [
      written,
      by({ ...rest, modifiers: modifiers.map((it) => (isOwn ? it : { from: name, ...it })) }, ...ways),
    ] as const;
  });
  const isUnknown = object.ends.length === 0 && !closedTypeOf(checker, subject);
  const open = isList
    ? []
    : isUnknown
      ? (keys ?? [undefined]).map((key) => ({ key }))
      : keys || members.length > 0
        ? []
        : [{}];
  const items = keys ? NOTHING : itemOf(checker, object.ends, "[]", path);
  // `{ [K in keyof T]: … }[keyof T]` is a union of objects, in which `K` is not known.
  const mapped = keys ? [] : object.ends.filter((it) => checker.is(it.node, "MappedType"));
  return merge([either(members), items, guards, { ...NOTHING, open: mapped.length > 0 ? [] : open }]);
}

const membersByName = memoizeFor((checker, holder: Node) => {
  const members = new Map<string, Node[]>();
  const isProperty = (it: Node) =>
    it.name?.text !== undefined &&
    !checker.hasModifier(it, "Static") &&
    !checker.is(it, "MethodDeclaration") &&
    !checker.is(it, "MethodSignature");
  const isParameterProperty = (it: Node) => /^(public|protected|private|readonly|override)\s/.test(it.getText());
  const all = (isHolder(checker, holder) ? (holder.members ?? []) : []).flatMap((it) =>
    checker.is(it, "Constructor") ? (it.parameters?.filter(isParameterProperty) ?? []) : it,
  );
  for (const it of all.filter(isProperty))
    members.set(it.name?.text ?? "", [...(members.get(it.name?.text ?? "") ?? []), it]);
  return members;
});

const knownBases = new WeakMap<End, readonly End[]>();

/** What an interface or a class extends or implements, or the `T` of a mapped type over `keyof T` or of `T[K]`. */
function basesOf(checker: Checker, end: End, path: readonly Node[]): readonly End[] {
  const { node, scope } = end;
  const known = knownBases.get(end);
  if (known || path.length > MAX_PATH) return known ?? [];
  const nodes = (node.heritageClauses ?? []).flatMap(childNodesOf);
  const parameter = checker.is(node, "MappedType") ? node.typeParameter : undefined;
  if (parameter) {
    nodes.push(...[keyedOver(checker, parameter) ?? []].flat());
    walk(
      node.type ?? parameter,
      (it) =>
        void (it.indexType && parameterOf(checker, it.indexType) === parameter && nodes.push(it.objectType as Node)),
    );
  }
  const bases = nodes.flatMap((it) => follow(checker, { node: it, scope }, { path: [...path, node] }).ends);
  knownBases.set(end, bases);
  return bases;
}

export function lineageOf(checker: Checker, ends: readonly End[], path: readonly Node[] = []): End[] {
  return ends.flatMap((end) => {
    const isNew = path.filter((it) => it === end.node).length < 3;
    const bases = isNew ? lineageOf(checker, basesOf(checker, end, []), [...path, end.node]) : [];
    return [
      end,
      ...bases.map((it) => (end.omitted ? { ...it, omitted: [...end.omitted, ...(it.omitted ?? [])] } : it)),
    ];
  });
}

export const namesIn = (checker: Checker, { node }: End) => [...membersByName(checker, node).keys()];

/** A property of the type that these ends make up. Nothing if none of them has it. */
export function propertyOf(
  checker: Checker,
  ends: readonly End[],
  name: string,
  path: readonly Node[] = [],
): Found | undefined {
  const parts = (path.length > MAX_PATH ? [] : ends).flatMap((end) => {
    if (end.omitted?.includes(name)) return [];
    const inner = [...path, end.node];
    const found = checker.is(end.node, "MappedType")
      ? mappedProperty(checker, end, name, inner)
      : declaredProperty(checker, end, membersByName(checker, end.node).get(name) ?? [], name, inner);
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
  checker: Checker,
  holder: End,
  declarations: readonly Node[],
  name: string,
  path: readonly Node[] = [],
): Found | undefined {
  const inherited = propertyOf(checker, basesOf(checker, holder, path), name, path);
  if (declarations.length === 0) return inherited;
  const written = annotationsOf(checker, declarations).map((node) =>
    follow(checker, { node, scope: holder.scope }, { path }),
  );
  const own = merge([...written, ...declarations.flatMap(documented)]);
  if (!inherited) return own;
  // A constructor's parameter is no new declaration of its namesake, though it may well hold the same secret.
  if (
    !membersByName(checker, holder.node)
      .get(name)
      ?.includes(declarations[0] as Node)
  )
    return merge([own, only(inherited, "Secret")]);
  // An initialiser is a default too, and a nearer one.
  const hasInitialiser = declarations.some((it) => it.initializer);
  const modifiers = inherited.modifiers.filter((it) => !hasInitialiser || it.name !== "Default");
  const hasOwnParts = own.ends.some((it) => saysMore(checker, it));
  const ends = hasOwnParts ? [] : inherited.ends.filter((it) => saysMore(checker, it));
  return over(own, by({ ...inherited, modifiers, ends }, "redeclared"));
}

const hasDirectionTags = memoize((file: SourceFile) => /@(read|write)Only\b/.test(file.text));

function documented(node: Node): Found[] {
  const { readOnly, writeOnly } = hasDirectionTags(node.getSourceFile()) ? docCommentOf(node).annotations : {};
  const name = writeOnly ? "InputOnly" : readOnly && "OutputOnly";
  return name
    ? [{ ...NOTHING, modifiers: [{ name, arguments: [{ node, scope: NO_SCOPE }], ways: [], isDocTag: true }] }]
    : [];
}

export const fold = (name: string) => name.replace(/[^\p{L}\d]/gu, "").toLowerCase();

function mappedProperty(checker: Checker, end: End, name: string, path: readonly Node[]): Found | undefined {
  const { nameType, type: template, typeParameter } = end.node;
  const parameter = typeParameter as Node;
  const scopeFor = (key: string) => new Map(end.scope).set(parameter, { node: parameter, scope: NO_SCOPE, key });
  const listed = textsOf(checker, { node: parameter.constraint as Node, scope: end.scope });
  const sourceKeys = () =>
    listed ?? [...new Set(lineageOf(checker, basesOf(checker, end, path)).flatMap((it) => namesIn(checker, it)))];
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
          template ? only(follow(checker, { node: template, scope: end.scope }, { path }), "Secret") : NOTHING,
        ]);
  }
  if (listed && !listed.includes(key)) return undefined;
  const scope = scopeFor(key);
  const source = keyedOver(checker, parameter);
  const sources = source ? follow(checker, { node: source, scope }, { path }).ends : [];
  const ways: Derivation[] = key !== name ? ["renamed"] : source ? ["mapped"] : ["listed"];
  const value = template
    ? follow(checker, { node: template, scope }, { path, own: { key: scope.get(parameter) as Written, ways } })
    : NOTHING;
  const linked = propertyOf(checker, sources, key, path);
  if (!linked && sources.length > 0 && !nameType) return undefined;
  const written = value.modifiers.filter((it) => !linked?.modifiers.some((own) => isSame(own, it)));
  const found = over({ ...value, modifiers: written }, by({ ...(linked ?? NOTHING), ends: [] }, ...ways));
  // One that no longer fits the whole may still be on a member of it, as in `T[K] | { in: T[K][] }`.
  return merge([
    found,
    { ...NOTHING, modifiers: value.modifiers.filter((it) => it.ways.includes("beside") && !written.includes(it)) },
  ]);
}

/** What is written for an item or an entry, by its step in a `TypePath`. */
export function partsOf(checker: Checker, end: Written, step: string): Written[] {
  const { node, scope } = end;
  const within = (...parts: (Node | undefined)[]) => parts.flatMap((it) => (it ? [{ node: it, scope }] : []));
  if (checker.is(node, "ArrayType")) return step === "[key]" ? [] : within(childNodesOf(node)[0]);
  if (checker.is(node, "TupleType")) {
    const elements = (node.elements ?? []).flatMap((it) => spreadOut(checker, { node: it, scope }));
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
function spreadOut(checker: Checker, element: Written): Written[] {
  const { node, scope } = element;
  if (!node.type || !(node.dotDotDotToken ?? checker.is(node, "RestType"))) return [element];
  const [list] = follow(checker, { node: node.type, scope }).ends;
  const parts = list ? partsOf(checker, list, "[]") : [];
  return parts.length > 0 ? parts : [element];
}

export function itemOf(checker: Checker, ends: readonly End[], step: string, path: readonly Node[] = []): Found {
  const found = (path.length > MAX_PATH ? [] : ends).map((end) => {
    const inner = [...path, end.node];
    // A mapped type makes a list of a list, and a record of a record.
    const isMapping = checker.is(end.node, "MappedType") && basesOf(checker, end, path).length > 0;
    const parts = isMapping ? [] : partsOf(checker, end, step);
    if (parts.length === 0) return itemOf(checker, basesOf(checker, end, path), step, inner);
    return either(parts.map((it) => [it, follow(checker, it, { path: inner })]));
  });
  return merge(found);
}

/** Known to lead to no modifier. */
const plainNodes = memoizeFor((_, __: undefined) => new Set<Node>());

/** How often one node is searched under different type arguments. A recursive generic has no end of them. */
const MAX_INSTANCES = 8;

/**
 * The modifiers at any depth that the checker's type would not lead to: all but those on the properties that an object
 * type declares.
 */
export const modifiersWithin = (checker: Checker, start: Written): Modifier[] => searchWithin(checker, start).found;

/** Whether the syntax says more of a type's parts than the checker does. */
export function saysMore(checker: Checker, start: Written): boolean {
  const { found, hasConstants } = searchWithin(checker, start);
  return found.length > 0 || hasConstants;
}

function searchWithin(checker: Checker, start: Written): { found: Modifier[]; hasConstants: boolean } {
  const plain = plainNodes(checker, undefined);
  let hasConstants = false;
  const found: Modifier[] = [];
  const pending = new Set([start]);
  const counts = new Map<Node, number>();
  const visit = (node: Node | undefined, scope = NO_SCOPE) => {
    const count = node ? (counts.get(node) ?? 0) : Infinity;
    if (!node || count >= (scope.size > 0 ? MAX_INSTANCES : 1)) return;
    counts.set(node, count + 1);
    pending.add({ node, scope });
  };
  const search = (node: Node, scope: Scope): "skip" | void => {
    if (checker.is(node, "Parameter") && !checker.is(node.parent, "IndexSignature")) return "skip";
    if (checker.is(node, "TypeOperator") && node.getText().startsWith("keyof")) return "skip";
    if (checker.is(node, "PropertySignature") && (scope.size === 0 || !isGeneric(checker, node))) return "skip";
    hasConstants ||= isWidenedConstant(checker, node);
    if (checker.is(node, "TypeQuery")) annotationsQueried(checker, node).forEach((it) => visit(it));
    // Where the key is still open, as in `T[K]`, all of the object is searched.
    if (node.indexType && (!isGeneric(checker, node.indexType) || textsOf(checker, { node: node.indexType, scope }))) {
      const { modifiers, ends } = follow(checker, { node, scope });
      found.push(...modifiers.filter((it) => !it.isDocTag));
      ends.forEach((it) => visit(it.node, it.scope));
      return "skip";
    }
    const target = targetOf(checker, node);
    if (!target || checker.isFromLibrary(target)) return;

    const name = intrinsicName(checker, target, MODIFIER_NAMES);
    if (name) {
      found.push({ name, arguments: (node.typeArguments ?? []).map((it) => ({ node: it, scope })), ways: [] });
      visit(node.typeArguments?.[0], scope);
      return "skip";
    }
    for (const declaration of checker.declarationsOf(target)) {
      const argument = scope.get(declaration);
      if (argument) pending.add(argument);
      else if (isHolder(checker, declaration)) visit(declaration, scopeInside(declaration, { node, scope }));
      else if (checker.is(declaration, "TypeAliasDeclaration"))
        visit(declaration.type, scopeInside(declaration, { node, scope }));
    }
  };
  for (const { node, scope, bound, key } of pending) {
    if (bound || key !== undefined || (scope.size === 0 && plain.has(node))) continue;
    const isDeclaration = isHolder(checker, node) && !checker.is(node, "TypeLiteral");
    const signatures = node.members?.filter((it) => checker.is(it, "IndexSignature")) ?? [];
    if (isDeclaration) scope.forEach((it) => pending.add(it));
    for (const root of isDeclaration ? [...(node.heritageClauses ?? []), ...signatures] : [node])
      walk(root, (it) => search(it, scope));
  }
  if (found.length === 0 && !hasConstants) for (const { node, scope } of pending) if (scope.size === 0) plain.add(node);
  return { found, hasConstants };
}
