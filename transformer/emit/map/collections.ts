import { MAX_COLLISIONS } from "../../../runtime/values/collisions.js";
import { objectKeysFor, scalarKindOf, takes, type InputKind } from "../../model/input-kinds.js";
import {
  coresOf,
  isIterableList,
  type Core,
  type KeyedShape,
  type ListShape,
  type MapShape,
  type Member,
  type TupleShape,
  type Value,
} from "../../model/shapes.js";
import { keysOf, objectsIn } from "../../model/wire-keys.js";
import { branches, commas, js, lines, member, NOTHING, when, type Code } from "../code/code.js";
import { anyOf, NEVER_TRUE } from "../code/conditions.js";
import { asIsTest, kindTest, writeEntry } from "../shared/shape-conditions.js";
import { fail, failType, type Scope } from "./scope.js";
import { collect, inLoop, step, take, wholeInput, type Target } from "./step.js";
import { tidies } from "../../model/value.js";

/** A longer array is grown as it is filled, as it may be all holes. `new Array(0)` would reserve room for nothing. */
const PREALLOCATED_LENGTH = 65536;

/** An array for `length` items. One that is grown keeps room for 16 more. */
export const NEW_LIST = js`length === 0 || length > ${PREALLOCATED_LENGTH} ? [] : new Array(length)`;

function finishOrFail(scope: Scope, shape: { readonly freeze: boolean }): Code {
  return js`return issues ? mold.fail(issues) : ${scope.finish(shape, js`result`)};`;
}

/** Ends the work before `result` takes one key too many of those that engines hash alike. */
function refuseCollisions(shape: Value, key: Code, length: Code): Code {
  const hashesWell = (it: Core) =>
    ["literal", "object", "date"].includes(it.kind) || ["number", "boolean"].includes(scalarKindOf(it) ?? "");
  return when(
    !coresOf(shape).every(hashesWell),
    js`if (${length} > ${MAX_COLLISIONS} && mold.collides(result, ${key})) ${fail(js`mold.tooManyCollisions(issues)`)}`,
  );
}

/** Holes are faults, and so end the work, unless the items may be `undefined`. */
export function refuseHoles(element: Value, items: Code, refuse: (faults: Code) => Code): Code {
  return when(
    takes(element, "undefined"),
    js`if (length > ${PREALLOCATED_LENGTH} && mold.isMostlyHoles(${items})) ${refuse(js`mold.tooSparse(${items})`)}`,
  );
}

export function listBody(scope: Scope, shape: ListShape): Code {
  const isSet = shape.kind === "set";
  const items = isSet || shape.isIterable ? scope.locals.named("items") : js`input`;
  return js`
    ${when(isSet, js`const ${items} = mold.isSet(input) ? Array.from(input) : input;`)}
    ${when(shape.isIterable, js`const ${items} = mold.listOf(input);`)}
    if (!Array.isArray(${items})) ${failType("array")}
    const length = ${items}.length;
    ${scope.job.limits(shape, js`length`, fail)}
    ${refuseHoles(shape.element, items, fail)}
    const result = ${isSet ? js`new Set()` : NEW_LIST};
    let issues;
    for (let index = 0; index < length; index++) {
      ${take(scope, shape.element, js`item`, js`${items}[index]`, inLoop(scope, `${scope.label}Item`, js`index`))}
      ${when(isSet, refuseCollisions(shape.element, js`item`, js`length`))}
      ${isSet ? js`result.add(item);` : js`result[index] = item;`}
    }
    ${finishOrFail(scope, shape)}`;
}

/** In a union with an `Iterable`, a `Set` or a generator that no other member takes goes the way of an array. */
export function iterableAsArray(members: readonly Member[], isTaken: (kind: InputKind) => boolean): Code {
  if (!members.some(isIterableList)) return NOTHING;
  const others = anyOf((["Uint8Array", "Map", "Set"] as const).filter(isTaken).map((it) => kindTest(it, js`input`)));
  return js`${when(others !== NEVER_TRUE, js`if (${others.fails}) `)}input = mold.listOf(input);`;
}

export function lengthRange({
  leading,
  required,
  rest,
  trailing,
}: Pick<TupleShape, "leading" | "required" | "rest" | "trailing">): {
  min: number;
  max: number;
  isWrong: Code | undefined;
} {
  const [min, max] = [required + trailing.length, rest ? Infinity : leading.length];
  if (min === max) return { min, max, isWrong: js`length !== ${min}` };
  const bounds = [when(min > 0, js`length < ${min}`), when(!rest, js`length > ${max}`)].filter((it) => !it.isEmpty);
  return { min, max, isWrong: bounds.length > 1 ? js`${bounds[0]} || ${bounds[1]}` : bounds[0] };
}

