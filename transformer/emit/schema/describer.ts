import type { Rule } from "../../constraints/rules.js";
import { catchAllsAmong } from "../../model/catch-alls.js";
import { Graph } from "../../model/graph.js";
import {
  coercedMembers,
  essenceOf,
  isCoerced,
  isFromForm,
  keyMembersOf,
  objectKeysFor,
  withoutCoercion,
} from "../../model/input-kinds.js";
import {
  childrenOf,
  isContainer,
  sameAs,
  valueFrom,
  type Core,
  type Data,
  type InstanceShape,
  type MapShape,
  type Shape,
  type TupleShape,
  type Value,
} from "../../model/shapes.js";
import { isWrittenAsObject } from "../write/collections.js";
import { canonicalValue } from "./canonical.js";
import { ANY_VALUE, definitionName, NO_VALUE, OPEN, type Dialect, type Schema } from "./dialect.js";
import { finished } from "./finishing.js";
import { keyPattern, objectSchema } from "./objects.js";
import { BASE64, textPattern } from "./patterns.js";
import { preparedSchema } from "./prepared.js";
import { withoutClaimedTags } from "./catch-alls.js";
import { separatedSchema } from "./separated.js";
import {
  bigIntSchema,
  canonicalBigInt,
  canonicalDate,
  DATE_TIME,
  coercionsTo,
  constrained,
  dateSchema,
  formCoercions,
  matching,
  numberSchema,
} from "./values.js";
import { writtenBigInt, writtenDate, writtenRules } from "./written.js";

/** What `map` accepts, what it builds, or what `serialize` writes. */
export type Side = "input" | "output" | "written";

/** Up to this size, an OpenAPI schema is written out in place, so that it can stand anywhere in a document. */
const MAX_INLINED_SHAPES = 2000;

const nameOf = (shape: Shape) => (isContainer(shape) || shape.kind === "value" ? shape.name : undefined);

const isUpload = ({ name, class: { kind } }: InstanceShape) => kind === "global" && ["File", "Blob"].includes(name);

/** Makes the schema of one type, in one dialect. */
export class Describer {
  /** The shapes that can only be referred to. Every cycle has one. */
  private readonly recursive: ReadonlySet<Shape>;
  /** A value and its copies with other modifiers are described once. */
  private readonly originals = new Map<unknown, Shape>();
  private readonly canonicals = new Map<Value["members"], Value>();
  private readonly namesAll: boolean;
  private readonly known = new Map<Shape, Schema>();
  private readonly definitions = new Map<string, Schema>();
  private readonly undescribed: (() => void)[] = [];

  constructor(
    private readonly root: Value,
    readonly dialect: Dialect,
    readonly side: Side,
    /** Only for the input, which alone has several forms. */
    readonly isCanonical = false,
  ) {
    const graph = new Graph(this.original(root), (shape) => this.partsOf(shape));
    // The keys of a flattened object are written in place, so it ends no cycle.
    const isReferredTo = (shape: Shape) =>
      nameOf(shape) !== undefined && !("isFlattened" in shape && shape.isFlattened);
    const named = new Set([...graph.onCycles()].filter(isReferredTo));
    this.recursive = new Set([...named, ...[...graph.onCycles(named)].filter(isContainer)]);
    // @nestjs/swagger, which asks for 3.0, lets a definition overwrite its namesake.
    const writesInPlace = dialect.isStandard ? dialect.isOpenApi30 : dialect.isOpenApi;
    this.namesAll = !writesInPlace || this.isTooBigToInline();
  }

  private original(whole: Shape): Shape {
    const shape = essenceOf(this.isCanonical && whole.kind === "value" ? this.canonical(whole) : whole);
    if (!this.originals.has(sameAs(shape))) this.originals.set(sameAs(shape), shape);
    return this.originals.get(sameAs(shape)) as Shape;
  }

  private canonical(value: Value): Value {
    let known = this.canonicals.get(value.members);
    if (!known) this.canonicals.set(value.members, (known = canonicalValue(value))).set(known.members, known);
    return known;
  }

  private partsOf(shape: Shape): Shape[] {
    return childrenOf(shape).map((it) => this.original(it));
  }

  /** A shape counts each time that it is used, which may be exponentially often. */
  private isTooBigToInline(): boolean {
    const uses = [this.original(this.root), ...this.recursive].flatMap((it) => this.partsOf(it));
    for (const shape of uses) {
      if (uses.length > MAX_INLINED_SHAPES) return true;
      if (!this.recursive.has(shape)) uses.push(...this.partsOf(shape));
    }
    return false;
  }

