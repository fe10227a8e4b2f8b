import { MAX_DEPTH, splitKey } from "../../../runtime/forms/nesting.js";
import { flatInputOf } from "../../model/flat-input.js";
import { containersAt, withFlattened } from "../../model/readers.js";
import { isNullish, type Shape, type Value } from "../../model/shapes.js";
import { isList } from "../../model/input-kinds.js";
import { distinctKeys, isOpenEnded, keysOf } from "../../model/wire-keys.js";
import { commas, js, lines, literal, NOTHING, when, type Code } from "../code/code.js";
import { placeOf } from "../tables/form-charts.js";
import type { Scope } from "./scope.js";

/** Under `coerce`, the statements that make data of a form, a flat object or the environment. */
export function readFlatInput({ module, shape, value, variant }: Scope): Code {
  const coerce = looksAtKeys(shape) && !variant.isVerifying && !variant.isRespelled ? flatInputOf(value) : undefined;
  if (!coerce) return NOTHING;
  const place = placeOf(module, [value]);
  const [prefixes, paths] = [prefixesOf(shape), nestablePathsOf(value)];
  return lines([
    coerce === "env"
      ? js`input = mold.readVariables(${commas([js`input`, place, when(prefixes.length > 0, literal(prefixes))])});`
      : js`input = mold.readForm(input, ${place}, ${coerce === "form"});`,
    js`if (input === undefined && mold.hasFailed()) return undefined;`,
    when(coerce !== "env" && paths.length > 0, js`input = mold.withFlatKeys(input, ${literal(paths)});`),
  ]);
}

/** A union looks at them to choose, constraints count them, and a list wraps them. Any other shape hands them on. */
function looksAtKeys(shape: Shape): boolean {
  if (shape.kind === "value")
    return shape.members.filter((it) => !isNullish(it)).length > 1 || shape.members.some(isList);
  const { kind } = shape.kind === "member" ? shape.core : shape;
  return kind === "object" || kind === "map";
}

/** The environment has other programs' variables too, which an object that minds unknown keys must not see. */
function prefixesOf(shape: Shape): string[] {
  if (shape.kind !== "object" || shape.unknownKeys === "drop" || isOpenEnded(shape)) return [];
  return [...new Set(withFlattened(shape).flatMap(({ prefix }) => prefix || []))];
}

/** The declared keys that `fromForm` or qs takes for paths, unless something else reads those paths. */
function nestablePathsOf(value: Value) {
  const objects = containersAt(value).filter((it) => it.kind === "object");
  const keys = objects.some(isOpenEnded) ? [] : distinctKeys(objects.flatMap(keysOf));
  return keys.flatMap((key) => {
    const path = key.split(/[.[]/).length < MAX_DEPTH ? splitKey(key) : [key];
    return keys.includes(`${path[0]}`) ? [] : [[key, path.filter((step) => step !== "")] as const];
  });
}
