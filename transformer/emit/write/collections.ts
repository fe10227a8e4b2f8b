import { scalarKindOf } from "../../model/input-kinds.js";
import {
  separatorOf,
  type KeyedShape,
  type ListShape,
  type MapShape,
  type TupleShape,
  type Value,
} from "../../model/shapes.js";
import { branches, js, lines, NOTHING, when, type Code } from "../code/code.js";
import { equals, type Test } from "../code/conditions.js";
import { lengthRange, NEW_LIST } from "../map/collections.js";
import { fail, failType } from "../map/scope.js";
import { collect, inLoop, type Target } from "../map/step.js";
import { comma, finish, put, putPart } from "./output.js";
import { writePart, type Part } from "./parts.js";
import type { Writer } from "./writer.js";

const AT_START = equals(js`index`, js`0`);

/** Declares what a list is gathered in. */
function open(writer: Writer): Code {
  if (writer.hasOutput) return js`${put(writer, ["["])}\nlet issues;`;
  return js`const result = ${NEW_LIST};\nlet issues;`;
}

function close(writer: Writer): Code {
  const separator = writer.value.members.map(separatorOf)[0];
  if (separator) return js`return issues ? mold.fail(issues) : mold.joinItems(result, ${separator});`;
  if (writer.hasOutput) return finish(writer, ["]"]);
  return js`return issues ? mold.fail(issues) : result;`;
}

/** Writes one item, and adds it to the list. */
function item(writer: Writer, shape: Value, value: Code, source: Code, position: Code, isFirst: Test | boolean): Code {
  const target = inLoop(writer, `${writer.label}Item`, position);
  const part: Part = { shape, value, source, target, undefinedIs: "refused" };
  if (writer.hasOutput) return putPart(writer, part, [comma(writer, isFirst)]);
  return lines([writePart(writer, part), js`result[${position}] = ${value};`]);
}

export function listBody(writer: Writer, shape: ListShape): Code {
  const isSet = shape.kind === "set";
  const items = isSet ? writer.locals.named("items") : js`input`;
  return js`
    ${when(shape.isIterable, js`input = mold.listOf(input);`)}
    ${isSet ? js`if (!mold.isSet(input)) ${failType("Set")}` : js`if (!Array.isArray(input)) ${failType("array")}`}
    ${when(isSet, js`const ${items} = Array.from(input);`)}
    ${writeItems(writer, shape, items)}`;
}

/** `items` may be a copy. The limits look at `input`, which is what shows when a value repeats itself. */
function writeItems(writer: Writer, shape: ListShape, items: Code): Code {
  return js`const length = ${items}.length;
    ${writer.job.limits(shape, js`length`, fail)}
    ${open(writer)}
    for (let index = 0; index < length; index++) {
      ${item(writer, shape.element, js`item`, js`${items}[index]`, js`index`, AT_START)}
    }
    ${close(writer)}`;
}

export function tupleBody(writer: Writer, shape: TupleShape): Code {
  const { leading, required, rest, trailing } = shape;
  const { min, max, isWrong } = lengthRange(shape);
  const at = (part: Value, position: Code, isFirst: Test | boolean) =>
    item(writer, part, writer.locals.named("element"), js`input[${position}]`, position, isFirst);
  const end = trailing.length > 0 ? js`length - ${trailing.length}` : js`length`;
  const hasOptional = required < leading.length;
  // Optional elements at the end that are `undefined` are absent, as optional properties are.
  const trim = js`while (length > ${required} && length <= ${leading.length} && input[length - 1] === undefined) length--;`;
  const loop =
    rest &&
    js`for (let index = ${leading.length}; index < ${end}; index++) {
      ${item(writer, rest, js`item`, js`input[index]`, js`index`, leading.length === 0 && AT_START)}
    }`;
  return js`
    if (!Array.isArray(input)) ${failType("array")}
    ${hasOptional ? js`let` : js`const`} length = input.length;
    ${isWrong ? js`if (${isWrong}) ${fail(js`mold.wrongLength(length, ${min}, ${max})`)}` : NOTHING}
    ${when(hasOptional, trim)}
    ${writer.job.limits(shape, js`length`, fail)}
    ${open(writer)}
    ${leading.map((part, i) => {
      const code = at(part, js`${i}`, i === 0);
      return i < required ? code : branches([[js`length > ${i}`, code]]);
    })}
    ${loop ?? NOTHING}
    ${trailing.map((part, i) =>
      at(
        part,
        js`length - ${trailing.length - i}`,
        leading.length + i === 0 && equals(js`length`, js`${trailing.length}`),
      ),
    )}
    ${close(writer)}`;
}

/** Where keys may be both strings and numbers, an object could not tell `1` from `"1"`. */
export function isWrittenAsObject({ key }: MapShape): boolean {
  const kinds = new Set(key.members.map(scalarKindOf));
  return kinds.size === 1 && (kinds.has("string") || kinds.has("number"));
}

export function mapBody(writer: Writer, shape: MapShape): Code {
  const isObject = isWrittenAsObject(shape);
  const side = (part: Value, value: Code, position: 0 | 1) => {
    const path = js`mold.pairPath(input, index, entry[0], ${position})`;
    const target: Target = {
      hint: writer.label + (position === 0 ? "Key" : "Value"),
      fail: (faults) => collect(writer, js`mold.atPath(issues, ${path}, ${faults})`),
    };
    return writePart(writer, { shape: part, value, source: js`entry[${position}]`, target, undefinedIs: "refused" });
  };
  const add = isObject ? js`mold.setKey(result, key, item);` : js`result.push([key, item]);`;
  return js`
    if (!mold.isMap(input)) ${failType("Map")}
    ${writer.job.limits(shape, js`input.size`, fail)}
    const result = ${isObject ? js`{}` : js`[]`};
    let issues;
    let index = 0;
    for (const entry of Array.from(input)) {
      ${side(shape.key, js`key`, 0)}
      ${side(shape.value, js`item`, 1)}
      if (!issues) ${add}
      index++;
    }
    ${close(writer)}`;
}

export function keyedBody(writer: Writer, { into, property, list }: KeyedShape): Code {
  const items = writer.locals.named("items");
  return js`const ${items} = mold.keyedItems(input, ${into}, ${property});
    if (!${items}) return undefined;
    ${writeItems(writer, list, items)}`;
}