  document(): Schema {
    const { dialect } = this;
    const root = this.original(this.root);
    // A model's SDK looks for the keys at the root, so there even a recursive type is written out.
    const isReference = dialect.isOpenApi && this.recursive.has(root);
    const schema = this.orFallback(this.root, isReference ? this.fitting(root) : this.describe(root, []));
    for (const describe of this.undescribed) describe();
    const finish = (part: Schema) => finished(part, dialect, (reference) => this.definitionAt(reference));
    const definitions = [...this.definitions]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([key, part]) => [key, finish(part)] as const);
    const nested = dialect.definitionsPath.reduceRight<Schema>(
      (inner, key) => ({ [key]: inner }),
      Object.fromEntries(definitions),
    );
    // Tools that want an object look for this keyword, and follow no reference or choice.
    const description = schema.description === undefined && !isReference ? this.root.documentation : undefined;
    const isUntyped = schema.type === undefined && this.takesOnlyObjects(schema);
    const type = isUntyped ? { type: "object", ...(!dialect.isOpenApi && OPEN) } : {};
    return {
      ...dialect.header,
      ...type,
      ...dialect.extend(finish(schema), { description, ...type, ...(definitions.length > 0 && nested) }),
    };
  }

  private definitionAt(reference: string): Schema | undefined {
    return this.definitions.get(decodeURIComponent(reference.slice(reference.lastIndexOf("/") + 1)));
  }

  private takesOnlyObjects(schema: Schema | undefined): boolean {
    const { type, nullable, $ref, anyOf, allOf } = schema ?? {};
    const holds = (part: Data) => this.takesOnlyObjects(part as Schema);
    if (type !== undefined) return type === "object" && !nullable;
    if (typeof $ref === "string") return holds(this.definitionAt($ref));
    return Array.isArray(anyOf) ? anyOf.every(holds) : Array.isArray(allOf) && allOf.some(holds);
  }

  schemaOf(shape: Shape): Schema {
    return shape.kind === "value" ? this.orFallback(shape, this.fitting(shape)) : this.fitting(shape);
  }

  /** Under a `Fallback` nothing is refused. The first choice is still there to say what is meant. */
  orFallback({ fallback }: Value, fitting: Schema): Schema {
    return fallback && this.side === "input" && !this.isCanonical ? { anyOf: [fitting, ANY_VALUE] } : fitting;
  }

  /** A reference for a named or recursive type, and otherwise the schema itself. */
  fitting(whole: Shape): Schema {
    const shape = this.original(whole);
    let schema = this.known.get(shape);
    if (!schema) this.known.set(shape, (schema = this.define(shape)));
    return schema;
  }

  private define(shape: Shape): Schema {
    const name = nameOf(shape);
    if (this.recursive.has(shape)) {
      const key = this.keyFor(name ?? "Recursive");
      this.definitions.set(key, NO_VALUE);
      this.undescribed.push(() => this.definitions.set(key, this.describe(shape, [])));
      return this.referenceTo(key);
    }
    const schema = this.describe(shape, []);
    if (name === undefined || !this.namesAll) return schema;
    const key = this.keyFor(name, schema);
    this.definitions.set(key, schema);
    return this.referenceTo(key);
  }

  /** One name may stand for several schemas: in two modules, or under two sets of options. */
  private keyFor(name: string, schema?: Schema): string {
    const { isOpenApi, isOpenApi30, isStandard } = this.dialect;
    // In @nestjs/swagger, a response's `Folder` would overwrite that of a request.
    const suffix = isStandard && isOpenApi30 && this.side !== "input" ? "-Output" : "";
    const base = definitionName(name, isOpenApi);
    for (let count = 1; ; count++) {
      const key = `${base}${count === 1 ? "" : count}${suffix}`;
      const taken = this.definitions.get(key);
      if (!taken || (taken !== NO_VALUE && JSON.stringify(taken) === JSON.stringify(schema))) return key;
    }
  }

  private referenceTo(key: string): Schema {
    return { $ref: `#/${[...this.dialect.definitionsPath, encodeURIComponent(key)].join("/")}` };
  }

  private describe(shape: Shape, given: readonly Rule[]): Schema {
    const rules = this.side === "written" ? writtenRules(shape, given) : given;
    const { documentation: description, annotations } = isContainer(shape) || shape.kind === "value" ? shape : {};
    return this.dialect.extend(this.withTextForm(shape, rules), {
      description,
      ...this.dialect.annotations(annotations),
    });
  }

  private withTextForm(shape: Shape, rules: readonly Rule[]): Schema {
    const isList = shape.kind === "array" || shape.kind === "set" || shape.kind === "tuple";
    if (!isList || !shape.separator || this.side === "output") return this.keywordsOf(shape, rules);
    const text = separatedSchema(shape, shape.separator, rules);
    return this.side === "written" || this.isCanonical
      ? text
      : this.dialect.anyOf([text, this.keywordsOf(shape, rules)]);
  }

  private keywordsOf(shape: Shape, rules: readonly Rule[]): Schema {
    const { dialect } = this;
    switch (shape.kind) {
      case "anything": {
        // An object may be written as anything, by its `toJSON`.
        if (shape.except === "nothing" || this.side === "written") return ANY_VALUE;
        if (shape.except === "nullish") return { not: dialect.literals([null]) };
        return {
          anyOf: [
            { type: "object", ...OPEN },
            { type: "array", items: ANY_VALUE },
          ],
        };
      }
      case "parameter":
        return ANY_VALUE;
      case "literal":
        return dialect.literals([shape.value]);
      case "boolean":
        return { type: "boolean" };
      case "string":
        return constrained(dialect, { type: "string" }, "string", rules);
      case "template":
      case "casing":
        return constrained(dialect, matching(`^${textPattern(shape)}$`), "string", rules);
      case "number":
        return numberSchema(dialect, rules, rules[0]?.kind === "integer");
      case "bigint":
        if (this.isCanonical) return canonicalBigInt(dialect, shape, rules);
        return this.side === "written" ? writtenBigInt(dialect, shape) : bigIntSchema(dialect, shape, rules);
      case "date":
        if (this.side === "written") return writtenDate(shape);
        if (this.side === "output") return DATE_TIME;
        return (this.isCanonical ? canonicalDate : dateSchema)(dialect, shape, rules);
      case "url":
        return { type: "string", format: "uri" };
      case "bytes":
        if (this.isCanonical && dialect.isOpenApi) return { type: "string", format: "byte" };
        return { ...matching(BASE64), ...dialect.unlessOpenApi30({ contentEncoding: "base64" }) };
      case "array":
      case "set":
        return constrained(dialect, { type: "array", items: this.schemaOf(shape.element) }, "array", rules);
      case "keyed":
        return this.describe(shape.list, rules);
      case "tuple":
        return constrained(dialect, this.tuple(shape), "array", rules);
      case "map":
        return this.map(shape, rules);
      case "object":
        return constrained(dialect, objectSchema(this, shape), "object", shape.builder ? [] : rules);
      case "value": {
        const members = shape.members.map(essenceOf);
        const catchAlls = this.side === "input" ? catchAllsAmong(shape.members) : [];
        const literals = members.flatMap((member) => (member.kind === "literal" ? [member.value] : []));
        const others = members
          .filter(({ kind }) => kind !== "literal")
          .map((member) => withoutClaimedTags(this, catchAlls, member));
        const asItIs = dialect.anyOf([...others, dialect.literals(literals)]);
        if (this.side !== "input" || !isCoerced(shape)) return asItIs;
        const coercions = coercedMembers(shape).flatMap((target) => coercionsTo(this, target));
        return dialect.anyOf([asItIs, ...coercions, ...(isFromForm(shape) ? formCoercions(this, shape) : [])]);
      }
      case "member":
        return this.refined(shape.core, shape.rules);
      case "prepared":
        return preparedSchema(this, shape);
      case "serialized":
      case "converted":
        // Constraints are for what the converter gives, of which the wire form says nothing.
        return this.schemaOf(shape.inner);
      case "instance":
        // No JSON is an instance, but a form may hold a file.
        return this.isCanonical && isUpload(shape) ? { type: "string", format: "binary" } : NO_VALUE;
      case "function":
        return NO_VALUE;
    }
  }

  private refined(inner: Core, rules: readonly Rule[]): Schema {
    if (!this.recursive.has(inner) || inner.kind === "map") return this.describe(inner, rules);
    const kept = this.side === "written" ? writtenRules(inner, rules) : rules;
    if (inner.kind !== "object") return constrained(this.dialect, this.schemaOf(inner), "array", kept);
    const schema = constrained(this.dialect, this.schemaOf(inner), "object", inner.builder ? [] : kept);
    return schema.type === "object" ? { ...schema, ...OPEN } : schema;
  }

  private tuple({ leading, required, rest, trailing }: TupleShape): Schema {
    const { dialect } = this;
    const items = leading.map((part) => this.schemaOf(part));
    // Positions cannot be counted from the end, so the last items may be any of those that follow the first.
    const others = rest && dialect.anyOf([rest, ...trailing].map((part) => this.schemaOf(part)));
    if (others || dialect.isOpenApi) return dialect.tuple(items, required + trailing.length, others);
    // Strict validators want every tuple to have one length.
    const lengths = Array.from({ length: items.length - required + 1 }, (_, i) => required + i);
    return dialect.anyOf(lengths.map((length) => dialect.tuple(items.slice(0, length), length)));
  }

  private map(shape: MapShape, rules: readonly Rule[]): Schema {
    const { key, value } = shape;
    const { dialect } = this;
    const pairs = { type: "array", items: dialect.tuple([this.schemaOf(key), this.schemaOf(value)], 2) };
    const keys = objectKeysFor(key);
    const isWritten = this.side === "written";
    if (isWritten ? !isWrittenAsObject(shape) : !keys) return constrained(dialect, pairs, "array", rules);
    const isAnyText = keyMembersOf(key).some((it) => essenceOf(it).kind === "string");
    const propertyNames =
      keys === "text"
        ? this.schemaOf(withoutCoercion(valueFrom(...keyMembersOf(key))))
        : matching(`^${keyPattern(key)}$`);
    const names = isAnyText ? {} : dialect.unlessOpenApi30({ propertyNames });
    const record = { type: "object", ...names, additionalProperties: this.schemaOf(value) };
    if (isWritten || this.isCanonical) return constrained(dialect, record, "object", rules);
    return dialect.anyOf([constrained(dialect, record, "object", rules), constrained(dialect, pairs, "array", rules)]);
  }
}
