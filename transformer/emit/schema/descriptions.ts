import { isContainer, type Field, type Value } from "../../model/shapes.js";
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
  if (description === undefined) return schema;
  if (Array.isArray(schema.anyOf))
    return { ...schema, anyOf: schema.anyOf.map((it: Schema) => withItemDescription(it, field)) };
  const items = schema.items as Schema | undefined;
  return items && !("$ref" in items) ? { ...schema, items: { description, ...items } } : schema;
}
