import { essenceOf } from "../../model/input-kinds.js";
import type { CasingShape, Shape, TemplateShape } from "../../model/shapes.js";
import { js, lines, NOTHING, when, type Code } from "../code/code.js";
import { allOf, ALWAYS, anyOf, equals, NEVER_TRUE, truthy, type Test } from "../code/conditions.js";
import { Locals, type Module } from "../code/module.js";
import { ruleTest } from "./rules.js";

/** Whether a string is one that the compiler would accept as a literal of this template, casing or part of one. */
export function textTest(module: Module, shape: Shape, text: Code): Test {
  switch (shape.kind) {
    case "string":
    case "anything":
      return ALWAYS;
    case "number":
      return truthy(js`mold.isNumberText(${text})`);
    case "bigint":
      return shape.only === undefined
        ? truthy(js`mold.isBigIntText(${text})`)
        : equals(text, js`${String(shape.only)}`);
    case "literal":
      return equals(text, js`${String(shape.value)}`);
    case "boolean":
      return anyOf([equals(text, js`"true"`), equals(text, js`"false"`)]);
    case "value":
      return anyOf(shape.members.map((member) => textTest(module, member, text)));
    case "member": {
      const value =
        shape.core.kind === "number"
          ? js`+${text}`
          : shape.core.kind === "bigint"
            ? js`mold.bigIntOfText(${text})`
            : text;
      return allOf([textTest(module, shape.core, text), ...shape.rules.map((rule) => ruleTest(module, rule, value))]);
    }
    case "casing":
      return casingTest(module, shape, text);
    case "template":
      return truthy(
        js`${module.define(shape, "matches", "matchesTemplate", () => templateMatcher(module, shape))}(${text})`,
      );
    case "function":
    case "url":
    case "bytes":
    case "date":
    case "instance":
    case "parameter":
    case "array":
    case "set":
    case "tuple":
    case "map":
    case "object":
    case "keyed":
    case "prepared":
    case "converted":
    case "serialized":
      return NEVER_TRUE;
  }
}

const CASINGS: Record<CasingShape["casing"], (text: Code) => Code> = {
  Uppercase: (text) => js`${text}.toUpperCase()`,
  Lowercase: (text) => js`${text}.toLowerCase()`,
  Capitalize: (text) => js`(${text}.charAt(0).toUpperCase() + ${text}.slice(1))`,
  Uncapitalize: (text) => js`(${text}.charAt(0).toLowerCase() + ${text}.slice(1))`,
};

/** The text must come through all the casings unchanged, the innermost first. */
function casingTest(module: Module, shape: CasingShape, text: Code): Test {
  const casings: CasingShape["casing"][] = [];
  let inner: Shape = shape;
  for (; inner.kind === "casing"; inner = essenceOf(inner.inner)) casings.unshift(inner.casing);
  const cased = casings.reduce((code, casing) => CASINGS[casing](code), text);
  return allOf([equals(text, cased), textTest(module, inner, text)]);
}

/**
 * The compiler never backtracks: it takes off the first and last texts, and ends each hole at the first match of the
 * text after it, or after one character where two holes touch. A regular expression would accept more, and more slowly.
 */
function templateMatcher(module: Module, { texts, holes }: TemplateShape): Code {
  const locals = new Locals(module);
  const [prefix = "", suffix = ""] = [texts[0], texts.at(-1)];
  const ends = allOf([
    prefix && suffix
      ? {
          holds: js`text.length >= ${prefix.length + suffix.length}`,
          fails: js`text.length < ${prefix.length + suffix.length}`,
        }
      : ALWAYS,
    prefix ? truthy(js`text.startsWith(${prefix})`) : ALWAYS,
    suffix ? truthy(js`text.endsWith(${suffix})`) : ALWAYS,
  ]);
  const last = suffix ? js`text.length - ${suffix.length}` : js`text.length`;
  let start = js`${prefix.length}`;
  const steps = holes.map((hole, i) => {
    const isLast = i === holes.length - 1;
    const delimiter = texts[i + 1] ?? "";
    const end = isLast ? last : locals.named("end");
    const search = delimiter
      ? js`const ${end} = text.indexOf(${delimiter}, ${start});\nif (${end} < 0 || ${end} + ${delimiter.length} > ${last}) return false;`
      : js`const ${end} = ${start} + 1;\nif (${end} > ${last}) return false;`;
    const part = locals.named("part");
    const test = textTest(module, hole, part);
    const check =
      test === ALWAYS ? NOTHING : js`const ${part} = text.slice(${start}, ${end});\nif (${test.fails}) return false;`;
    start = delimiter ? js`${end} + ${delimiter.length}` : end;
    return lines([when(!isLast, search), check]);
  });
  return js`(text) {
    ${when(ends !== ALWAYS, js`if (${ends.fails}) return false;`)}
    ${steps}
    return true;
  }`;
}
