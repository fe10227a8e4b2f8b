import { foldKey } from "../../../runtime/mapping/any-case.js";
import { takesEmptyList } from "../../model/blanks.js";
import { neededFields } from "../../model/construction.js";
import { isWritten } from "../../model/direction.js";
import { coercedMembers, isCoerced, isList, takes, takesAnyText, withoutCoercion } from "../../model/input-kinds.js";
import {
  isConstrained,
  isNullish,
  UNCHECKED,
  valueFrom,
  type Field,
  type Index,
  type ObjectShape,
  type PathKey,
  type Value,
} from "../../model/shapes.js";
import { distinctKeys, flattensRecord, keysOfField, mayBeMissing, objectsIn } from "../../model/wire-keys.js";
import { canonicalObjects } from "./canonical.js";
import { shownDefault } from "./defaults.js";
import type { Describer } from "./describer.js";
import { descriptionOf, withItemDescription } from "./descriptions.js";
import { allOf, ANY_VALUE, NO_VALUE, OPEN, type Schema } from "./dialect.js";
import { escapePattern, inAnyCase, NUMBER_KEY, textPattern } from "./patterns.js";
import { isAlwaysWritten, writtenShapeOf } from "./written.js";

/** A place on the wire: the fields that are read from it, and the places beneath it that `From` paths lead to. */
class Slot {
  readonly schemas: Schema[] = [];
  readonly beneath = new Map<PathKey, Slot>();
  isRequired = false;
  /** Each field here and beneath has a `Fallback`, so nothing on the way to it is refused. */
  isForgiving = true;

  at([key, ...rest]: readonly PathKey[], isRequired: boolean, isForgiving = false): Slot {
    this.isRequired ||= isRequired;
    this.isForgiving &&= isForgiving;
    if (key === undefined) return this;
    const next = this.beneath.get(key) ?? new Slot();
    this.beneath.set(key, next);
    return next.at(rest, isRequired, isForgiving);
  }
}

/** Strict validators want a required key to be named in `properties` too. */
const having = (key: string): Schema => ({ properties: { [key]: ANY_VALUE }, required: [key] });

function accessOf({ direction }: Field): Schema {
  return direction === undefined ? {} : { [direction === "OutputOnly" ? "readOnly" : "writeOnly"]: true };
}

function isRequired(field: Field): boolean {
  if (!mayBeMissing(field)) return true;
  const { shape } = field;
  // A missing list is coerced to `[]`, which may be too short.
  if (!isCoerced(shape) || mayBeMissing({ ...field, shape: withoutCoercion(shape) })) return false;
  return !coercedMembers(shape).filter(isList).some(takesEmptyList);
}

export function objectSchema(describer: Describer, shape: ObjectShape): Schema {
  const variants = (describer.isCanonical && canonicalObjects(shape)) || [shape];
  return describer.dialect.anyOf(variants.map((it) => new ObjectDescription(describer, it).schema()));
}

class ObjectDescription {
  private readonly root = new Slot();
  private readonly indexes: Index[] = [];
  private readonly conditions: Schema[] = [];
  /** Under `keys: "anyCase"`, the pattern for each key's spellings. */
  private readonly spellings = new Map<string, string>();

  constructor(
    private readonly describer: Describer,
    private readonly shape: ObjectShape,
  ) {
    this.add(shape);
  }

  schema(): Schema {
    const { conditions } = this;
    return {
      type: "object",
      ...this.propertiesOf([...this.root.beneath]),
      ...this.otherKeys(),
      ...(conditions.length > 0 && { allOf: conditions }),
    };
  }

  private add(shape: ObjectShape): void {
    this.indexes.push(...shape.indexes);
    for (const field of neededFields(shape)) {
      const { source } = field;
      if (this.describer.side === "written" ? !isWritten(field.direction) : field.direction === "Ignore") continue;
      if (this.describer.side === "output") this.addBuilt(field);
      else if (source.kind === "flatten") this.addFlattened(field);
      else if (this.describer.side === "written")
        this.addWritten(field, source.kind === "path" ? source.path : [source.out]);
      else if (this.describer.isCanonical)
        this.addCanonical(field, source.kind === "path" ? source.path : [source.keys[0]]);
      else if (source.kind === "path")
        this.root.at(source.path, isRequired(field), !!field.shape.fallback).schemas.push(this.valueOf(field));
      else
        this.addKeys(
          field,
          source.keys.filter((key) => key !== source.former),
          source.anyCase,
        );
    }
  }

