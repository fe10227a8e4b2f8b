import type { Core } from "./core.js";
import type { Shape, Value } from "./value.js";

/** The values that a core holds. */
export function valuesIn(core: Core): readonly Value[] {
  switch (core.kind) {
    case "array":
    case "set":
      return [core.element];
    case "tuple":
      return [...core.leading, ...(core.rest ? [core.rest] : []), ...core.trailing];
    case "map":
      return [core.key, core.value];
    case "object": {
      const values = core.fields.map((field) => field.shape);
      for (const { key, value } of core.indexes) values.push(key, value);
      return values;
    }
    case "keyed":
      return [core.list.element, core.key];
    case "template":
      return core.holes;
    case "casing":
    case "prepared":
    case "converted":
    case "serialized":
      return [core.inner];
    case "string":
    case "number":
    case "boolean":
    case "function":
    case "url":
    case "bytes":
    case "anything":
    case "literal":
    case "bigint":
    case "date":
    case "instance":
    case "parameter":
      return [];
  }
}

export function childrenOf(shape: Shape): readonly Shape[] {
  if (shape.kind === "value") return shape.members;
  if (shape.kind === "member") return [shape.core];
  return shape.kind === "keyed" ? [shape.list, shape.key] : valuesIn(shape);
}

/** The values against which what the user's code made is held. They take no input, so they are no children. */
export function verifiersOf(shape: Shape): readonly Value[] {
  if (shape.kind === "value") return shape.fallback?.verifier ? [shape.fallback.verifier] : [];
  if (shape.kind === "member") return shape.rules.flatMap((rule) => (rule.kind === "meets" ? rule.verifier : []));
  if (shape.kind === "prepared") return shape.step.kind === "call" && shape.step.takes ? [shape.step.takes] : [];
  if (shape.kind !== "object" && shape.kind !== "converted") return [];
  const verifiers = shape.verifier ? [shape.verifier] : [];
  for (const { default: preset } of shape.kind === "object" ? shape.fields : [])
    if (preset?.verifier) verifiers.push(preset.verifier);
  for (const { verifier } of shape.afterSteps ?? []) if (verifier) verifiers.push(verifier);
  if (shape.kind === "object" && shape.readyMade?.verifier) verifiers.push(shape.readyMade.verifier);
  return verifiers;
}

/** Every shape whose function this one's may call. */
export function calleesOf(shape: Shape): readonly Shape[] {
  const verifiers = verifiersOf(shape);
  return verifiers.length > 0 ? [...childrenOf(shape), ...verifiers] : childrenOf(shape);
}
