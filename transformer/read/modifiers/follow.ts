import { ancestors, type Node, type NodeKind } from "../../checker/syntax.js";
import { NO_BINDINGS, resolve, type Bound } from "../bindings.js";
import { areRivals, intrinsicName, platformName, MODIFIER_NAMES } from "../intrinsics.js";
import { keyedOver, sourceOfMapped } from "../types/derivation.js";
import { constraintWithConstant } from "./constant-arguments.js";
import { by, either, isSame, merge, NOTHING, only, type End, type Found, type Modifier } from "./found.js";
import { isHolder, namesIn, narrowed } from "./members.js";
import { declaredProperty, itemOf, lineageOf, partsOf, propertyOf } from "./parts.js";
import { annotationsBehind } from "./values.js";
import { MAX_PATH, type Route, type Walker } from "./walker.js";
import { modifiersWithin } from "./within.js";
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

const WRAPPERS: readonly NodeKind[] = ["NamedTupleMember", "OptionalType"];
const ENDS: readonly NodeKind[] = ["ArrayType", "TupleType", "TypeLiteral", "MappedType"];
/** These keep the properties and items of their first argument. They are known by name, as the library's files are large. */
const UTILITIES = /^(Partial|Required|Readonly|Pick|Omit|NonNullable|Exclude|Extract|Awaited|Promise|NoInfer)$/;
const COLLECTIONS = /^((Readonly)?(Array|Set|Map)|Record|Iterable)$/;

export function follow(walker: Walker, written: Written, route: Route): Found {
  const { checker } = walker;
  const settled = settle(checker, written);
  const { node, scope, bound } = settled;
  // An argument was written outside the aliases that it is passed to.
  const path = scope === written.scope || route.path.length > MAX_PATH ? route.path : route.path.map(() => node.parent);
  const onTo = (next: Node | undefined, inner = scope, passed: Node[] = []) =>
    next ? walker.follow({ node: next, scope: inner }, { ...route, path: [...path, ...passed] }) : NOTHING;
  if (path.length > MAX_PATH) return NOTHING;
  if (bound) return followType(walker, bound, path);
  if (ENDS.some((kind) => checker.is(node, kind))) return { ...NOTHING, ends: [settled] };
  if (WRAPPERS.some((kind) => checker.is(node, kind))) return onTo(node.type);
  if (checker.is(node, "TypeOperator")) return node.getText().startsWith("readonly") ? onTo(node.type) : NOTHING;
  if (checker.is(node, "IntersectionType")) return merge(childNodesOf(node).map((it) => onTo(it)));
  if (checker.is(node, "UnionType")) {
    const present = childNodesOf(node).filter((it) => !/^(null|undefined|never)$/.test(it.getText()));
    return either(present.map((it) => [{ node: it, scope }, onTo(it)]));
  }
  if (checker.is(node, "IndexedAccessType")) return followIndex(walker, settled, { ...route, path: [...path, node] });
  if (checker.is(node, "ThisType")) {
    const holder = [...ancestors(node)].find((it) => isHolder(checker, it) && !checker.is(it, "TypeLiteral"));
    return holder ? { ...NOTHING, ends: [{ node: holder, scope }] } : NOTHING;
  }
  const annotations = annotationsBehind(checker, settled);
  if (annotations.length > 0 && node.typeName?.text?.endsWith("Parameters"))
    return { ...NOTHING, ends: [{ node: annotations[0]?.parent.parent as Node, scope: NO_SCOPE }] };
  if (annotations.length > 0) return by(merge(annotations.map((it) => onTo(it, NO_SCOPE, [node]))), "indexed");
  if (checker.is(node, "TypeQuery"))
    return followType(walker, { type: checker.typeFromAnnotation(node), bindings: NO_BINDINGS }, [...path, node]);
  if (checker.is(node, "ConditionalType")) {
    const [checked, pattern, ...both] = childNodesOf(node) as [Node, Node, Node, Node];
    const source = onTo(checked);
    const inner = withInferred(walker, source, pattern, scope, path);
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
  if (!target) return checker.is(node, "TemplateLiteralType") ? computed(walker, settled, path) : NOTHING;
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
    return withKeys(walker, found, builtIn, given[1]);
  }
  if (builtIn) return COLLECTIONS.test(builtIn) ? { ...NOTHING, ends: [settled] } : computed(walker, settled, path);
  return merge(
    checker.declarationsOf(target).map((declaration): Found => {
      if (checker.is(declaration.parent, "InferType"))
        return { ...NOTHING, open: [{ key: declaration.parent.parent.name?.text }] };
      if (isHolder(checker, declaration))
        return { ...NOTHING, ends: [{ node: declaration, scope: scopeInside(declaration, settled) }] };
      if (!checker.is(declaration, "TypeAliasDeclaration")) return NOTHING;
      return path.includes(declaration)
        ? only({ ...NOTHING, modifiers: modifiersWithin(walker, settled) }, "Secret")
        : onTo(declaration.type, scopeInside(declaration, settled), [declaration]);
    }),
  );
}

/** A property that `Omit` or `Pick` leaves out has no say in one of its name that is declared anew. */
function withKeys(walker: Walker, found: Found, utility: string | undefined, written: Written | undefined): Found {
  const keys = written && (utility === "Omit" || utility === "Pick") && textsOf(walker.checker, written);
  if (!keys) return found;
  const namesOf = (end: End) => lineageOf(walker, [end]).flatMap((it) => namesIn(walker.checker, it));
  const leftOut = (end: End) => (utility === "Omit" ? keys : namesOf(end).filter((it) => !keys.includes(it)));
  return { ...found, ends: found.ends.map((it) => ({ ...it, omitted: [...(it.omitted ?? []), ...leftOut(it)] })) };
}

