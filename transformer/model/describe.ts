import { describeRule } from "../constraints/rules.js";
import { essenceOf } from "./input-kinds.js";
import { childrenOf, soleMember, type Core, type Literal, type Member, type Shape, type Value } from "./shapes.js";

const LISTED_MEMBERS = 8;
const LISTED_FIELDS = 4;

export function describeLiteral(value: Literal): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

function list(items: readonly string[], limit: number, separator: string): string {
  return (items.length > limit ? [...items.slice(0, limit), "…"] : items).join(separator);
}

/** A short type-like text for messages. It comes from the model, so it is the same on every compiler. */
export function describe(shape: Shape, depth = 2): string {
  const inner = (child: Value) => (depth > 0 ? describe(child, depth - 1) : "…");
  switch (shape.kind) {
    case "anything":
      return { nothing: "unknown", nullish: "a value that is not null", primitives: "object" }[shape.except];
    case "literal":
      return describeLiteral(shape.value);
    case "bigint":
      return shape.only === undefined ? "bigint" : `${shape.only}n`;
    case "template":
      return `\`${shape.texts.map((text, i) => (i > 0 ? `\${${describe(shape.holes[i - 1] as Value)}}` : "") + text).join("")}\``;
    case "casing":
      return `${shape.casing}<${describe(shape.inner)}>`;
    case "date":
      return "Date";
    case "url":
      return "URL";
    case "bytes":
      return shape.isBuffer ? "Buffer" : "Uint8Array";
    case "instance":
    case "parameter":
    case "serialized":
      return shape.name;
    case "prepared":
      return shape.step.kind === "json" ? "JSON text" : describe(shape.inner, depth);
    case "converted": {
      const source = soleMember(shape.inner)?.core;
      return source?.kind === "object" && source.builder ? describe(source, depth) : shape.name;
    }
    case "array":
      return shape.element.members.length > 1 ? `(${inner(shape.element)})[]` : `${inner(shape.element)}[]`;
    case "set":
      return `Set<${inner(shape.element)}>`;
    case "map":
      return `Map<${inner(shape.key)}, ${inner(shape.value)}>`;
    case "keyed":
      return describe(shape.list, depth);
    case "tuple": {
      const rest = shape.rest ? [`...${inner(shape.rest)}[]`] : [];
      return `[${list([...shape.leading.map(inner), ...rest, ...shape.trailing.map(inner)], LISTED_MEMBERS, ", ")}]`;
    }
    case "object": {
      const indexes = shape.indexes.map(({ key, value }) => `[${inner(key)}]: ${inner(value)}`);
      return shape.name ?? `{ ${list([...shape.fields.map(({ name }) => name), ...indexes], LISTED_FIELDS, ", ")} }`;
    }
    case "value":
      return describeMembers(shape.members, depth) || "never";
    case "member":
      return shape.rules[0]?.kind === "flags" ? shape.rules[0].name : describe(shape.core, depth);
    case "string":
    case "number":
    case "boolean":
    case "function":
      return shape.kind;
  }
}

export function describeMembers(members: readonly Member[], depth = 2): string {
  const texts = new Set<string>();
  for (const member of members) {
    if (texts.add(describe(member, depth)).size > LISTED_MEMBERS) break;
  }
  return list([...texts], LISTED_MEMBERS, " | ");
}

/** What sets a shape apart from others, not counting its children. */
function ownSignature(shape: Shape): string {
  if (shape.kind === "value") return "union";
  if (shape.kind === "member") return shape.rules.map(describeRule).join();
  if (shape.kind === "converted") return `${shape.name} ${shape.builder.callee.path.join(".")}`;
  if (shape.kind === "prepared") return shape.step.kind === "json" ? "JSON" : shape.step.callee.path.join(".");
  if (shape.kind === "serialized") return shape.name;
  if (shape.kind === "tuple") return `tuple ${shape.required} ${shape.leading.length} ${shape.trailing.length}`;
  if (shape.kind !== "object")
    return childrenOf(shape).length > 0 && shape.kind !== "template" ? shape.kind : describe(shape);
  return JSON.stringify([shape.name, shape.fields.map(({ name, presence, source }) => [name, presence, source])]);
}

const SIGNATURE_DEPTH = 8;

/**
 * Puts the members of unions in an order that depends only on what they are. Compilers differ in the order that they
 * give, and so may two spellings of one type.
 */
export function createMemberSorter(): (members: Member[]) => void {
  const known = Array.from({ length: SIGNATURE_DEPTH + 1 }, () => new Map<Shape, string>());

  function signature(whole: Shape, depth: number): string {
    const shape = essenceOf(whole);
    let text = known[depth]?.get(shape);
    if (text === undefined) {
      const children = depth > 0 ? childrenOf(shape).map((child) => signature(child, depth - 1)) : [];
      if (shape.kind === "value") children.sort();
      // Long signatures are hashed, or they would grow with the width of the type to the power of the depth.
      text = shorten(`${ownSignature(shape)}(${children.join()})`);
      known[depth]?.set(shape, text);
    }
    return text;
  }

  function compare(a: Member, b: Member): number {
    const [x, y] = [a.core, b.core];
    if (groupOf(x) !== groupOf(y)) return groupOf(x) - groupOf(y);
    if (x.kind === "literal" && y.kind === "literal" && typeof x.value === "number" && typeof y.value === "number")
      return x.value - y.value;
    // What a member is comes before its constraints, so that to add one moves nothing.
    return bySignature(x, y) || bySignature(a, b);
  }

  function bySignature(a: Shape, b: Shape): number {
    for (let depth = 0; depth <= SIGNATURE_DEPTH; depth++) {
      const [first, second] = [signature(a, depth), signature(b, depth)];
      if (first !== second) return first < second ? -1 : 1;
    }
    return 0;
  }

  return (members) => void members.sort(compare);
}

function groupOf(shape: Core): number {
  if (shape.kind !== "literal") return 0;
  return shape.value === null ? 4 : ({ number: 1, string: 2, boolean: 3 }[typeof shape.value as string] ?? 5);
}

function shorten(text: string): string {
  if (text.length <= 200) return text;
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return `${text.slice(0, 180)}#${hash}`;
}
