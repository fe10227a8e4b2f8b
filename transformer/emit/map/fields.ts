import { isRead } from "../../model/direction.js";
import { soleMember, type Field, type Literal, type ObjectShape, type Value } from "../../model/shapes.js";
import { mayBeMissing, missingIsEmpty, tagsOf } from "../../model/wire-keys.js";
import {
  branches,
  commas,
  js,
  lines,
  literal,
  member,
  NOTHING,
  objectOf,
  when,
  type Branch,
  type Code,
} from "../code/code.js";
import { allOf, anyOf, equals, not, truthy, type Test } from "../code/conditions.js";
import type { Module } from "../code/module.js";
import { oneOf, writeKey } from "../shared/shape-conditions.js";
import { Sources, type Origin } from "./field-sources.js";
import { assignSupplied, modified, reported, reworded } from "./modifiers.js";
import type { Scope, Variant } from "./scope.js";
import { collect, onlyChecks, step, type Target } from "./step.js";

export interface MappedField {
  readonly field: Field;
  /** The variable that holds the result. For a lazy field, its getter. */
  readonly value: Code;
  readonly code: Code;
  /** `undefined` in the variable means that the result has no such key. */
  readonly mayBeAbsent: boolean;
}

export interface MappedFields {
  /** Reads the plain keys, ahead of the fields' own statements. */
  readonly reading: Code;
  /** The variables that it reads them into. */
  readonly readKeys: ReadonlyMap<string, Code>;
  readonly fields: readonly MappedField[];
  /** The statements have made `result`, with every property in it. */
  readonly isAssembled: boolean;
}

/**
 * An object with more fields than this is copied first and checked in place. With no variable for each field, its
 * stack frame is small, and types that are nearly alike compress to little more than their differences.
 */
export const MAX_VARIABLES = 12;

export function mapFields(scope: Scope, shape: ObjectShape): MappedFields {
  const sources = new Sources(scope, shape);
  const tags = scope.readValues.size > 0 ? tagsOf(shape) : undefined;
  const reported = new Set<string>();
  // A property that is never read needs code only for its default, and a parameter to hold its position.
  const needed = shape.fields.filter((it) => isRead(it.direction) || it.default || it.role !== "property");
  const plans = needed.map((declared) => {
    const field = inVariant(declared, scope.variant);
    const origin = sources.originOf(field);
    const [key = ""] = field.source.kind === "key" && !field.source.anyCase ? field.source.keys : [];
    // The union's `switch` has checked such a one.
    const isChecked = scope.readValues.has(key) && tags?.get(key)?.field === declared && !mayBeMissing(declared);
    const emit = (value: Code): MappedField =>
      isChecked
        ? { field, value: origin.value, code: NOTHING, mayBeAbsent: false }
        : new FieldEmitter(scope, field, origin, reported, value).emit();
    return { field, origin, isChecked, emit, key: field.isLazy ? undefined : origin.plainKey };
  });
  const canGoInPlace = ({ field, key, isChecked }: Plan) =>
    (isChecked || key !== undefined) && field.role === "property" && !(field.name in Object.prototype);
  const isWide =
    !shape.builder && !scope.variant.isPartial && plans.length > MAX_VARIABLES && plans.every(canGoInPlace);
  return isWide ? inPlace(scope, plans) : inVariables(scope, plans);
}

function inVariant(field: Field, { isProbe }: Variant): Field {
  // A lazy value may be all that tells two members of a union apart.
  return isProbe && field.isLazy ? { ...field, isLazy: false } : field;
}

interface Plan {
  readonly field: Field;
  readonly origin: Origin;
  readonly isChecked: boolean;
  /** The key, if it can be read along with the others. */
  readonly key: string | undefined;
  emit(value: Code): MappedField;
}

function inVariables(scope: Scope, plans: readonly Plan[]): MappedFields {
  const fields = plans.map(({ field, isChecked, emit }) => emit(isChecked ? NOTHING : scope.locals.named(field.name)));
  const bindings = plans.flatMap(({ key }, i) =>
    key === undefined ? [] : [[key, (fields[i] as MappedField).value] as const],
  );
  const keyword = plans.some(({ field }) => isReplaced(scope, field)) ? js`let` : js`const`;
  return {
    reading: when(bindings.length > 0, js`${keyword} ${objectOf(bindings)} = input;`),
    readKeys: new Map(bindings),
    fields,
    isAssembled: false,
  };
}

/** V8 makes a dictionary of a literal with this many keys. A clone of a blank object stays quick, up to the second. */
const CLONED_SIZES = { from: 128, to: 1020 };

