import { isContainer, type Data, type Field, type Value } from "../../model/shapes.js";
import type { Schema } from "./dialect.js";

/** A named union, object or list has its own comment in its own schema. */
function unlessStated(text: string | undefined, { documentation, members }: Value): string | undefined {
  const isStated =
    documentation === text || members.some(({ core }) => isContainer(core) && core.documentation === text);
  return isStated ? undefined : text;
}

/** A property's own comment, or else that of the alias or indexed type which it is declared with. */
export function descriptionOf({ documentation, descriptions, shape }: Field): string | undefined {
  return documentation ?? unlessStated(descriptions?.whole, shape);
}

/** For `slugs: Slug[]`, the schema with the comment of `Slug` on its items. */
export function withItemDescription(schema: Schema, field: Field): Schema {
  const description = field.descriptions?.item;
  const { items, anyOf } = schema as { items?: Schema; anyOf?: Schema[] };
  if (description === undefined) return schema;
  if (anyOf) return { ...schema, anyOf: anyOf.map((it): Data => withItemDescription(it, field)) };
  return items && !("$ref" in items)
    ? { ...schema, items: { ...items, description: items.description ?? description } }
    : schema;
}
