import { isUnixFormat } from "../../model/input-kinds.js";
import type { BigIntShape, BytesShape, DateShape } from "../../model/shapes.js";
import { branches, joined, js, lines, literal, when, type Code } from "../code/code.js";
import { globalInstanceTest } from "../shared/shape-conditions.js";
import { failType, type Scope } from "./scope.js";

const FORMAT_NAMES: Readonly<Record<string, string>> = {
  iso: "an ISO 8601 date",
  unix: "a Unix time in seconds",
  "unix-ms": "a Unix time in milliseconds",
};

export function dateBody(scope: Scope, shape: DateShape): Code {
  const { formats, coerce } = shape;
  if (formats.length === 0)
    return js`return mold.isDateObject(input) ? mold.copyDate(input) && input : mold.failType("Date", input);`;
  const expected = formats.map((format) => FORMAT_NAMES[format] ?? `a date like ${format}`).join(" or ");
  const fromUnix = (format: string, time: Code) => js`mold.fromUnixTime(${time}, ${format === "unix" ? 1000 : 1})`;
  const fromText = formats.flatMap((format) => {
    if (isUnixFormat(format)) return coerce ? [fromUnix(format, js`mold.textToNumber(input)`)] : [];
    return [format === "iso" ? js`mold.readIsoDate(input)` : js`mold.readDatePattern(input, ${format})`];
  });
  const fromNumber = formats.filter(isUnixFormat).map((format) => fromUnix(format, js`input`));
  const refusal = js`mold.fail(mold.unfit("invalid_format", ${expected}, input, { format: "date" }))`;
  const attempt = (type: string, readings: readonly Code[]) =>
    when(
      readings.length > 0,
      js`if (typeof input === ${type}) return ${scope.finish(shape, joined([...readings, refusal], " ?? "))};`,
    );
  return lines([
    attempt("string", fromText),
    attempt("number", fromNumber),
    js`if (mold.isDateObject(input)) return ${scope.finish(shape, js`mold.copyDate(input)`)};`,
    failType(formats.join() === "iso" ? "Date" : expected),
  ]);
}

export function bigIntBody({ only }: BigIntShape): Code {
  if (only === undefined) return js`return mold.toBigInt(input);`;
  const unfit = js`mold.unfit("invalid_value", ${`${only}n`}, input, ${literal({ choices: [String(only)] })})`;
  return js`const result = mold.toBigInt(input);
    return result === undefined || result === ${only} ? result : mold.fail(${unfit});`;
}

export function bytesBody({ isBuffer }: BytesShape): Code {
  const refusal = js`mold.fail(mold.unfit("invalid_format", "base64", input, { format: "base64" }))`;
  if (isBuffer) {
    return js`if (${globalInstanceTest(js`Buffer`, js`input`).holds}) return input;
      if (typeof Buffer !== "function" || (typeof input !== "string" && !mold.isBytes(input))) ${failType("Buffer")}
      const result = typeof input === "string" ? mold.readBase64(input) : new Uint8Array(input);
      return result ? Buffer.from(result.buffer) : ${refusal};`;
  }
  return lines([
    branches([[js`typeof input === "string"`, js`return mold.readBase64(input) ?? ${refusal};`]]),
    js`if (mold.isBytes(input)) return new Uint8Array(input);`,
    failType("Uint8Array"),
  ]);
}
