import { holdsRules } from "../constraints/rules.js";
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
    case "prepared":
      return fits(data, shape.inner);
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