export function tupleBody(scope: Scope, shape: TupleShape): Code {
  const { leading, required, rest, trailing } = shape;
  const { min, max, isWrong } = lengthRange(shape);
  const values: Code[] = [];
  const element = (part: Value, position: Code) => {
    const value = scope.locals.named(`item${values.length}`);
    const looped = inLoop(scope, `${scope.label}${values.length}`, position);
    const report = (faults: Code) => js`issues = mold.atEntry(issues, ${position}, ${faults});`;
    values.push(value);
    return {
      value,
      code: take(
        scope,
        part,
        value,
        js`input[${position}]`,
        scope.job.traits.unbounded.has(part) ? looped : { ...looped, fail: report },
      ),
    };
  };
  const append = ({ value, code }: ReturnType<typeof element>) => lines([code, js`result.push(${value});`]);

  const first = leading.slice(0, required).map((part, i) => element(part, js`${i}`));
  const end = trailing.length > 0 ? js`length - ${trailing.length}` : js`length`;
  const loop =
    rest &&
    js`
    ${refuseHoles(rest, js`input`, fail)}
    for (let index = ${leading.length}; index < ${end}; index++) {
      ${take(scope, rest, js`item`, js`input[index]`, inLoop(scope, `${scope.label}Item`, js`index`))}
      result.push(item);
    }`;
  return js`
    if (!Array.isArray(input)) ${failType("array")}
    const length = input.length;
    ${isWrong ? js`if (${isWrong}) ${fail(js`mold.wrongLength(length, ${min}, ${max})`)}` : NOTHING}
    ${scope.job.limits(shape, js`length`, fail)}
    let issues;
    ${first.map(({ code }) => code)}
    const result = [${commas(first.map(({ value }) => value))}];
    ${leading.slice(required).map((part, i) => branches([[js`length > ${required + i}`, append(element(part, js`${required + i}`))]]))}
    ${loop ?? NOTHING}
    ${trailing.map((part, i) => append(element(part, js`length - ${trailing.length - i}`)))}
    ${finishOrFail(scope, shape)}`;
}

export function mapEntriesBody(scope: Scope, shape: MapShape): Code {
  const pairs = scope.locals.named("pairs");
  const keys = objectKeysFor(shape.key);
  const sideOf = (side: 0 | 1, hint: string): Target => {
    const path = js`mold.pairPath(input, index, entry[0], ${side})`;
    const report = (faults: Code) => collect(scope, js`mold.atPath(issues, ${path}, ${faults})`);
    return { hint: scope.label + hint, path: [js`...${path}`], fail: report };
  };
  const notPair = js`Array.isArray(entry) ? mold.wrongLength(entry.length, 2, 2) : mold.wrongType("a [key, value] pair", entry)`;
  return js`
    const ${pairs} = mold.toPairs(${commas([js`input`, when(keys, js`${keys}`)])});
    if (!${pairs}) ${failType(keys ? "object or array of pairs" : "array of pairs")}
    const length = ${pairs}.length;
    ${scope.job.limits(shape, js`length`, fail)}
    const result = new Map();
    let issues;
    for (let index = 0; index < length; index++) {
      const entry = ${pairs}[index];
      if (!Array.isArray(entry) || entry.length !== 2) {
        ${inLoop(scope, "", js`index`).fail(notPair)}
        continue;
      }
      ${take(scope, shape.key, js`key`, js`entry[0]`, sideOf(0, "Key"))}
      ${refuseCollisions(shape.key, js`key`, js`length`)}
      if (key !== undefined && result.has(key)) {
        ${sideOf(0, "").fail(js`mold.repeatedKey("duplicate_key", key)`)}
      }
      ${take(scope, shape.value, js`item`, js`entry[1]`, sideOf(1, "Value"))}
      result.set(key, item);
    }
    ${finishOrFail(scope, shape)}`;
}

export function keyedBody(scope: Scope, shape: KeyedShape): Code {
  const items = scope.locals.named("items");
  const list = take(scope, shape.list, items, js`input`, wholeInput(scope));
  if (scope.variant.isProbe) return lines([list, js`return ${items};`]);

  const keys = objectsIn(shape.list.element)
    .flatMap(keysOf)
    .filter(({ field }) => field.name === shape.property);
  const path = js`[index, ${keys[0]?.key ?? shape.property}]`;
  const hide = keys.some(({ field }) => field.shape.isSecret);
  const report = (faults: Code) =>
    collect(scope, js`mold.atPath(issues, ${path}, ${hide ? js`mold.conceal(${faults})` : faults})`);
  const isMap = shape.into === "map";
  // A record's keys are text, whatever the property's type.
  const isText = !isMap && shape.key.members.every((it) => scalarKindOf(it) === "string");
  const key = member(js`item`, shape.property);
  return js`
    ${list}
    const result = ${isMap ? js`new Map()` : js`{}`};
    let issues;
    for (let index = 0; index < ${items}.length; index++) {
      const item = ${items}[index];
      let key = ${isText ? js`String(${key})` : key};
      ${when(shape.key.members.some(tidies) || asIsTest(scope.module, shape.key, js`key`), step(scope, shape.key, js`key`, { hint: `${scope.label}Key`, fail: report }))}
      ${refuseCollisions(shape.key, js`key`, js`${items}.length`)}
      if (${isMap ? js`result.has(key)` : js`Object.hasOwn(result, key)`}) {
        ${report(js`mold.repeatedKey("not_unique", key)`)}
      }
      ${isMap ? js`result.set(key, item);` : writeEntry(js`result`, js`item`)}
    }
    ${finishOrFail(scope, shape)}`;
}