/** An object with these keys, to be filled in. Storing into a dictionary is twice as quick as defining its keys. */
function blank(module: Module, names: readonly string[]): Code {
  if (names.length > CLONED_SIZES.to) return objectOf(names.map((name) => [name, js`null`]));
  return js`{ ...${module.table("blank", js`Object.fromEntries(${literal(names)}.map((key) => [key, null]))`)} }`;
}

function inPlace({ module }: Scope, plans: readonly Plan[]): MappedFields {
  const certain = plans.filter(({ field }) => !mayBeAbsent(field));
  const startsBlank = certain.length >= CLONED_SIZES.from;
  const fields = plans.map(({ field, origin, emit }) => {
    const value = member(js`result`, field.name);
    const isOptional = mayBeAbsent(field);
    if (!isOptional && !startsBlank) return emit(value);
    const store = js`${when(isOptional, js`if (item !== undefined) `)}${value} = item;`;
    return {
      field,
      value,
      code: lines([js`item = ${origin.value};`, emit(js`item`).code, store]),
      mayBeAbsent: isOptional,
    };
  });
  const names = certain.map(({ field }) => field.name);
  const start = startsBlank
    ? blank(module, names)
    : objectOf(certain.map(({ field, origin }) => [field.name, origin.value]));
  const needsItem = startsBlank || certain.length < plans.length;
  return {
    reading: lines([js`const result = ${start};`, when(needsItem, js`let item;`)]),
    readKeys: new Map(),
    fields,
    isAssembled: true,
  };
}

function isSupplied(field: Field): boolean {
  return Boolean(field.default ?? field.shape.fallback ?? field.missingIsNull);
}

function mayBeAbsent(field: Field): boolean {
  return field.presence !== "required" && !isSupplied(field);
}

/** Whether the field's result can differ from the value that was read. */
function isReplaced(scope: Scope, field: Field): boolean {
  return (
    scope.variant.isPartial === true ||
    isSupplied(field) ||
    field.emptyIsNull === true ||
    (field.blanks?.length ?? 0) > 0 ||
    !onlyChecks(scope, field.shape)
  );
}

/** Whether a missing key is read as an empty group. In the environment, that names the variables that are missing. */
function isOpened(field: Field): boolean {
  const core = soleMember(field.shape)?.core;
  return missingIsEmpty(field) || (field.isFormGroup === true && core?.kind === "object" && core.coerce === "env");
}

const emptyOf = ({ shape }: Field) => (shape.members[0]?.core.kind === "map" ? js`[]` : js`{}`);

class FieldEmitter {
  constructor(
    private readonly scope: Scope,
    private readonly field: Field,
    private readonly origin: Origin,
    /** The obstacles on `From` paths that an earlier field reports. */
    private readonly reported: Set<string>,
    private readonly value: Code,
  ) {}

  emit(): MappedField {
    const { field, value, origin } = this;
    const code = field.isLazy
      ? this.lazily()
      : this.eagerly(value, origin.plainKey === undefined ? origin.value : undefined);
    return { field, value, code: lines([origin.setUp, code]), mayBeAbsent: mayBeAbsent(field) || !!this.isGiven };
  }

  /** Whether an earlier member of a union has made this property. */
  private get isGiven(): Code | undefined {
    return this.scope.variant.isPartial ? js`given.has(${this.field.name})` : undefined;
  }

  /** Leaves the field's result in `value`. That holds the input's value already, unless `raw` is given. */
  private eagerly(value: Code, raw: Code | undefined): Code {
    const { scope, field } = this;
    const target = this.target(this.origin.path);
    const substitute = this.substitute(value, target);
    const blanks = field.blanks ?? [];
    const clearing = when(field.emptyIsNull, js`if (${this.isBlank(value, [""]).holds}) ${value} = null;`);
    const opening = when(isOpened(field), js`if (${value} === undefined) ${value} = ${emptyOf(field)};`);
    const mapping = when(isRead(field.direction), lines([clearing, opening, step(scope, field.shape, value, target)]));
    const ifPresent =
      field.presence === "required" || mapping.isEmpty ? mapping : branches([[js`${value} !== undefined`, mapping]]);
    const checks = substitute ? branches([[js`${value} === undefined`, substitute]], mapping) : ifPresent;
    const logic =
      blanks.length > 0 ? lines([js`if (${this.isBlank(value, blanks).holds}) ${value} = undefined;`, checks]) : checks;
    const skipped: Branch[] = this.isGiven ? [[this.isGiven, js`${value} = undefined;`]] : [];
    const guarded = branches([...skipped, ...this.obstacles(value)], logic);
    return raw ? lines([js`let ${value} = ${raw};`, guarded]) : guarded;
  }

