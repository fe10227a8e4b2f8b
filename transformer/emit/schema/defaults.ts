import { setKey } from "../../../runtime/mapping/keys.js";
import { flattenInto, place } from "../../../runtime/writing/placement.js";
import { fits } from "../../model/fits.js";
import { choicesOf, type Data, type Field, type ObjectShape, type Supplied, type Value } from "../../model/shapes.js";

type Keyed = { readonly [key: string]: Data };

/** A default as a schema may publish it. Nothing where it is, or may hold, a secret. */
export function shownDefault({ shape }: Field, supplied: Supplied | undefined): Data {
  return supplied?.kind !== "data" ? undefined : onTheWire(supplied.data, shape);
}

/** A `Default` as input would spell it. Nothing where only the user's code could tell. */
function onTheWire(data: Data, shape: Value): Data {
  if (shape.isSecret) return undefined;
  if (typeof data === "bigint") return String(data);
  const member = shape.members.find((it) => fits(data, it));
  const base = member && member.core;
  const all = (items: readonly Data[]) => (items.includes(undefined) ? undefined : items);
  switch (base?.kind) {
    case "prepared": {
      const inner = onTheWire(data, base.inner);
      return base.step.kind === "json" ? JSON.stringify(inner) : inner;
    }
    case "converted":
      return base.keepsType ? onTheWire(data, base.inner) : undefined;
    case "array":
      return all((data as Data[]).map((item) => onTheWire(item, base.element)));
    case "keyed":
      return all(Object.values(data as Keyed).map((item) => onTheWire(item, base.list.element)));
    case "tuple":
      return all(
        (data as Data[]).map((item, i, { length }) => {
          const part = base.trailing[i - length + base.trailing.length] ?? base.leading[i] ?? base.rest;
          return part && onTheWire(item, part);
        }),
      );
    case "object":
      return base.builder ? undefined : objectOnTheWire(data as Keyed, base);
    case undefined:
    case "string":
    case "number":
    case "boolean":
    case "function":
    case "url":
    case "bytes":
    case "anything":
    case "literal":
    case "bigint":
    case "template":
    case "casing":
    case "date":
    case "instance":
    case "parameter":
    case "set":
    case "map":
    case "serialized":
      return data;
  }
}

function objectOnTheWire(data: Keyed, { fields, indexes }: ObjectShape): Data {
  const result = {};
  for (const { name, role, source, shape } of fields) {
    const own = Object.hasOwn(data, name) ? data[name] : undefined;
    const value = role === "tag" ? choicesOf(shape.members)?.[0] : own;
    if (value === undefined) continue;
    const written = onTheWire(value, shape);
    if (written === undefined) return undefined;
    if (source.kind === "flatten") flattenInto(result, written);
    else place(result, source.kind === "path" ? source.path : [source.keys[0]], written);
  }
  for (const [key, value] of Object.entries(data)) {
    const index = fields.some(({ name }) => name === key) ? undefined : indexes.find((it) => fits(value, it.value));
    const written = index && onTheWire(value, index.value);
    if (written !== undefined) setKey(result, key, written);
    else if (index && value !== undefined) return undefined;
  }
  return result;
}
