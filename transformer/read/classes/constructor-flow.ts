import type { Checker } from "../../checker/checker.js";
import { VALUE_WRAPPERS, walk, type Node, type NodeKind } from "../../checker/syntax.js";
import type { Assignment, BodyFacts, Source } from "../../plan/classes/facts.js";
import { isParameterProperty } from "./constructor-bodies.js";

/** What an expression is made of, as far as the constructor's parameters go. */
type Value = Pick<Assignment, "sources" | "isAsIs" | "hasFallback">;

const UNRELATED: Value = { sources: [], isAsIs: false, hasFallback: false };
const asIs = (source: Source): Value => ({ sources: [source], isAsIs: true, hasFallback: false });
const madeOf = (parts: readonly Value[]): Value => ({
  sources: parts.flatMap(({ sources }) => sources),
  isAsIs: false,
  hasFallback: parts.some(({ hasFallback }) => hasFallback),
});

const FUNCTIONS = ["ArrowFunction", "FunctionExpression", "FunctionDeclaration"] as const;
/** More than any constructor has. */
const PARAMETERS = Array.from({ length: 64 }, (_, parameter) => asIs({ parameter }));

/** One constructor or method, while it is being followed. */
interface Frame {
  /** The position among the classes of the one that it belongs to. */
  readonly owner: number;
  readonly given: readonly Value[];
  readonly variables: Map<string, Value>;
  /** What a callback's parameters are made of: the `list` of `list.forEach(…)`. */
  readonly receiver?: Value;
}

/** Follows the parameters through the constructors of a class and its bases, given in that order. */
export function readConstructorFlow(checker: Checker, classes: readonly Node[]): BodyFacts {
  const flow = new Flow(checker, classes);
  flow.construct(0, PARAMETERS, true);
  const { assignments, readKeys, copied, untraced, freezes } = flow;
  return { assignments, readKeys, copied, untraced, freezes, cleared: [...flow.cleared.values()] };
}

class Flow {
  readonly assignments: Assignment[] = [];
  readonly readKeys: Source[] = [];
  readonly copied: number[] = [];
  readonly untraced: number[] = [];
  readonly cleared = new Map<string, Assignment>();
  freezes = false;
  private readonly followed = new Set<Node>();

  constructor(
    private readonly checker: Checker,
    private readonly classes: readonly Node[],
  ) {}

  construct(from: number, given: readonly Value[], isCertain: boolean): void {
    const owner = this.classes.findIndex(
      (it, i) => i >= from && it.members?.some((member) => this.checker.is(member, "Constructor")),
    );
    const declaration = this.classes[owner]?.members?.find((it) => this.checker.is(it, "Constructor") && it.body);
    if (declaration) this.follow(declaration, { owner, given, variables: new Map() }, isCertain);
    // A base with no source may put what it is given anywhere.
    else this.clearFields(from, madeOf(given));
  }

  private follow(callee: Node, frame: Frame, isCertain: boolean): void {
    if (this.followed.has(callee)) return;
    this.followed.add(callee);
    for (const [i, parameter] of (callee.parameters ?? []).entries()) {
      const given = parameter.dotDotDotToken ? madeOf(frame.given.slice(i, i + 1)) : (frame.given[i] ?? UNRELATED);
      // A rest parameter of the constructor that is called gets its list as it is.
      const value = parameter.dotDotDotToken && frame.given === PARAMETERS ? asIs({ parameter: i }) : given;
      this.bind(parameter, value, frame);
      if (isParameterProperty(parameter))
        this.assignments.push({ ...value, property: parameter.name?.text ?? "", isCertain });
    }
    for (const statement of callee.body?.statements ?? []) {
      const isPlain = this.checker.is(statement, "ExpressionStatement");
      this.valueOf((isPlain && statement.expression) || statement, frame, isCertain && isPlain);
      walk(statement, (node) => {
        if (this.isOneOf(node, FUNCTIONS)) return "skip";
        if (this.checker.is(node, "ReturnStatement")) isCertain = false;
      });
    }
  }

