import { containersAt, readersOf, withFlattened } from "./readers.js";
import { isIterableList, type Coercion, type Container, type Value } from "./shapes.js";

/** That of an object, or of one that shares its input. */
function coercionOf(shape: Container): Coercion | undefined {
  return (shape.kind === "object" ? withFlattened(shape) : [shape]).find((it) => it.coerce)?.coerce;
}

/** How a value reads flat keys such as `a[b]`, if it does. A flattened object's holder has read them already. */
export function flatInputOf(value: Value): Coercion | undefined {
  // In `FormData | Upload`, a form is wanted as it is.
  const wantsForm = readersOf(value).some(
    (it) => isIterableList(it) || (it.kind === "instance" && /^(?:FormData|URLSearchParams)$/.test(it.name)),
  );
  const keyed = containersAt(value).filter((it) => it.kind === "map" || (it.kind === "object" && !it.isFlattened));
  return wantsForm ? undefined : keyed.map(coercionOf).find(Boolean);
}
