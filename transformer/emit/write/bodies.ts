import { describe } from "../../model/describe.js";
import { essenceOf, isScalar, isUnixFormat } from "../../model/input-kinds.js";
import { plain, type BigIntShape, type DateShape, type SerializedShape } from "../../model/shapes.js";
import { runtimeFormsOf } from "../../model/written-unions.js";
import { js, lines, literal, member, NOTHING, when, type Code } from "../code/code.js";
import { ALWAYS, anyOf, type Test } from "../code/conditions.js";
import { fail, failType } from "../map/scope.js";
import { wholeInput } from "../map/step.js";
import { guarded } from "../map/user-code.js";
import { asIsTest } from "../shared/shape-conditions.js";
import { keyedBody, listBody, mapBody, tupleBody } from "./collections.js";
import { refuseOtherClasses } from "./exact-class.js";
import { objectBody } from "./objects.js";
import { checkScalar, returnScalar } from "./parts.js";
import { looksLike, unionBody } from "./unions.js";
import type { Writer } from "./writer.js";

/** The statements of a shape's write function. */
export function writeBody(writer: Writer): Code {
  const { shape } = writer;
  if (isScalar(shape)) {
    return lines([checkScalar(writer, shape, js`input`, wholeInput(writer)), returnScalar(writer, js`input`)]);
  }
  switch (shape.kind) {
    case "object":
      return objectBody(writer, shape);
    case "array":
    case "set":
      return listBody(writer, shape);
    case "tuple":
      return tupleBody(writer, shape);
    case "map":
      return mapBody(writer, shape);
    case "keyed":
      return keyedBody(writer, shape);
    case "value":
      return unionBody(writer, shape);
    case "prepared":
      // Only a `JsonText` is written otherwise than what it holds.
      return js`const result = ${writer.callForData(shape.inner, js`input`, writer.label)};
        if (result === undefined) return undefined;
        ${writer.returnData(js`JSON.stringify(result)`)}`;
    case "serialized":
      return serializedBody(writer, shape);
    case "date":
      return dateBody(writer, shape);
    case "bigint":
      return bigIntBody(writer, shape);
    case "url":
      return js`if (!mold.isInstance(input, URL)) ${failType("URL")}\n${writer.returnData(js`input.href`)}`;
    case "bytes":
      return js`if (!mold.isBytes(input)) ${failType(describe(shape))}
        ${writer.returnData(js`mold.writeBase64(input)`)}`;
    case "parameter":
      return writer.returnData(js`mold.writeWith(${writer.module.reference(shape.mapper)}, input)`);
    case "anything": {
      const test = asIsTest(writer.module, shape, js`input`) as Test;
      return lines([
        when(test !== ALWAYS, js`if (${test.fails}) ${failType(describe(shape))}`),
        writer.returnData(js`mold.toData(input, run)`),
      ]);
    }
    case "member":
      // No constraint is checked in writing.
      return js`return ${writer.call(shape.core, js`input`, writer.label)};`;
    case "string":
    case "number":
    case "boolean":
    case "literal":
    case "template":
    case "casing":
    case "function":
    case "instance":
    case "converted":
      // These are scalars, or have been refused.
      throw new Error(`typemold: no writer for ${shape.kind}`);
  }
}

function dateBody(writer: Writer, { formats: [format = "iso"] }: DateShape): Code {
  if (isUnixFormat(format)) {
    const time = format === "unix" ? js`result / 1000` : js`result`;
    return js`const result = mold.timeOf(input);
      if (result === undefined) return undefined;
      ${writer.returnData(time)}`;
  }
  if (format === "iso") return writer.returnData(js`mold.writeIsoDate(input)`);
  return js`if (mold.timeOf(input) === undefined) return undefined;
    ${writer.returnData(js`mold.writeDatePattern(input, ${format}) ?? mold.outsidePattern(input, ${format})`)}`;
}

function bigIntBody(writer: Writer, { only }: BigIntShape): Code {
  const unfit = js`mold.unfit("invalid_value", ${`${only}n`}, input, ${literal({ choices: [String(only)] })})`;
  return lines([
    only === undefined ? NOTHING : js`if (input !== ${only}) ${fail(unfit)}`,
    writer.returnData(js`mold.writeBigInt(input)`),
  ]);
}

function serializedBody(writer: Writer, shape: SerializedShape): Code {
  const { module } = writer;
  const how = shape.writer;
  if (how.kind === "none") return fail(js`mold.unfit("invalid_type", "a value with a form in JSON", input)`);
  const replacement =
    how.kind === "call"
      ? js`${module.reference(how.callee)}(input)`
      : how.kind === "toJSON"
        ? js`input.toJSON()`
        : member(js`input`, how.name);
  // A union may be only trying this member, and the user's function must not meet a value of another.
  const isExpected = anyOf(runtimeFormsOf(plain(shape)).map(({ seenAs }) => looksLike(module, seenAs, js`input`)));
  return lines([
    when(isExpected !== ALWAYS, js`if (${isExpected.fails}) ${failType(shape.name)}`),
    refuseOtherClasses(writer, essenceOf(shape.subject)),
    js`let result;`,
    guarded(writer, js`result = ${replacement};`, shape.name),
    js`return ${writer.call(shape.inner, js`result`, `${writer.label}Wire`)};`,
  ]);
}