  /** For a parameter, a variable, or one element of a pattern. */
  private bind(declaration: Node, given: Value, frame: Frame): void {
    const { name, initializer } = declaration;
    const hasDefault = initializer !== undefined && this.checker.is(declaration, "BindingElement");
    const value = hasDefault ? { ...given, hasFallback: true } : given;
    if (this.checker.is(name, "Identifier")) return void frame.variables.set(name?.text ?? "", value);
    for (const element of name?.elements ?? []) {
      const key = this.checker.is(name, "ObjectBindingPattern")
        ? (element.propertyName ?? element.name)?.text
        : undefined;
      this.bind(element, element.dotDotDotToken ? madeOf([value]) : this.partOf(value, key), frame);
    }
  }

  private partOf(whole: Value, key: string | undefined): Value {
    const [source] = whole.sources;
    if (!whole.isAsIs || !source || source.key !== undefined || key === undefined) return madeOf([whole]);
    this.readKeys.push({ ...source, key });
    return asIs({ ...source, key });
  }

  private valueOf(wrapped: Node, frame: Frame, isCertain = false): Value {
    const { checker } = this;
    const node = this.unwrap(wrapped);
    if (checker.is(node, "Identifier")) return frame.variables.get(node.text ?? "") ?? UNRELATED;
    if (checker.is(node, "PropertyAccessExpression") || checker.is(node, "ElementAccessExpression")) {
      const own = this.ownName(node);
      if (own !== undefined) return this.assignments.findLast(({ property }) => property === own) ?? UNRELATED;
      return this.partOf(this.valueOf(node.expression as Node, frame), this.keyOf(node));
    }
    if (checker.is(node, "BinaryExpression")) return this.operate(node, frame, isCertain);
    if (checker.is(node, "CallExpression")) return this.call(node, frame, isCertain);
    if (checker.is(node, "PropertyAssignment")) return this.valueOf(node.initializer as Node, frame);
    if (checker.is(node, "VariableDeclaration")) {
      const loopedOver = node.parent.parent.expression;
      const item = loopedOver ? madeOf([this.valueOf(loopedOver, frame)]) : UNRELATED;
      this.bind(node, node.initializer ? this.valueOf(node.initializer, frame) : item, frame);
      return UNRELATED;
    }
    const [spread, ...others] = checker.is(node, "ObjectLiteralExpression") ? (node.properties ?? []) : [];
    if (checker.is(spread, "SpreadAssignment") && others.length === 0)
      return this.valueOf(spread?.expression as Node, frame);

    const inner = node.parameters ? { ...frame, variables: new Map(frame.variables) } : frame;
    for (const parameter of node.parameters ?? []) this.bind(parameter, frame.receiver ?? UNRELATED, inner);
    const parts: Value[] = [];
    node.forEachChild((child) => void parts.push(this.valueOf(child, inner)));
    return checker.is(node, "ConditionalExpression") ? { ...madeOf(parts), hasFallback: true } : madeOf(parts);
  }

  private operate(node: Node, frame: Frame, isCertain: boolean): Value {
    const [left, right] = [this.unwrap(node.left as Node), node.right as Node];
    const operator = node.operatorToken?.getText() ?? "";
    const value = this.valueOf(right, frame);
    if (operator === "=") return this.store(left, value, frame, isCertain);
    const before = this.valueOf(left, frame);
    const hasFallback = /^(\?\?|\|\|)/.test(operator);
    // `init ?? {}` is still the parameter.
    const isOnlyGuarded =
      hasFallback && this.unwrap(right).properties?.length === 0 && before.sources[0]?.key === undefined;
    const both = madeOf([before, value]);
    const result = isOnlyGuarded ? before : { ...both, hasFallback: hasFallback || both.hasFallback };
    return /[^=!<>]=$/.test(operator) ? this.store(left, result, frame, isCertain) : result;
  }

