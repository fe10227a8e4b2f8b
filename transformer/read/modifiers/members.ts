import type { Checker } from "../../checker/checker.js";
import { memoizeFor } from "../../checker/shared.js";
import { walk, type Node, type NodeKind, type SourceFile } from "../../checker/syntax.js";
import type { Bound } from "../bindings.js";
import { docCommentOf } from "../docs/doc-comments.js";
import { keyedOver } from "../types/derivation.js";
import { NOTHING, type End, type Found } from "./found.js";
import { closedTypeOf, NO_SCOPE, parameterOf, settle } from "./written.js";

// The members that an object type or a union declares.

const HOLDERS: readonly NodeKind[] = ["InterfaceDeclaration", "ClassDeclaration", "ClassExpression", "TypeLiteral"];

export const isHolder = (checker: Checker, node: Node) => HOLDERS.some((kind) => checker.is(node, kind));

/** Also of `[Column.Pin]: string`. */
function nameOfMember(checker: Checker, { name }: Node): string | undefined {
  const [type] = name?.expression ? checker.typesAt([name.expression]) : [];
  const view = type && checker.view(type);
  return view?.kind === "literal" ? String(view.value) : name?.text;
}

export const membersByName = memoizeFor((checker, holder: Node) => {
  const members = new Map<string, Node[]>();
  const isProperty = (it: Node) =>
    !checker.hasModifier(it, "Static") && !checker.is(it, "MethodDeclaration") && !checker.is(it, "MethodSignature");
  const isParameterProperty = (it: Node) => /^(public|protected|private|readonly|override)\s/.test(it.getText());
  const all = (isHolder(checker, holder) ? (holder.members ?? []) : []).flatMap((it) =>
    checker.is(it, "Constructor") ? (it.parameters?.filter(isParameterProperty) ?? []) : it,
  );
  for (const it of all.filter(isProperty)) {
    const name = nameOfMember(checker, it);
    if (name !== undefined) members.set(name, [...(members.get(name) ?? []), it]);
  }
  return members;
});

export const namesIn = (checker: Checker, { node }: End) => [...membersByName(checker, node).keys()];

/** The `#name` of `get name() { return this.#name; }`. */
export function backingFieldOf(checker: Checker, getter: Node | undefined): string | undefined {
  const [only, ...others] = getter?.body?.statements ?? [];
  const value = others.length === 0 && checker.is(only, "ReturnStatement") ? only?.expression : undefined;
  return checker.is(value?.expression, "ThisKeyword") ? value?.name?.text : undefined;
}

/** The getters of a class, by the field that each returns. */
export const gettersOver = memoizeFor((checker, holder: Node) => {
  const getters = new Map<string | undefined, Node[]>();
  for (const it of holder.members?.filter((member) => checker.is(member, "GetAccessor")) ?? []) {
    const name = backingFieldOf(checker, it);
    getters.set(name, [...(getters.get(name) ?? []), it]);
  }
  return getters;
});

/** The `T`s that a mapped type indexes with its own key, as in `{ [P in K]: T[P] | null }`. */
export function indexedIn(checker: Checker, { typeParameter, type }: Node): Node[] {
  const found: Node[] = [];
  if (typeParameter && type)
    walk(type, ({ objectType, indexType }) => {
      if (objectType && indexType && parameterOf(checker, indexType) === typeParameter) found.push(objectType);
    });
  return found;
}

export const copiesListedKeys = (checker: Checker, node: Node): boolean =>
  checker.is(node, "MappedType") &&
  !keyedOver(checker, node.typeParameter as Node) &&
  indexedIn(checker, node).length > 0;

const hasDirectionTags = memoizeFor((_, file: SourceFile) => /@(read|write)Only\b/.test(file.text));

export function documented(checker: Checker, node: Node): Found[] {
  const { readOnly, writeOnly } = hasDirectionTags(checker, node.getSourceFile()) ? docCommentOf(node).annotations : {};
  const name = writeOnly ? "InputOnly" : readOnly && "OutputOnly";
  return name
    ? [{ ...NOTHING, modifiers: [{ name, arguments: [{ node, scope: NO_SCOPE }], ways: [], isDocTag: true }] }]
    : [];
}

export const fold = (name: string) => name.replace(/[^\p{L}\d]/gu, "").toLowerCase();

/** In `{ [K in keyof T]: { field: K; value: T[K] } }[keyof T]`, a member's `field` says which `K` it was made for. */
function isForOtherKey(checker: Checker, { node, scope }: End, type: Bound["type"]): boolean {
  return (scope.size > 0 ? (node.members ?? []) : []).some((member) => {
    const key = member.type && settle(checker, { node: member.type, scope }).key;
    const property = key !== undefined && checker.propertiesOf(type).find((it) => it.symbol.name === member.name?.text);
    const view = property ? checker.view(property.type) : undefined;
    return view?.kind === "literal" && String(view.value) !== key;
  });
}

/** Of the ends of a union, those of one of its members. */
export function narrowed(checker: Checker, all: readonly End[], type: Bound["type"]): readonly End[] {
  const view = checker.view(type);
  if (view.kind === "union" || !all.some(({ branch }) => branch)) return all;
  const ends = all.filter((it) => !isForOtherKey(checker, it, type));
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
