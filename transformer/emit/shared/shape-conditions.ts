import { essenceOf, isCoerced, type InputKind } from "../../model/input-kinds.js";
import { coresOf, type Literal, type Member, type Reference, type Shape, type Value } from "../../model/shapes.js";
import { block, joined, js, literal, member, type Code } from "../code/code.js";
import {
  allOf,
  ALWAYS,
  anyOf,
  equals,
  hasType,
  isArray,
  isInstance,
  isNullish,
  isObject,
  not,
  truthy,
  type Test,
} from "../code/conditions.js";
import type { Module } from "../code/module.js";
import { ruleTest } from "./rules.js";
import { textTest } from "./text-conditions.js";

/** Up to here, comparing one by one beats a `Set`. */
const COMPARED_CHOICES = 12;

export function oneOf(module: Module, value: Code, choices: readonly Literal[], hint = "choices"): Test {
  if (choices.length > COMPARED_CHOICES) return truthy(js`${setOf(module, choices, hint)}.has(${value})`);
  return anyOf(choices.map((choice) => equals(value, js`${choice}`)));
}

export function setOf(module: Module, values: readonly Literal[], hint: string): Code {
  return module.table(hint, js`new Set(${literal(values)})`);
}

/** For a shape that takes its input as it is, and runs none of the user's code: whether `value` fits. */
export function asIsTest(module: Module, shape: Shape, value: Code): Test | undefined {
  switch (shape.kind) {
    case "anything":
      if (shape.except !== "primitives") return shape.except === "nothing" ? ALWAYS : not(isNullish(value));
      return anyOf([allOf([hasType(value, "object"), not(equals(value, js`null`))]), hasType(value, "function")]);
    case "string":
    case "boolean":
    case "function":
      return hasType(value, shape.kind);
    case "number":
      if (!module.parsesText) return truthy(js`Number.isFinite(${value})`);
      return allOf([
        hasType(value, "number"),
        anyOf([truthy(js`(Math.abs(${value}) < 2 ** 53)`), truthy(js`mold.isFaithful(${value})`)]),
      ]);
    case "literal":
      return equals(value, js`${shape.value}`);
    case "template":
    case "casing":
      return allOf([hasType(value, "string"), textTest(module, shape, value)]);
    case "instance": {
      const type = module.reference(shape.class);
      if (shape.class.kind === "global") return globalInstanceTest(type, value);
      // A package may declare a value that it does not export. The test by methods allows for that itself.
      return allOf([
        shape.class.kind === "import" && !shape.class.methods ? hasType(type, "function") : ALWAYS,
        instanceTest(module, shape.class, value),
      ]);
    }
    case "member": {
      const { core, rules } = shape;
      const own = rules.some(({ kind }) => kind === "check" || kind === "meets" || kind === "tidy")
        ? undefined
        : asIsTest(module, core, value);
      const isImplied = rules[0]?.kind === "integer";
      return own && allOf([isImplied ? ALWAYS : own, ...rules.map((rule) => ruleTest(module, rule, value))]);
    }
    case "value":
      return isCoerced(shape) ? undefined : anyAsIs(module, shape.members, value);
    case "url":
    case "bytes":
    case "bigint":
    case "date":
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
      return undefined;
  }
}

/** The types may declare a class that this runtime lacks, such as the DOM's on a server. */
export function globalInstanceTest(type: Code, value: Code): Test {
  return allOf([hasType(type, "function"), truthy(js`mold.isInstance(${value}, ${type})`)]);
}

export function anyAsIs(module: Module, members: readonly Member[], value: Code): Test | undefined {
  const essences = members.map(essenceOf);
  const tests = essences.filter(({ kind }) => kind !== "literal").map((it) => asIsTest(module, it, value));
  const choices = essences.flatMap((it) => (it.kind === "literal" ? [it.value] : []));
  return tests.every((test) => test !== undefined) ? anyOf([...tests, oneOf(module, value, choices)]) : undefined;
}

export function kindTest(kind: InputKind, value: Code): Test {
  switch (kind) {
    case "null":
      return equals(value, js`null`);
    case "undefined":
      return equals(value, js`undefined`);
    case "array":
      return isArray(value);
    case "object":
      return isObject(value);
    case "Date":
      return truthy(js`mold.isDateObject(${value})`);
    case "URL":
      return truthy(js`mold.isInstance(${value}, URL)`);
    case "Uint8Array":
      return truthy(js`mold.isBytes(${value})`);
    case "Map":
      return truthy(js`mold.isMap(${value})`);
    case "Set":
      return truthy(js`mold.isSet(${value})`);
    case "string":
    case "number":
    case "boolean":
    case "bigint":
    case "function":
      return hasType(value, kind);
  }
}

/** Whether an index signature with this key type covers `key`. A constraint on it is a matter for later. */
export function coversKey(module: Module, shape: Value, key: Code): Test {
  return anyOf(
    coresOf(shape).map((core) =>
      core.kind === "number" ? truthy(js`mold.isNumberKey(${key})`) : textTest(module, core, key),
    ),
  );
}

/** Reads a key of an object. Only the names that `Object.prototype` has pay for an own-property check. */
export function readKey(owner: Code, key: string | number): Code {
  if (typeof key === "number" || !(key in Object.prototype)) return member(owner, key);
  return js`mold.getKey(${owner}, ${key})`;
}

export function writeKey(owner: Code, key: string, value: Code): Code {
  return key in Object.prototype ? js`mold.setKey(${owner}, ${key}, ${value});` : js`${member(owner, key)} = ${value};`;
}

/** Stores under the key in the variable `key`. No name in `Object.prototype` is shorter than `valueOf`. */
export function writeEntry(owner: Code, value: Code): Code {
  return js`if (key.length > 6 && key in Object.prototype) mold.setKey(${owner}, key, ${value});\nelse ${owner}[key] = ${value};`;
}

export function caseOf(values: readonly Literal[], body: Code): Code {
  return js`${joined(
    values.map((value) => js`case ${value}:`),
    " ",
  )} ${block(body)}`;
}

export function instanceTest(module: Module, reference: Reference, value: Code): Test {
  const type = module.reference(reference);
  if (reference.kind !== "import" || !reference.methods) return isInstance(value, type);
  return truthy(js`mold.isDeclaredInstance(${value}, ${type}, ${module.table("methods", literal(reference.methods))})`);
}