  private addBuilt(field: Field): void {
    if (field.role === "tag") return;
    const isSupplied = field.default !== undefined || field.shape.fallback !== undefined;
    const isThere = (field.presence === "required" || isSupplied) && !takes(withoutCoercion(field.shape), "undefined");
    const schema = this.describer.dialect.extend(this.describer.schemaOf(field.shape), {
      description: descriptionOf(field),
      ...this.describer.dialect.annotations(field.annotations),
      ...accessOf(field),
    });
    this.root.at([field.name], isThere).schemas.push(schema);
  }

  private addWritten(field: Field, path: readonly PathKey[]): void {
    const schema = this.valueOf({ ...field, shape: writtenShapeOf(field) });
    this.root.at(path, isAlwaysWritten(field)).schemas.push(schema);
  }

  private addCanonical(field: Field, path: readonly PathKey[]): void {
    const needsValue = isRequired(field);
    if (!needsValue && this.describer.fitting(field.shape) === NO_VALUE) return;
    this.root.at(path, needsValue).schemas.push(this.valueOf({ ...field, blanks: [], emptyIsNull: false }));
  }

  private addKeys(field: Field, keys: readonly string[], anyCase: boolean): void {
    const { dialect } = this.describer;
    const isRespelled = anyCase && !dialect.isOpenApi30;
    const schema = this.valueOf(field);
    for (const key of keys) {
      this.root.at([key], isRequired(field) && keys.length === 1 && !isRespelled).schemas.push(schema);
      if (!isRespelled) continue;
      const pattern = inAnyCase(foldKey(key), "[_ -]*");
      this.spellings.set(key, pattern);
      if (isRequired(field)) this.conditions.push({ not: { propertyNames: { not: { pattern: `^${pattern}$` } } } });
    }
    const none = isRequired(field) ? [] : [{ not: { anyOf: keys.map(having) } }];
    if (keys.length > 1) this.conditions.push({ oneOf: [...keys.map(having), ...none] });
  }

  private addFlattened(field: Field): void {
    const members = field.shape.members;
    const mayBeAbsent =
      this.describer.side === "written"
        ? !isAlwaysWritten({ ...field, omitsNull: true })
        : (mayBeMissing(field) || members.some(isNullish)) && !flattensRecord(field);
    const [only, ...others] = objectsIn(field.shape);
    if (only && others.length === 0 && !mayBeAbsent && !field.shape.fallback) return this.add(only);
    const keys = distinctKeys(keysOfField(field));
    for (const key of keys) this.root.at([key], false);
    if (flattensRecord(field)) this.indexes.push({ key: valueFrom({ kind: "string" }), value: UNCHECKED });
    if (field.shape.fallback || flattensRecord(field)) return;
    if (only && others.length === 0 && this.addOptional(only)) return;
    const forms = objectsIn(field.shape).map((object) => this.describer.schemaOf(object));
    const absent = keys.length > 0 ? { not: { anyOf: keys.map(having) } } : ANY_VALUE;
    this.conditions.push(this.describer.dialect.anyOf(mayBeAbsent ? [...forms, absent] : forms));
  }

  /** The keys of `constructor(init?: Init)` have their types wherever they are sent. Tells whether that is all there is to say. */
  private addOptional(shape: ObjectShape): boolean {
    const part = new ObjectDescription(this.describer, shape);
    for (const [key, slot] of part.root.beneath) this.root.at([key], false).schemas.push(part.schemaAt(slot));
    return !part.root.isRequired && part.conditions.length + part.indexes.length + part.spellings.size === 0;
  }

  private valueOf(field: Field): Schema {
    const { shape, blanks = [], default: preset } = field;
    const { dialect } = this.describer;
    const fitting = dialect.anyOf([
      withItemDescription(this.describer.fitting(shape), field),
      dialect.literals(field.emptyIsNull ? [...blanks, ""] : blanks),
    ]);
    const supplied = preset ?? shape.fallback;
    return dialect.extend(this.describer.orFallback(shape, fitting), {
      description: descriptionOf(field),
      ...dialect.annotations(field.annotations),
      ...accessOf(field),
      ...(supplied && { default: shownDefault(field, supplied) }),
    });
  }

