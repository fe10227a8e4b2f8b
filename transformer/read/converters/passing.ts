import type { Checker, Signature } from "../../checker/checker.js";
import { ancestors, walk, type Node } from "../../checker/syntax.js";
import { withoutWrappers } from "../calls/constants.js";
import { classesOf } from "../classes/constructor-bodies.js";
import { readConstructorFlow } from "../classes/constructor-flow.js";

// What the source of a converter plainly does with its parameters. A declaration file shows nothing.

/** A value, as far as it is known where it came from. */
export interface Traced {
  /** It is a parameter, or a key of one, as it came in. */
  readonly source?: string;
  /** Where a property of it came from. */
  at(key: string): Traced;
}

const UNKNOWN: Traced = { at: () => UNKNOWN };
const MAX_CALLS = 4;

const given = (source: string): Traced => ({ source, at: (key) => given(`${source}.${key}`) });

/** What a function may return, but for the `undefined` and `null` that refuse. Sources are like `0` and `0.cents`. */
export function traceResult(checker: Checker, signature: Signature): Traced {
  const parameters = checker.parametersOf(signature).map((_, i) => given(String(i)));
  return agreed(resultsOf(checker, checker.declarationOf(signature), parameters, 0));
}

function resultsOf(checker: Checker, declared: Node | undefined, values: readonly Traced[], calls: number): Traced[] {
  // An overload has its source further down.
  const isSame = (it: Node) => it.body && it.name?.text === declared?.name?.text;
  const owner = declared?.body
    ? declared
    : declared?.name && (declared.parent.statements ?? declared.parent.members)?.find(isSame);
  if (!owner?.body || calls > MAX_CALLS) return [UNKNOWN];
  return new Tracer(checker, owner, owner.body, values, calls).results();
}

class Tracer {
  private readonly returned: Node[] = [];
  /** What is assigned to, or counted up or down. */
  private readonly changed: Node[] = [];

  constructor(
    private readonly checker: Checker,
    private readonly owner: Node,
    body: Node,
    private readonly values: readonly Traced[],
    private readonly calls: number,
  ) {
    if (!body.statements) this.returned.push(body);
    walk(body, (node) => {
      const isOwn = () => [...ancestors(node)].find((it) => it.parameters) === owner;
      if (checker.is(node, "ReturnStatement") && node.expression && isOwn()) this.returned.push(node.expression);
      if (node.left && /^(?![<>!=]=)[^=]*=$/.test(node.operatorToken?.getText() ?? "")) this.changed.push(node.left);
      if (node.operand && /^(\+\+|--)|(\+\+|--)$/.test(node.getText())) this.changed.push(node.operand);
    });
  }

  results(): Traced[] {
    const branchesOf = (wrapped: Node): Node[] => {
      const node = withoutWrappers(this.checker, wrapped);
      return node.whenTrue && node.whenFalse ? [node.whenTrue, node.whenFalse].flatMap(branchesOf) : [node];
    };
    const nodes = this.returned.flatMap(branchesOf).filter((it) => !/^(?:undefined|null)$/.test(it.getText()));
    return nodes.length > 0 ? nodes.map((node) => this.trace(node)) : [UNKNOWN];
  }

  private trace(wrapped: Node | undefined): Traced {
    const { checker } = this;
    const node = wrapped && withoutWrappers(checker, wrapped);
    if (!node) return UNKNOWN;
    if (checker.is(node, "Identifier")) return this.variable(node);
    if (checker.is(node, "PropertyAccessExpression")) return this.trace(node.expression).at(node.name?.text ?? "");
    if (checker.is(node, "ObjectLiteralExpression")) return this.object(node);
    if (checker.is(node, "NewExpression")) return this.instance(node);
    if (checker.is(node, "CallExpression")) return this.call(node);
    // A copy of a list has the same items, and a stand-in for what is missing changes no value that is there.
    const [only, ...others] = checker.is(node, "ArrayLiteralExpression") ? (node.elements ?? []) : [];
    if (others.length === 0 && checker.is(only, "SpreadElement")) return this.trace(only?.expression);
    return node.operatorToken?.getText() === "??" ? this.trace(node.left) : UNKNOWN;
  }

  private declarationOf(name: Node): Node | undefined {
    const symbol = this.checker.lookUp(name.text ?? "", name);
    return symbol && this.checker.declarationsOf(symbol)[0];
  }

