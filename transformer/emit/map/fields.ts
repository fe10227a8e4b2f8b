import type { Field, ObjectShape, Supplied } from "../../model/shapes.js";
import { mayBeMissing, tagsOf } from "../../model/wire-keys.js";
import { branches, commas, js, lines, literal, NOTHING, when, type Branch, type Code } from "../code/code.js";
import { oneOf } from "../tests.js";
import { Sources, type Origin } from "./field-sources.js";
import type { Scope } from "./scope.js";
import { collect, onlyChecks, step, take, type Target } from "./step.js";
import { concealed } from "./user-code.js";

export interface MappedField {
  readonly field: Field;
  /** The variable that holds the result. For a lazy field, its getter. */
  readonly value: Code;
  readonly code: Code;
  /** `undefined` in the variable means that the result has no such key. */
  readonly mayBeAbsent: boolean;
}

export function mapFields(scope: Scope, shape: ObjectShape): MappedField[] {
  const sources = new Sources(scope, shape);
  const tags = scope.readValues.size > 0 ? tagsOf(shape) : undefined;
  const reported = new Set<string>();
  return shape.fields.map((declared) => {
    const field: Field = scope.variant.isPartial
      ? { ...declared, presence: "optional", default: undefined, missingIsNull: false }
      : declared;
    const origin = sources.originOf(field);
    const [key = ""] = field.source.kind === "key" && !field.source.anyCase ? field.source.keys : [];
    // The union's `switch` has checked this one.
    if (scope.readValues.has(key) && tags?.get(key)?.field === declared && !mayBeMissing(declared)) {
      return { field, value: origin.value, code: NOTHING, mayBeAbsent: false };
    }
    return new FieldEmitter(scope, field, origin, reported).emit();
  });
}

class FieldEmitter {
  private readonly value: Code;

  constructor(
    private readonly scope: Scope,
    private readonly field: Field,
    private readonly origin: Origin,
    /** The obstacles on `From` paths that an earlier field reports. */
    private readonly reported: Set<string>,
  ) {
    this.value = scope.locals.named(field.name);
  }

  emit(): MappedField {
    const { field, value, origin } = this;
    const mayBeAbsent = field.presence !== "required" && !this.substitute();
    const code = field.isLazy ? this.lazily(mayBeAbsent) : this.eagerly(value, origin.value);
    return { field, value, code: lines([origin.setUp, code]), mayBeAbsent };
  }

  /** Declares `value` and leaves the field's result in it. */
  private eagerly(value: Code, raw: Code): Code {
    const { scope, field } = this;
    const target = this.target(value, this.origin.path);
    const substitute = this.substitute();
    const blanks = field.blanks ?? [];
    const isPlain = !substitute && blanks.length === 0 && this.origin.obstacles.length === 0;
    if (isPlain && field.presence === "required") return take(scope, field.shape, value, raw, target);

    const mapping = step(scope, field.shape, value, target);
    const ifPresent =
      field.presence === "required" || mapping.isEmpty ? mapping : branches([[js`${value} !== undefined`, mapping]]);
    const logic = lines([
      when(blanks.length > 0, js`if (${oneOf(scope.module, value, blanks).holds}) ${value} = undefined;`),
      substitute ? branches([[js`${value} === undefined`, js`${value} = ${substitute};`]], mapping) : ifPresent,
    ]);
    const keyword = isPlain && onlyChecks(scope, field.shape) ? js`const` : js`let`;
    return lines([js`${keyword} ${value} = ${raw};`, branches(this.obstacles(value), logic)]);
  }

  private obstacles(value: Code): Branch[] {
    return this.origin.obstacles.map(({ isThere, path, faults, id }) => {
      const isOwnAffair = this.field.fallback !== undefined || this.field.isLazy === true;
      if (!isOwnAffair && this.reported.has(id)) return [isThere, js`${value} = undefined;`];
      if (!isOwnAffair) this.reported.add(id);
      return [isThere, this.target(value, path).fail(faults)];
    });
  }