  private store(target: Node, value: Value, frame: Frame, isCertain: boolean): Value {
    const property = this.ownName(target);
    if (property !== undefined) {
      const isCleared = this.fieldsDefinedAfter(frame.owner).includes(property);
      this.assignments.push({ ...value, property, isCertain: isCertain && !isCleared });
      if (isCleared && value.isAsIs) this.cleared.set(property, { ...value, property, isCertain });
      else this.cleared.delete(property);
    } else if (this.checker.is(target, "Identifier")) {
      const before = frame.variables.get(target.text ?? "") ?? UNRELATED;
      frame.variables.set(target.text ?? "", isCertain ? value : madeOf([before, value]));
    } else if (this.isThis(target.expression)) this.copy(value, false, frame);
    for (const each of target.properties ?? [])
      if (each.initializer) this.store(each.initializer, this.partOf(value, each.name?.text), frame, isCertain);
    return value;
  }

  /** A subclass defines its fields once its base's constructor has run, and so clears what that put there. */
  private fieldsDefinedAfter(owner: number): string[] {
    const members = this.classes.slice(0, owner).flatMap((it) => it.members ?? []);
    return members.flatMap((it) => (this.checker.is(it, "PropertyDeclaration") ? (it.name?.text ?? []) : []));
  }

  /** The constructor of `owner` has copied `value` onto `this`. */
  private clearFields(owner: number, value: Value): void {
    this.cleared.clear();
    for (const property of this.fieldsDefinedAfter(owner))
      this.cleared.set(property, { ...value, property, isCertain: false });
  }

  private call(node: Node, frame: Frame, isCertain: boolean): Value {
    const { checker } = this;
    const callee = node.expression as Node;
    const list = node.arguments ?? [];
    const isPassedOn = list.length === 1 && checker.is(list[0], "SpreadElement");
    const receiver = madeOf([this.valueOf(callee, frame)]);
    const values = list.map((it) => this.valueOf(it, { ...frame, receiver }, isCertain));
    if (checker.is(callee, "SuperKeyword")) {
      this.construct(frame.owner + 1, isPassedOn ? frame.given : values, isCertain);
      return UNRELATED;
    }
    const name = callee.expression?.text === "Object" ? callee.name?.text : undefined;
    if (name === "assign" && this.isThis(list[0])) for (const value of values) this.copy(value, value.isAsIs, frame);
    if (name === "freeze" || name === "seal" || name === "preventExtensions") {
      const subject = list[0] && this.unwrap(list[0]);
      this.freezes ||= this.isThis(subject) || this.isThis(subject?.arguments?.[0]);
      return values[0] ?? UNRELATED;
    }
    // `deepFreeze(this)`. What `Object.assign` and `bind` do is known.
    if (name === undefined && callee.name?.text !== "bind") this.freezes ||= this.isThis(list[0]);
    const own = this.ownName(callee);
    const method = own && this.classes.flatMap((it) => it.members ?? []).find((it) => it.name?.text === own && it.body);
    if (method) this.follow(method, { owner: frame.owner, given: values, variables: new Map() }, isCertain);
    // `this.extras.set(key, value)`
    const filled = callee.expression && this.ownName(callee.expression);
    if (filled && values.some(({ sources }) => sources.length > 0))
      this.assignments.push({ ...madeOf(values), hasFallback: false, property: filled, isCertain: false });
    return madeOf([receiver, ...values]);
  }

  private copy(value: Value, isAsIs: boolean, { owner }: Frame): void {
    if (value.sources.length > 0) this.clearFields(owner, value);
    for (const { parameter, key } of value.sources)
      if (key === undefined) (isAsIs ? this.copied : this.untraced).push(parameter);
  }

  /** The `name` of `this.name`. */
  private ownName(node: Node): string | undefined {
    return this.isThis(node.expression) ? this.keyOf(node) : undefined;
  }

  private keyOf({ name, argumentExpression: index }: Node): string | undefined {
    return name?.text ?? (this.checker.is(index, "StringLiteral") ? index?.text : undefined);
  }

  private isThis(node: Node | undefined): boolean {
    return node !== undefined && this.checker.is(this.unwrap(node), "ThisKeyword");
  }

  private unwrap(node: Node): Node {
    return this.isOneOf(node, VALUE_WRAPPERS) ? this.unwrap(node.expression as Node) : node;
  }

  private isOneOf(node: Node, kinds: readonly NodeKind[]): boolean {
    return kinds.some((kind) => this.checker.is(node, kind));
  }
}