  private variable(name: Node): Traced {
    const declaration = this.declarationOf(name);
    if (!declaration || ![...ancestors(declaration)].includes(this.owner)) return UNKNOWN;
    const changes = this.changed.filter((it) =>
      nodesNamedIn(it, name.text).some((each) => this.declarationOf(each) === declaration),
    );
    if (changes.some((it) => it.expression?.text !== name.text || !it.name)) return UNKNOWN;
    const value = this.declared(declaration);
    if (changes.length === 0) return value;
    // `const money = new Money(); money.cents = cents;`
    return {
      at: (key) => {
        const [change, ...others] = changes.filter((it) => it.name?.text === key);
        if (!change) return value.at(key);
        const isPlain = others.length === 0 && this.checker.is(change.parent.operatorToken, "EqualsToken");
        return isPlain && nodesNamedIn(change.parent.right as Node, name.text).length === 0
          ? this.trace(change.parent.right)
          : UNKNOWN;
      },
    };
  }

  private declared(declaration: Node): Traced {
    const { checker, owner } = this;
    const position = owner.parameters?.filter((it) => it.name?.getText() !== "this").indexOf(declaration) ?? -1;
    if (position >= 0) return this.values[position] ?? UNKNOWN;
    if (checker.is(declaration, "VariableDeclaration")) return this.trace(declaration.initializer);
    if (!checker.is(declaration.parent, "ObjectBindingPattern")) return UNKNOWN;
    const whole = this.declared(declaration.parent.parent);
    return declaration.dotDotDotToken
      ? { at: whole.at }
      : whole.at((declaration.propertyName ?? declaration.name)?.text ?? "");
  }

  private object({ properties }: Node): Traced {
    return merged(
      (properties ?? []).map((property): Traced => {
        if (this.checker.is(property, "SpreadAssignment")) return this.trace(property.expression);
        return {
          at: (key) => (property.name?.text === key ? this.trace(property.initializer ?? property.name) : ABSENT),
        };
      }),
    );
  }

  private instance(node: Node): Traced {
    const { checker } = this;
    const values = (node.arguments ?? []).map((it) => this.trace(it));
    const inClass = [...ancestors(node)].find((it) => it.members)?.name;
    const [type] = checker.typesAt([(checker.is(node.expression, "ThisKeyword") && inClass) || node]);
    const { assignments, copied } = readConstructorFlow(checker, type ? classesOf(checker, type) : []);
    const [signature] = checker.signaturesCalled([node]);
    const names = signature ? checker.parametersOf(signature).map(({ symbol }) => symbol.name) : [];
    const at = (property: string): Traced => {
      const own = assignments.filter((it) => it.property === property);
      const [{ parameter, key } = {}] = own[0]?.sources ?? [];
      if (own.some(({ isAsIs }) => !isAsIs)) return UNKNOWN;
      const value = values[parameter ?? -1];
      if (value) return key === undefined ? value : value.at(key);
      // Where the constructor shows nothing, it goes by name, as the class itself is written.
      return values[names.indexOf(property)] ?? values[copied[0] ?? 0]?.at(property) ?? ABSENT;
    };
    return { at };
  }

  private call(node: Node): Traced {
    const values = (node.arguments ?? []).map((it) => this.trace(it));
    const callee = node.expression?.getText();
    if (callee === "Object.freeze") return values[0] ?? UNKNOWN;
    if (callee === "Object.assign") return merged(values);
    const [signature] = this.checker.signaturesCalled([node]);
    const results = resultsOf(this.checker, signature && this.checker.declarationOf(signature), values, this.calls + 1);
    return agreed(results);
  }
}

/** A key that an object is known to lack. */
const ABSENT: Traced = { at: () => UNKNOWN };

/** The last part that has a key gives its value. */
function merged(parts: readonly Traced[]): Traced {
  return { at: (key) => parts.map((it) => it.at(key)).findLast((it) => it !== ABSENT) ?? ABSENT };
}

/** What all of several results have in common. */
function agreed(results: readonly Traced[]): Traced {
  const source = results.every((it) => it.source === results[0]?.source) ? results[0]?.source : undefined;
  return { source, at: (key) => agreed(results.map((it) => it.at(key))) };
}

/** The variables of this name in an expression. */
function nodesNamedIn(root: Node, name: string | undefined): Node[] {
  const found: Node[] = [];
  walk(root, (node) => {
    const isProperty = node.parent.name === node && node.parent.expression !== undefined;
    if (node.text === name && !isProperty) found.push(node);
  });
  return found;
}