/** A type that the syntax does not explain, such as `ReturnType<…>`. The checker may still know what it comes to. */
function computed(walker: Walker, written: Written, path: readonly Node[]): Found {
  const { checker } = walker;
  const type = written.node.typeArguments && closedTypeOf(checker, written);
  const { ends } = type ? followType(walker, { type, bindings: NO_BINDINGS }, [...path, written.node]) : NOTHING;
  return by({ ...NOTHING, modifiers: modifiersWithin(walker, written), ends }, "computed");
}

/** Where no annotation is at hand, a type still leads to its alias or its declaration. */
export function followType(walker: Walker, unresolved: Bound, path: readonly Node[] = []): Found {
  const { checker } = walker;
  const { type, bindings } = resolve(checker, unresolved);
  const [view, alias] = [checker.view(type), checker.aliasOf(type)];
  const of = (part = type) => followType(walker, { type: part, bindings }, path);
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
    const keys = alias.typeArguments[1];
    return withKeys(walker, found, utility, node && keys && { node, scope: NO_SCOPE, bound: { type: keys, bindings } });
  }
  const [named] = alias && !view.isClassOrInterface ? checker.declarationsOf(alias.symbol) : [];
  if (named?.type && !path.includes(named)) {
    const { ends } = walker.follow({ node: named.type, scope: scopeOf(named) }, { path: [...path, named] });
    if (ends.length > 0) return { ...NOTHING, ends: narrowed(checker, ends, type) };
  }
  const source = sourceOfMapped(checker, { type, bindings });
  if (checker.isFromLibrary(view.symbol)) return source ? followType(walker, source, path) : NOTHING;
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

/** Binds the `U` of `(infer U)[]`, `Page<infer U>` and `Map<K, infer U>` to what was written in its place. */
function withInferred(walker: Walker, source: Found, pattern: Node, scope: Scope, path: readonly Node[]): Scope {
  const { checker } = walker;
  const inner = new Map(scope);
  const { ends } = isGeneric(checker, pattern) ? walker.follow({ node: pattern, scope }, { path }) : NOTHING;
  for (const { node: holder, scope: given } of ends)
    for (const [parameter, { node }] of isHolder(checker, holder) ? given : []) {
      const part = source.ends.find((it) => it.node === holder)?.scope.get(parameter);
      if (part && checker.is(node, "InferType")) inner.set(childNodesOf(node)[0] as Node, part);
    }
  const lists = ends.filter((it) => !checker.is(it.node, "MappedType"));
  for (const step of ["[]", "[key]"])
    for (const { node } of lists.flatMap((it) => partsOf(walker, it, step)).map((it) => settle(checker, it))) {
      const [part = { node, scope: NO_SCOPE }] = source.ends.flatMap((it) => partsOf(walker, it, step));
      if (checker.is(node, "InferType")) inner.set(childNodesOf(node)[0] as Node, part);
    }
  return inner;
}

/** Where the syntax does not lead to a property, as in the type of `{ ...user }`, the checker may. */
function propertyOfType(walker: Walker, subject: Written, name: string, path: readonly Node[]): Found | undefined {
  const { checker } = walker;
  const type = closedTypeOf(checker, subject);
  const isObject = type && ["structure", "intersection"].includes(checker.view(type).kind);
  const property = isObject ? checker.propertiesOf(type).find((it) => it.symbol.name === name) : undefined;
  const declarations =
    property && !checker.isFromLibrary(property.symbol) ? checker.declarationsOf(property.symbol) : [];
  const node = declarations[0]?.parent;
  return node && declaredProperty(walker, { node, scope: NO_SCOPE }, declarations, name, path);
}

function followIndex(walker: Walker, written: Written, { path, own }: Route): Found {
  const { checker } = walker;
  const { node, scope } = written;
  const [subject, index] = [node.objectType, node.indexType].map((it) =>
    settle(checker, { node: it as Node, scope }),
  ) as [Written, Written];
  const object = walker.follow(subject, { path });
  const keys = textsOf(checker, index);
  const isOwn = own !== undefined && keys?.length === 1 && keys[0] === own.key.key;
  const ways = isOwn
    ? own.ways
    : subject.bound || index.key !== undefined
      ? (["indexed", "generic"] as const)
      : (["indexed"] as const);
  const guards = by(only(object, "Secret", ...(isOwn ? [] : (["InputOnly"] as const))), "indexed");
  const isList = index.node.getText() === "number";
  const names = keys ?? (isList ? [] : lineageOf(walker, object.ends, path).flatMap((it) => namesIn(checker, it)));
  const members = names.map((name) => {
    const found = /^\d+$/.test(name) ? itemOf(walker, object.ends, `[${name}]`, path) : NOTHING;
    const { modifiers, ...rest } = merge([
      found,
      propertyOf(walker, object.ends, name, path) ??
        propertyOfType(walker, subject, name, path) ??
        itemOf(
          walker,
          object.ends.filter((it) => !checker.is(it.node, "TupleType")),
          "[]",
          path,
        ),
    ]);
    return [
      written,
      by(
        {
          ...rest,
          modifiers: isOwn ? modifiers : modifiers.flatMap((it) => (it.isOfKey ? [] : { from: name, ...it })),
        },
        ...ways,
      ),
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
  const items = keys ? NOTHING : itemOf(walker, object.ends, "[]", path);
  // `{ [K in keyof T]: … }[keyof T]` is a union of objects, in which `K` is not known.
  const mapped = keys ? [] : object.ends.filter((it) => checker.is(it.node, "MappedType"));
  return merge([either(members), items, guards, { ...NOTHING, open: mapped.length > 0 ? [] : open }]);
}