  private isBlank(value: Code, blanks: readonly Literal[]): Test {
    const test = this.isBlankValue(value, blanks);
    return this.field.mayBeBlankGroup ? anyOf([test, truthy(js`mold.isBlankGroup(${value})`)]) : test;
  }

  private isBlankValue(value: Code, blanks: readonly Literal[]): Test {
    const { scope, field } = this;
    if (!field.mayTakeBlank || !blanks.includes("")) return oneOf(scope.module, value, blanks);
    const probe = scope.call(field.shape, value, `${scope.label} ${field.name}`, undefined, true);
    const isUnfit = allOf([equals(value, js`""`), not(truthy(js`mold.passed(${probe})`))]);
    const others = blanks.filter((blank) => blank !== "");
    return others.length > 0 ? anyOf([oneOf(scope.module, value, others), isUnfit]) : isUnfit;
  }

  private obstacles(value: Code): Branch[] {
    return this.origin.obstacles.map(({ isThere, path, faults, id }) => {
      const isOwnAffair = this.field.shape.fallback !== undefined || this.field.isLazy === true;
      if (!isOwnAffair && this.reported.has(id)) return [isThere, js`${value} = undefined;`];
      if (!isOwnAffair) this.reported.add(id);
      return [isThere, modified(this.scope, this.field.shape, value, this.target(path)).fail(faults)];
    });
  }

  /** A missing key is reported at once. All else waits for the first read. */
  private lazily(): Code {
    const { scope, field, value, origin } = this;
    const [raw, mapped] = [scope.locals.named(`raw ${field.name}`), scope.locals.named(`mapped ${field.name}`)];
    const getter = js`mold.lazy(run, (run) => {
          let issues;
          ${this.eagerly(mapped, raw)}
          return issues ? mold.fail(issues) : ${mapped};
        })`;
    const isClear = origin.obstacles.map(({ isThere }) => not(truthy(js`(${isThere})`)));
    const isAbsent = allOf([this.isBlank(raw, [undefined, ...(field.blanks ?? [])]), ...isClear]);
    const reasons = [...(this.isGiven ? [truthy(this.isGiven)] : []), ...(mayBeAbsent(field) ? [isAbsent] : [])];
    return lines([
      js`const ${raw} = ${origin.value};`,
      when(
        !mayBeMissing(field),
        js`if (${raw} === undefined) issues = ${locate(origin.path, js`mold.wrongType("a value", ${raw})`, field.shape)};`,
      ),
      js`const ${value} = ${when(reasons.length > 0, js`${anyOf(reasons).holds} ? undefined : `)}${getter};`,
    ]);
  }

  /** Statements that give a missing key its value. */
  private substitute(value: Code, target: Target): Code | undefined {
    const { scope, field } = this;
    const { shape, default: preset, missingIsNull } = field;
    if (preset) return assignSupplied(scope, value, preset, modified(scope, shape, value, target));
    if (shape.fallback) return assignSupplied(scope, value, shape.fallback, reported(shape, target));
    return missingIsNull ? js`${value} = null;` : undefined;
  }

  private target(path: readonly Code[]): Target {
    const { scope, field } = this;
    return {
      hint: `${scope.label} ${field.name}`,
      path,
      isKey: path.length > 0,
      fail(faults) {
        const issues = locate(path, faults);
        return scope.job.traits.unbounded.has(field.shape) ? collect(scope, issues) : js`issues = ${issues};`;
      },
      failType:
        path.length === 1
          ? (expected, unfit) => js`issues = mold.badKey(issues, ${path[0]}, ${expected}, ${unfit});`
          : undefined,
    };
  }
}

/** `issues`, with `faults` added under a field's path, and in the words of any `Message` on `value`. */
export function locate(path: readonly Code[], unworded: Code, value?: Value): Code {
  const last = path.at(-1);
  const faults = value ? reworded(unworded, value, last !== undefined) : unworded;
  if (!last) return js`mold.join(issues, ${faults})`;
  if (path.length === 1) return js`mold.atKey(issues, ${last}, ${faults})`;
  return js`mold.atPath(issues, [${commas(path.slice(0, -1))}], mold.atKey(undefined, ${last}, ${faults}))`;
}

export function assign({ field, value, mayBeAbsent }: MappedField): Code {
  const statement = field.isLazy
    ? js`mold.defineLazy(result, ${field.name}, ${value});`
    : writeKey(js`result`, field.name, value);
  return mayBeAbsent ? js`if (${value} !== undefined) ${statement}` : statement;
}