  /** A missing key is reported at once. All else waits for the first read. */
  private lazily(mayBeAbsent: boolean): Code {
    const { scope, field, value, origin } = this;
    const [raw, mapped] = [scope.locals.named(`raw ${field.name}`), scope.locals.named(`mapped ${field.name}`)];
    const getter = scope.variant.isProbe
      ? js`() => ${raw}`
      : js`mold.lazy(run, (run) => {
          let issues;
          ${this.eagerly(mapped, raw)}
          return issues ? mold.fail(issues) : ${mapped};
        })`;
    const isAbsent = oneOf(scope.module, raw, [undefined, ...(field.blanks ?? [])]);
    return lines([
      js`const ${raw} = ${origin.value};`,
      when(
        !mayBeMissing(field),
        js`if (${raw} === undefined) issues = ${locate(origin.path, js`mold.wrongType("a value", ${raw})`)};`,
      ),
      js`const ${value} = ${when(mayBeAbsent, js`${isAbsent.holds} ? undefined : `)}${getter};`,
    ]);
  }

  /** What a missing key becomes. */
  private substitute(): Code | undefined {
    const { default: preset, fallback, missingIsNull } = this.field;
    const supplied = preset ?? (this.scope.variant.isPartial ? undefined : fallback);
    return supplied ? this.supply(supplied) : missingIsNull ? js`null` : undefined;
  }

  private supply(supplied: Supplied): Code {
    const { module, variant, shape } = this.scope;
    if (supplied.kind === "call" && variant.isProbe) return js`null`;
    const value = supplied.kind === "call" ? js`${module.reference(supplied.callee)}()` : literal(supplied.data);
    const mayBeObject = supplied.kind === "call" || (typeof supplied.data === "object" && supplied.data !== null);
    return mayBeObject && shape.kind === "object" && shape.freeze ? js`mold.freezeDeeply(${value})` : value;
  }

  private target(value: Code, path: readonly Code[]): Target {
    const { scope, field } = this;
    const hint = `${scope.label} ${field.name}`;
    const hide = (faults: Code) => (field.isSecret ? concealed(field.shape, faults) : faults);
    const { fallback } = field;
    if (fallback) return { hint, path, fail: (faults) => this.fallBack(value, path, hide(faults), fallback) };

    const report = (issues: Code) =>
      scope.job.traits.unbounded.has(field.shape) ? collect(scope, issues) : js`issues = ${issues};`;
    const [key] = path;
    const failType = (expected: string, unfit: Code) =>
      js`issues = mold.badKey(issues, ${key}, ${expected}, ${unfit});`;
    return {
      hint,
      path,
      fail: (faults) => report(locate(path, hide(faults))),
      ...(path.length === 1 && !field.isSecret && { failType }),
    };
  }

  private fallBack(value: Code, path: readonly Code[], faults: Code, fallback: Supplied): Code {
    const { scope, field } = this;
    const unfit = scope.locals.named(`${field.name} faults`);
    const isHeard = scope.job.hasOption("onFallback") && !scope.variant.isProbe;
    const mayHitLimit = scope.job.traits.unbounded.has(field.shape);
    const isNeeded = isHeard || mayHitLimit;
    return lines([
      // The faults are taken even where nobody listens, so that none are left pending.
      isNeeded ? js`const ${unfit} = ${faults};` : when(!onlyChecks(scope, field.shape), js`mold.caught();`),
      when(mayHitLimit, js`if (mold.isFatal(${unfit})) return mold.fail(${locate(path, unfit)});`),
      when(isHeard, js`mold.fellBack(run, [${commas(path)}], ${unfit});`),
      js`${value} = ${this.supply(fallback)};`,
    ]);
  }
}

/** `issues`, with `faults` added under a field's path. */
export function locate(path: readonly Code[], faults: Code): Code {
  const last = path.at(-1);
  if (!last) return js`mold.join(issues, ${faults})`;
  if (path.length === 1) return js`mold.atKey(issues, ${last}, ${faults})`;
  return js`mold.atPath(issues, [${commas(path.slice(0, -1))}], mold.atKey(undefined, ${last}, ${faults}))`;
}
