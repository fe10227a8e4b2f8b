import * as formats from "../../runtime/values/formats.js";
import { countCodePoints, hasOnlyBits, isMultipleOf } from "../../runtime/values/measures.js";
import { firstRepeat } from "../../runtime/values/unique.js";
import { FORMATS, type Rule } from "./rules.js";
import type { Data, Shape } from "./shapes.js";

/**
 * Whether a `Default` or `Fallback` value meets a shape's constraints. The compiler has checked its type, but to the
 * compiler constraints are phantom.
 */
export function fits(data: Data, shape: Shape): boolean {
  switch (shape.kind) {
    case "string":
    case "number":
    case "boolean":
      return typeof data === shape.kind;
    case "bigint":
      return typeof data === "bigint" && data === (shape.only ?? data);
    case "literal":
      return data === shape.value;
    case "template":
    case "casing":
      return typeof data === "string";
    case "anything":
    case "parameter":
    case "converted":
      return true;
    case "value":
      return shape.members.some((member) => fits(data, member));
    case "member":
      return fits(data, shape.core) && holdsRules(data, shape.rules);
    case "array":
      return Array.isArray(data) && data.every((item: Data) => fits(item, shape.element));
    case "tuple":
      return (
        Array.isArray(data) &&
        data.length >= shape.required + shape.trailing.length &&
        data.every((item: Data, i) => {
          const part = shape.trailing[i - data.length + shape.trailing.length] ?? shape.leading[i] ?? shape.rest;
          return part !== undefined && fits(item, part);
        })
      );
    case "keyed":
      return (
        shape.into === "record" && isRecord(data) && Object.values(data).every((item) => fits(item, shape.list.element))
      );
    case "object":
      if (!isRecord(data) || shape.builder?.kind === "new") return false;
      if (shape.builder) return true;
      return (
        shape.fields.every(({ name, role, presence, shape: part }) => {
          const value = Object.hasOwn(data, name) ? data[name] : undefined;
          return role === "tag" || (value === undefined && presence !== "required") || fits(value, part);
        }) &&
        Object.entries(data).every(
          ([key, value]) =>
            shape.indexes.length === 0 ||
            shape.fields.some(({ name }) => name === key) ||
            shape.indexes.some((index) => fits(value, index.value)),
        )
      );
    case "function":
    case "url":
    case "bytes":
    case "date":
    case "instance":
    case "set":
    case "map":
    case "serialized":
      return false;
  }
}

function isRecord(data: Data): data is { readonly [key: string]: Data } {
  return typeof data === "object" && data !== null && !Array.isArray(data);
}

/** Those that only generated code can judge count as met. */
export function holdsRules(data: Data, rules: readonly Rule[]): boolean {
  return rules.every((rule) => holds(rule, data));
}

function holds(rule: Rule, data: Data): boolean {
  switch (rule.kind) {
    case "integer":
      return Number.isSafeInteger(data);
    case "flags":
      return hasOnlyBits(data as number, rule.mask);
    case "bound": {
      const [low, high] = rule.side === "min" ? [rule.limit, data as number] : [data as number, rule.limit];
      return rule.inclusive ? low <= high : low < high;
    }
    case "multipleOf":
      return typeof data === "bigint" ? data % BigInt(rule.step) === 0n : isMultipleOf(data as number, rule.step);
    case "length": {
      const length = typeof data === "string" ? countCodePoints(data) : Object.keys(data as object).length;
      return rule.side === "min" ? length >= rule.limit : length <= rule.limit;
    }
    case "unique":
      return firstRepeat(data as Data[]) < 0;
    case "pattern":
      return new RegExp(rule.source, rule.flags).test(data as string);
    case "format":
      return formats[FORMATS[rule.format]](data as string);
    case "text":
    case "meets":
    case "check":
      return true;
  }
}