  private propertiesOf(slots: readonly (readonly [PathKey, Slot])[]): Schema {
    const required = slots.flatMap(([key, slot]) => (slot.isRequired ? [key] : []));
    const properties = Object.fromEntries(slots.map(([key, slot]) => [key, this.schemaAt(slot)]));
    return { ...(slots.length > 0 && { properties }), ...(required.length > 0 && { required }) };
  }

  private schemaAt({ schemas, beneath }: Slot): Schema {
    const { dialect } = this.describer;
    const holderOf = (type: "string" | "number", describe: (slots: [PathKey, Slot][]) => Schema) => {
      const slots = [...beneath].filter(([key]) => typeof key === type);
      if (slots.length === 0) return ANY_VALUE;
      if (slots.every(([, slot]) => slot.isForgiving)) return { anyOf: [describe(slots), ANY_VALUE] };
      // On the way along a path, `null` means that the key is missing.
      const isNeeded = slots.some(([, slot]) => slot.isRequired);
      return isNeeded || this.describer.isCanonical
        ? describe(slots)
        : dialect.anyOf([describe(slots), dialect.literals([null])]);
    };
    const lengthOf = (slots: [PathKey, Slot][]) => Math.max(0, ...slots.map(([key]) => Number(key) + 1));
    return allOf([
      ...schemas,
      holderOf("string", (slots) => ({ type: "object", ...this.propertiesOf(slots) })),
      holderOf("number", (slots) => {
        const items = Array.from({ length: lengthOf(slots) }, (_, i) => this.schemaAt(beneath.get(i) ?? new Slot()));
        return dialect.tuple(items, lengthOf(slots.filter(([, slot]) => slot.isRequired)), ANY_VALUE);
      }),
    ]);
  }

  /** Index signatures, other spellings and unknown keys. */
  private otherKeys(): Schema {
    const { describer, indexes } = this;
    const { dialect } = describer;
    const named = [...this.root.beneath.keys()].map(
      (key) => this.spellings.get(key as string) ?? escapePattern(String(key)),
    );
    const unlessNamed = named.length > 0 ? `(?!(?:${named.join("|")})$)` : "";
    const general = indexes.filter(({ key }) => takesAnyText(key));
    const specific = indexes.filter((index) => !general.includes(index));
    const patterns = [
      ...[...this.spellings].map(([key, pattern]) => [
        `^(?!${escapePattern(key)}$)${pattern}$`,
        this.schemaAt(this.root.at([key], false)),
      ]),
      ...specific.map(({ key, value }) => [`^${unlessNamed}${keyPattern(key)}$`, describer.schemaOf(value)]),
    ] as [string, Schema][];

    // A value that fits several members of a union is written with the keys of them all.
    const isClosed =
      this.shape.unknownKeys === "reject" &&
      !this.shape.isFlattened &&
      general.length === 0 &&
      describer.side !== "written";
    const values = (dialect.isOpenApi30 && isClosed ? specific : general).map(({ value }) => describer.schemaOf(value));
    const additionalProperties =
      values.length === 0 ? !isClosed : dialect.isOpenApi30 ? dialect.anyOf(values) : allOf(values);
    const keyRules = general.flatMap(({ key }) => (isConstrained(key) ? [describer.schemaOf(key)] : []));
    const names = dialect.literals([...this.root.beneath.keys()]);
    return {
      ...dialect.unlessOpenApi30({
        ...(patterns.length > 0 && { patternProperties: Object.fromEntries(patterns) }),
        ...(keyRules.length > 0 && { propertyNames: dialect.anyOf([allOf(keyRules), names]) }),
      }),
      ...(additionalProperties !== true
        ? { additionalProperties }
        : this.shape.isFlattened && !dialect.isOpenApi && OPEN),
    };
  }
}

/** The keys that an index signature or a `Map` with this type of key covers. It is not anchored. */
export function keyPattern(key: Value): string {
  const patterns = key.members.map((it) => (it.core.kind === "number" ? NUMBER_KEY : textPattern(it)));
  return patterns.length === 1 ? (patterns[0] as string) : `(?:${patterns.join("|")})`;
}
