import type { DescribedSchema, Schema } from "../api/schema.js";
import type { DescribedWriter, Writer } from "../api/writer.js";

/** A function for each target, so that every caller gets a schema of its own to change. */
type Schemas = Readonly<Record<string, () => Record<string, unknown>>>;

function schemaFor(schemas: Schemas | undefined, target: string): Record<string, unknown> {
  if (!schemas)
    throw new Error(
      'typemold: what this mapper builds is not JSON data. Add describes: "serialize" for a schema of its written form',
    );
  const schema = Object.hasOwn(schemas, target) ? schemas[target] : undefined;
  if (schema) return schema();
  throw new Error(`typemold: the JSON Schema target "${target}" is not one of ${Object.keys(schemas).join(", ")}`);
}

/** Makes a mapper or a schema a Standard JSON Schema. */
export function withJsonSchema<T>(
  mapper: Schema<T, unknown>,
  input: Schemas,
  output?: Schemas,
): DescribedSchema<T, unknown> {
  const jsonSchema: DescribedSchema<T, unknown>["~standard"]["jsonSchema"] = {
    input: ({ target }) => schemaFor(input, target),
    output: ({ target }) => schemaFor(output, target),
  };
  return { ...mapper, "~standard": { ...mapper["~standard"], jsonSchema } };
}

export function describeWriter<T>(writer: Writer<T>, output: Schemas): DescribedWriter<T> {
  const jsonSchema: DescribedWriter<T>["~standard"]["jsonSchema"] = {
    input() {
      throw new Error("typemold: a writer takes values and not JSON, so only its output has a schema");
    },
    output: ({ target }) => schemaFor(output, target),
  };
  return { ...writer, "~standard": { version: 1, vendor: "typemold", jsonSchema } };
}
