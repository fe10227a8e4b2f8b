import type { Checker, Name, Signature } from "../../checker/checker.js";
import { ancestors, nodesNamed, walk, type Node, type SourceFile } from "../../checker/syntax.js";
import { CALL_NAMES, type CallName } from "../../model/calls.js";
import { intrinsicName, resolveAlias, suppliedBy, type Supplied } from "../intrinsics.js";
import { withoutWrappers } from "./constants.js";
import type { Mentions } from "./mentions.js";

export type Site =
  | { readonly kind: "call"; readonly node: Node; readonly name: CallName }
  /** One of the compiled functions, used as a value. */
  | { readonly kind: "reference"; readonly node: Node; readonly name: CallName }
  /** A call that leaves out `MapperFor` or `WriterFor` arguments. `supplied` has a place for each parameter that is left out. */
  | {
      readonly kind: "generic";
      readonly node: Node;
      readonly signature: Signature;
      readonly supplied: readonly (Supplied | undefined)[];
    };

/** In the order of the text. */
export function findSites(checker: Checker, mentions: Mentions, file: SourceFile): Site[] {
  const names = mentions.mayNameCall(file.fileName) ? namesOfCalls(checker, file, mentions.callNames) : [];
  // `list.map(…)` is everywhere, and to ask about it the compiler has to work out the type of `list`.
  const mayHoldModule = mentions.mayHoldModule(file.fileName);
  const isWorthAsking = ({ parent }: Node) =>
    mayHoldModule || !checker.is(parent, "PropertyAccessExpression") || parent.parent.typeArguments !== undefined;
  const direct = directSites(
    checker,
    names.filter((node) => (node.parent.name !== node || isWorthAsking(node)) && isUse(checker, node)),
  );
  const taken = new Set(direct.map(({ node }) => node));
  const calls = mentions.hasSupplied ? callsIn(checker, file).filter((call) => !taken.has(call)) : [];
  const generic = calls.length > 0 ? genericSites(checker, calls) : [];
  return [...direct, ...generic].sort((a, b) => a.node.pos - b.node.pos || b.node.end - a.node.end);
}

function namesOfCalls(checker: Checker, file: SourceFile, callNames: ReadonlySet<string>): Node[] {
  const named = nodesNamed(file, callNames);
  // `const { map: decode } = await import("typemold")`
  const renamed = named.flatMap((node) =>
    checker.is(node.parent, "BindingElement") && node.parent.propertyName === node
      ? (node.parent.name?.text ?? [])
      : [],
  );
  if (renamed.some((name) => !callNames.has(name)))
    return namesOfCalls(checker, file, new Set([...callNames, ...renamed]));
  return named.filter((node) => checker.is(node, "Identifier") || node.parent.argumentExpression === node);
}

function callsIn(checker: Checker, file: SourceFile): Node[] {
  const calls: Node[] = [];
  walk(file, (node) => {
    if (checker.is(node, "CallExpression") || checker.is(node, "NewExpression")) calls.push(node);
  });
  return calls;
}

/** Not a declaration, a type, or a way to pass the name on. */
function isUse(checker: Checker, name: Node): boolean {
  const { parent } = name;
  const isMemberOrShorthand =
    checker.is(parent, "PropertyAccessExpression") || checker.is(parent, "ShorthandPropertyAssignment");
  if ((parent.name === name && !isMemberOrShorthand) || parent.propertyName === name) return false;
  const whole = checker.is(parent, "PropertyAccessExpression") && parent.name === name ? parent : name;
  if (checker.is(whole.parent, "ExportAssignment")) return false;
  return !(["QualifiedName", "TypeQuery", "TypeReference", "ImportType", "ImportEqualsDeclaration"] as const).some(
    (kind) => checker.is(parent, kind),
  );
}

function directSites(checker: Checker, names: readonly Node[]): Site[] {
  const symbols = checker.namesAt(names);
  return names.flatMap((identifier, i): Site[] => {
    const isShorthand = checker.is(identifier.parent, "ShorthandPropertyAssignment");
    const name = callNameOf(
      checker,
      isShorthand ? checker.lookUp(identifier.text ?? "", identifier.parent) : symbols[i],
    );
    if (!name) return [];
    const { parent } = identifier;
    const isMember =
      parent.argumentExpression === identifier ||
      (checker.is(parent, "PropertyAccessExpression") && parent.name === identifier);
    const callee = isMember ? parent : identifier;
    const call = [...ancestors(callee)].find((it) => checker.is(it, "CallExpression"));
    const isCalled = call?.expression !== undefined && withoutWrappers(checker, call.expression) === callee;
    return [isCalled ? { kind: "call", node: call, name } : { kind: "reference", node: callee, name }];
  });
}

function callNameOf(checker: Checker, symbol: Name | undefined): CallName | undefined {
  const target = resolveAlias(checker, symbol);
  if (!target) return undefined;
  const [declaration] = checker.declarationsOf(target);
  if (checker.is(declaration, "FunctionDeclaration")) return intrinsicName(checker, target, CALL_NAMES);
  if (declaration && !checker.is(declaration, "BindingElement")) return undefined;
  // What was destructured from the module, or copied into the type of a dynamic import, is known by its type.
  const view = checker.view(checker.typeOfName(target));
  return view.kind === "structure" && view.symbol !== target ? callNameOf(checker, view.symbol) : undefined;
}

/** `(await load()).map`, or `maybe?.map`. Leaving out a plain `import()` or `require()` changes nothing. */
export function needsEvaluating(checker: Checker, callee: Node): boolean {
  const { expression } = callee;
  if (!expression) return false;
  if (checker.is(callee, "CallExpression")) return !["import", "require"].includes(expression.getText());
  const [type] = checker.typesAt(callee.questionDotToken ? [expression] : []);
  return (type !== undefined && checker.view(type).kind === "union") || needsEvaluating(checker, expression);
}

const LIBRARY_FILE = /\/lib(\.[\w.]+)?\.d\.ts$/;

function genericSites(checker: Checker, calls: readonly Node[]): Site[] {
  return checker.signaturesCalled(calls).flatMap((signature, i): Site[] => {
    const node = calls[i] as Node;
    const file = signature && checker.fileOf(signature);
    if (!signature || file === undefined || LIBRARY_FILE.test(file)) return [];
    const given = node.arguments?.filter((it) => !checker.is(it, "SpreadElement")).length ?? 0;
    if (checker.parameterCountOf(signature) <= given) return [];
    const supplied = checker
      .parametersOf(signature)
      .slice(given)
      .map(({ type }) => suppliedBy(checker, type));
    const count = supplied.findLastIndex(Boolean) + 1;
    return count > 0 ? [{ kind: "generic", node, signature, supplied: supplied.slice(0, count) }] : [];
  });
}
