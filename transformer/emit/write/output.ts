import { isScalar, mayGiveUndefined, scalarKindOf } from "../../model/input-kinds.js";
import { coresOf, type Value } from "../../model/shapes.js";
import { branches, Code, js, lines, when } from "../code/code.js";
import type { Test } from "../code/conditions.js";
import { FAIL_ON_ISSUES, type Target } from "../map/step.js";
import { withoutBlanks, writePart, type Part } from "./parts.js";
import { isPutDirectly } from "./direct-shapes.js";
import type { Writer } from "./writer.js";

// The statements of a function that puts its JSON in an output. The checks are those of the form that gives data.

/** JSON that is known at build time, or a statement that writes some. */
export type Fragment = string | Code;

function mergeTexts(fragments: readonly Fragment[]): Fragment[] {
  const merged: Fragment[] = [];
  for (const fragment of fragments) {
    const last = merged.at(-1);
    if (typeof fragment === "string" && typeof last === "string") merged[merged.length - 1] = last + fragment;
    else if (fragment !== "") merged.push(fragment);
  }
  return merged;
}

/** The statements for `fragments`. Neighbouring texts become one. */
export function put(writer: Writer, fragments: readonly Fragment[]): Code {
  return lines(mergeTexts(fragments).map((it) => (it instanceof Code ? it : putText(writer.output, it))));
}

function putText(output: Code, text: string): Code {
  if (/[^ -~]/.test(text)) return js`${output}.json(${text});`;
  const calls = (text.match(/.{1,16}/g) ?? []).map((part) =>
    part.length > 8
      ? js`${output}.put16(${part}, ${wordOf(part.slice(0, 8))}, ${wordOf(part.slice(8))});`
      : js`${output}.put8(${part}, ${wordOf(part)});`,
  );
  return lines(calls);
}

/** The shortest number whose bytes begin with those of `text`. No ASCII spells `NaN`, whose bytes an engine may change. */
function wordOf(text: string): number {
  const view = new DataView(new ArrayBuffer(8));
  const codes = Array.from(text, (character) => character.charCodeAt(0));
  // The middle of the range of such numbers can be rounded furthest.
  [...codes, 0x80].slice(0, 8).forEach((code, i) => view.setUint8(i, code));
  const exact = view.getFloat64(0);
  for (let digits = 1; digits < 17; digits++) {
    view.setFloat64(0, Number(exact.toPrecision(digits)));
    if (codes.every((code, i) => view.getUint8(i) === code)) return view.getFloat64(0);
  }
  return exact;
}

/** Ends a function that has gathered `issues`. */
export function finish(writer: Writer, fragments: readonly Fragment[]): Code {
  return lines([FAIL_ON_ISSUES, put(writer, fragments), js`return true;`]);
}

export function comma(writer: Writer, isFirst: Test | boolean): Fragment {
  if (typeof isFirst === "boolean") return isFirst ? "" : ",";
  return js`if (${isFirst.fails}) ${put(writer, [","])}`;
}

/** The same, where the variable `isFirst` keeps track. */
export function commaByFlag(writer: Writer, isFirst: Code): Fragment {
  return js`if (${isFirst}) ${isFirst} = false;\nelse ${put(writer, [","])}`;
}

/** What comes before the value of the entry under `key`. */
export function entryStart(writer: Writer, isFirst: Code): Fragment[] {
  return [commaByFlag(writer, isFirst), '"', js`${writer.output}.key(key);`, '":'];
}

/** The JSON of a variable that `writePart` has filled, and that is not `undefined`. */
export function outputFragmentsOf({ output }: Writer, shape: Value, value: Code): Fragment[] {
  if (!isScalar(shape)) return [js`${output}.data(${value});`];
  const members = coresOf(shape).filter((member) => scalarKindOf(member) !== "undefined");
  const [first] = members;
  if (first?.kind === "literal" && members.length === 1) return [JSON.stringify(first.value)];
  const areAll = (kind: string) => members.length > 0 && members.every((member) => scalarKindOf(member) === kind);
  if (areAll("string")) return ['"', js`${output}.characters(${value});`, '"'];
  return [areAll("number") ? js`${output}.number(${value});` : js`${output}.scalar(${value});`];
}

/** Checks and writes the variable `value`, which is not absent, by way of its shape's own function. */
export function putByCall(writer: Writer, shape: Value, value: Code, target: Target): Code {
  const { blanks, written } = withoutBlanks(shape);
  const isNull = blanks.some((blank) => scalarKindOf(blank) === "null");
  return branches([
    ...(isNull ? [[js`${value} === null`, put(writer, ["null"])] as const] : []),
    [js`!${writer.call(written, value, target.hint)}`, target.fail(js`mold.caught()`)],
  ]);
}

/** Checks an item or an entry, and writes it after `lead`. An entry that is `undefined` is left out. */
export function putPart(writer: Writer, part: Part, lead: readonly Fragment[]): Code {
  const { shape, value, source, target, undefinedIs } = part;
  if (!mayGiveUndefined(shape) && isPutDirectly(withoutBlanks(shape).written))
    return lines([js`const ${value} = ${source};`, put(writer, lead), putByCall(writer, shape, value, target)]);
  return lines([
    writePart(writer, part),
    when(undefinedIs !== "refused" && mayGiveUndefined(shape), js`if (${value} === undefined) continue;`),
    ifFaultless(put(writer, [...lead, ...outputFragmentsOf(writer, shape, value)])),
  ]);
}

/** A value that has failed its check must not reach the output. */
export function ifFaultless(code: Code): Code {
  return when(!code.isEmpty, branches([[js`!issues`, code]]));
}
