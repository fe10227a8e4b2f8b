import { isRead } from "../../model/direction.js";
import {
  hasLiteral,
  isNullish as isNullishShape,
  type Field,
  type ObjectShape,
  type PathKey,
} from "../../model/shapes.js";
import { distinctKeys, flattensRecord, keysOf, keysOfField, mayBeMissing, objectsIn } from "../../model/wire-keys.js";
import { branches, js, lines, literal, NOTHING, when, type Code } from "../code/code.js";
import {
  allOf,
  anyOf,
  hasKey,
  isArray,
  isNullish,
  isObject,
  isUndefined,
  truthy,
  type Test,
} from "../code/conditions.js";
import { readKey, setOf } from "../shared/shape-conditions.js";
import type { Scope } from "./scope.js";

/** Where a field's raw value comes from. */
export interface Origin {
  /** Statements that must come first. */
  readonly setUp: Code;
  readonly value: Code;
  /** Where `value` is no more than this key of the input, which can then be destructured. */
  readonly plainKey?: string;
  /** The keys from the object to the value. */
  readonly path: readonly Code[];
  /** On the way along a `From` path, each value that cannot hold the next key. */
  readonly obstacles: readonly {
    readonly isThere: Code;
    readonly path: readonly Code[];
    readonly faults: Code;
    readonly id: string;
  }[];
}

/** Reads the input of one object, each property once. */
export class Sources {
  private readonly holders = new Map<string, Code>();
  private readonly sharedKeys: ReadonlySet<string>;

  constructor(
    private readonly scope: Scope,
    private readonly shape: ObjectShape,
  ) {
    this.sharedKeys = new Set(shape.fields.flatMap(({ source }) => (source.kind === "path" ? [source.path[0]] : [])));
  }

  originOf(field: Field): Origin {
    const { source } = field;
    if (!isRead(field.direction)) return { setUp: NOTHING, value: js`undefined`, path: [], obstacles: [] };
    if (source.kind === "flatten") return { setUp: NOTHING, value: this.flattened(field), path: [], obstacles: [] };
    if (source.kind === "path") return this.nested(source.path, mayBeMissing(field));
    const [key, ...aliases] = source.keys;
    const known = source.anyCase ? undefined : this.scope.readValues.get(key);
    if (aliases.length > 0) return this.aliased(field, source.keys);
    if (!known && this.sharedKeys.has(key)) return this.nested([key]);
    const plainKey = known || key in Object.prototype ? undefined : key;
    return { setUp: NOTHING, value: known ?? readKey(js`input`, key), plainKey, path: [js`${key}`], obstacles: [] };
  }

  private flattened(field: Field): Code {
    const own = distinctKeys(keysOfField(field));
    const isStrict = objectsIn(field.shape).some(({ unknownKeys }) => unknownKeys !== "drop");
    const share = isStrict ? js`mold.only(input, ${literal(own)})` : js`input`;
    if (flattensRecord(field)) {
      const others = distinctKeys(keysOf(this.shape)).filter((key) => !own.includes(key));
      return others.length > 0 ? js`mold.without(input, ${setOf(this.scope.module, others, "takenKeys")})` : js`input`;
    }
    const isNullable = hasLiteral(field.shape, null);
    if (!mayBeMissing(field) && !field.shape.members.some(isNullishShape)) return share;
    const isThere = anyOf(own.map((key) => hasKey(js`input`, key)));
    return js`${isThere.holds} ? ${share} : ${isNullable && !mayBeMissing(field) ? null : undefined}`;
  }

  private aliased({ name }: Field, [first, ...aliases]: readonly string[]): Origin {
    const { locals } = this.scope;
    const [value, key] = [locals.named(`raw ${name}`), locals.named(`${name} key`)];
    const others = aliases.map((alias) => {
      const other = locals.named(`raw ${alias}`);
      const clash = js`issues = mold.duplicateKey(issues, ${alias}, ${key});`;
      const adopt = branches([[js`${value} === undefined`, js`${value} = ${other};\n${key} = ${alias};`]], clash);
      return js`const ${other} = ${readKey(js`input`, alias)};\n${branches([[js`${other} !== undefined`, adopt]])}`;
    });
    const setUp = lines([
      js`let ${value} = ${readKey(js`input`, first as string)};`,
      js`let ${key} = ${first};`,
      ...others,
    ]);
    return { setUp, value, path: [key], obstacles: [] };
  }

  /** A `Promise` or a `Map` on the way must not pass for an object that lacks the key. */
  private container(before: readonly PathKey[], holder: Code, next: Code): Origin["obstacles"][number] {
    const keys = this.shape.fields.flatMap(({ source }) =>
      source.kind === "path" && before.every((key, i) => source.path[i] === key)
        ? (source.path[before.length] ?? [])
        : [],
    );
    const hides = js`mold.hidesContent(${holder}) && mold.hidesKeys(${holder}, ${literal(keys.map(String))})`;
    return {
      isThere: allOf([isUndefined(next), isObject(holder), truthy(hides)]).holds,
      path: before.map(literal),
      faults: js`mold.wrongContainer(${holder})`,
      id: `container ${JSON.stringify(before)}`,
    };
  }

  private nested(path: readonly PathKey[], mayBeAbsent = false): Origin {
    const setUp: Code[] = [];
    const obstacles: Origin["obstacles"][number][] = [];
    let holder = js`input`;
    for (const [i, key] of path.entries()) {
      const canHold: Test = typeof key === "number" ? isArray(holder) : isObject(holder);
      const id = JSON.stringify(path.slice(0, i + 1));
      if (i > 0) {
        // Nothing, or `null`, on the way means that the key is missing.
        const faults = js`mold.wrongType(${typeof key === "number" ? "array" : "object"}, ${holder})`;
        const before = path.slice(0, i);
        obstacles.push({
          isThere: anyOf([isNullish(holder), canHold]).fails,
          path: before.map(literal),
          faults,
          id: JSON.stringify(before),
        });
      }
      let next = this.holders.get(id);
      if (!next) {
        next = this.scope.locals.named(`raw ${key}`);
        setUp.push(
          js`const ${next} = ${when(i > 0, js`${canHold.holds} ? `)}${readKey(holder, key)}${when(i > 0, js` : undefined`)};`,
        );
        this.holders.set(id, next);
      }
      if (i > 0 && typeof key === "string" && mayBeAbsent)
        obstacles.push(this.container(path.slice(0, i), holder, next));
      holder = next;
    }
    return { setUp: lines(setUp), value: holder, path: path.map(literal), obstacles };
  }
}
