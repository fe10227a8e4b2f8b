import { coresOf, isConstrained, tidies, type Index, type ObjectShape } from "../../model/shapes.js";
import { distinctKeys, ignoredKeysOf, isOpenEnded, keysOf, mayBeMissing } from "../../model/wire-keys.js";
import { branches, joined, js, lines, NOTHING, when, type Code } from "../code/code.js";
import { ALWAYS, anyOf, truthy } from "../code/conditions.js";
import { asIsTest, coversKey, oneOf, setOf, writeEntry } from "../shared/shape-conditions.js";
import type { MappedField } from "./fields.js";
import type { Scope } from "./scope.js";
import { collect, inLoop, onlyChecks, take } from "./step.js";

// The keys that no field names: those of index signatures, and unknown ones.

/** A key that is spelled like a property must not replace it, even where the property is on another key. */
function reservedKeys(shape: ObjectShape): string[] {
  return [
    ...new Set([
      ...distinctKeys([...keysOf(shape), ...ignoredKeysOf(shape)]),
      ...(shape.memberNames ?? []),
      ...shape.fields.flatMap(({ name, role }) => (role === "property" ? [name] : [])),
    ]),
  ];
}

export function rejectUnknown(scope: Scope, shape: ObjectShape, fields: readonly MappedField[]): Code {
  if (shape.unknownKeys !== "reject" || isOpenEnded(shape)) return NOTHING;
  const known = setOf(scope.module, distinctKeys(keysOf(shape)), "knownKeys");
  const search = js`issues = mold.rejectUnknown(${scope.withRun(js`issues`, js`input`, known)});`;
  const showsPresence = ({ field, mayBeAbsent }: MappedField) =>
    field.source.kind === "key" && !field.isLazy && (mayBeAbsent || !mayBeMissing(field));
  if (!fields.every(showsPresence)) return search;

  // Counting is three times as fast as looking each key up, and the counts differ only if something is amiss.
  // `for…in` counts faster than `Object.keys`.
  const count = scope.locals.named("keyCount");
  const optional = fields
    .filter(({ mayBeAbsent }) => mayBeAbsent)
    .map(({ value }) => js`(${value} === undefined ? 0 : 1)`);
  return js`let ${count} = 0;
    for (const key in input) ${count}++;
    if (issues || ${count} !== ${joined([js`${fields.length - optional.length}`, ...optional], " + ")}) ${search}`;
}

export function keepUnknown(scope: Scope, shape: ObjectShape): Code {
  const isKept = shape.unknownKeys === "keep" && !isOpenEnded(shape) && shape.builder?.kind !== "argumentList";
  if (!isKept) return NOTHING;
  const known = setOf(scope.module, reservedKeys(shape), "knownKeys");
  return lines([
    js`mold.keepUnknown(result, input, ${known});`,
    when(scope.job.contested.has(shape), js`mold.knownKeys.set(result, ${known});`),
  ]);
}

/** A record that is mapped in place, and whose values need only a check, is sound without a look at its keys. */
export function passOwnRecord({ job, module }: Scope, shape: ObjectShape): Code {
  const [index] = shape.indexes;
  const test = index && job.inPlace.has(shape) ? asIsTest(module, index.value, js`item`) : undefined;
  return test ? js`if (Object.values(input).every((item) => ${test.holds})) return input;` : NOTHING;
}

/** `ownKeys` holds the input's keys. The entries go into `into`. */
export function mapIndexes(scope: Scope, shape: ObjectShape, ownKeys: Code, into: Code): Code {
  const { module } = scope;
  const known = distinctKeys(keysOf(shape));
  const ignored = distinctKeys(ignoredKeysOf(shape)).filter((key) => !known.includes(key));
  const shadowed = reservedKeys(shape).filter((key) => !known.includes(key) && !ignored.includes(key));
  const tests = shape.indexes.map((index) => ({ index, test: coversKey(module, index.key, js`key`) }));
  const general = tests.filter(({ test }) => test === ALWAYS);
  const specific = tests.filter(({ test }) => test !== ALWAYS);
  const raw = shape.indexes.length > 1 ? js`entry` : js`input[key]`;

  const unknown = {
    drop: NOTHING,
    keep: writeEntry(into, raw),
    reject: collect(scope, js`mold.unknownKey(issues, key)`),
  }[shape.unknownKeys];
  const entryOf = ({ index, test }: (typeof tests)[number]) =>
    mapEntry(scope, shape, index, raw, into, (test === ALWAYS ? general : specific).length > 1);
  const otherwise =
    general.length > 1
      ? lines(general.map((it) => js`{\n${entryOf(it)}\n}`))
      : general[0]
        ? entryOf(general[0])
        : unknown;
  // A key that several signatures cover must meet them all.
  const covered =
    specific.length > 1
      ? lines(specific.map((it) => branches([[it.test.holds, entryOf(it)]])))
      : specific[0] && entryOf(specific[0]);
  const clash = inLoop(scope, "", js`key`).fail(
    js`mold.unfit("duplicate_key", "a key that is not the name of a property", key)`,
  );
  return js`
    for (let index = 0; index < length; index++) {
      const key = ${ownKeys}[index];
      ${when(scope.variant.isPartial, js`if (given.has(key)) continue;`)}
      ${when(ignored.length > 0, branches([[oneOf(module, js`key`, ignored).holds, lines([when(shape.unknownKeys === "reject", unknown), js`continue;`])]]))}
      ${when(known.length > 0, js`if (${oneOf(module, js`key`, known, "knownKeys").holds}) continue;`)}
      ${when(shadowed.length > 0, branches([[oneOf(module, js`key`, shadowed).holds, lines([clash, js`continue;`])]]))}
      ${when(shape.indexes.length > 1, js`const entry = input[key];`)}
      ${covered ? branches([[anyOf(specific.map(({ test }) => test)).holds, covered]], otherwise) : otherwise}
    }`;
}

function mapEntry(
  scope: Scope,
  shape: ObjectShape,
  { key, value }: Index,
  raw: Code,
  into: Code,
  mayOverlap: boolean,
): Code {
  const tidyKey = scope.locals.named("checkedKey");
  const checkedKey =
    isConstrained(key) &&
    take(
      scope,
      key,
      tidyKey,
      coresOf(key)[0]?.kind === "number" ? js`+key` : js`key`,
      inLoop(scope, `${scope.label}Key`, js`key`),
    );
  return lines([
    checkedKey || NOTHING,
    take(scope, value, js`item`, raw, inLoop(scope, `${scope.label}Entry`, js`key`)),
    // An earlier signature may have mapped the same value, and kept other keys of it.
    key.members.some(tidies) && !scope.variant.isVerifying
      ? underTidyKey(scope, shape, tidyKey, into)
      : mayOverlap && !onlyChecks(scope, value)
        ? js`mold.setKey(${into}, key, mold.merge(item, mold.getKey(${into}, key)${when(scope.job.traits.recursive.has(value), js`, run`)}));`
        : writeEntry(into, js`item`),
  ]);
}

/** In `Record<string & ToLowerCase, T>`, two keys of the input may become one, or become a property's name. */
function underTidyKey(scope: Scope, shape: ObjectShape, key: Code, into: Code): Code {
  const isTaken = anyOf([truthy(js`Object.hasOwn(${into}, ${key})`), oneOf(scope.module, key, reservedKeys(shape))]);
  const clash = inLoop(scope, "", js`key`).fail(js`mold.repeatedKey("duplicate_key", key)`);
  const storing = branches([[isTaken.holds, clash]], js`mold.setKey(${into}, ${key}, item);`);
  return branches([[js`${key} !== undefined`, storing]]);
}
