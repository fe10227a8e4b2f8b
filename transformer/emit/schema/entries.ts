import { SCHEMA_TARGETS, type SchemaTarget } from "../../model/calls.js";
import { Graph } from "../../model/graph.js";
import type { Value } from "../../model/shapes.js";
import { commas, js, literal, NOTHING, objectOf, type Code } from "../code/code.js";
import type { Entries } from "../entries.js";
import { Describer, type Side } from "./describer.js";
import { Dialect } from "./dialect.js";
import { strictSchema } from "./strict.js";

function schemaFunction(entries: Entries, shape: Value, target: SchemaTarget | "llm-strict", side: Side): Code {
  const { call, target: own, canonical } = entries.job.request;
  const dialect = new Dialect(target === "llm-strict" ? "draft-2020-12" : target, call !== "jsonSchema");
  // Strict mode is about what a model may send. A model's SDK asks for it under the name of a draft.
  const isStrict = own === "llm-strict" && side === "input" && !dialect.isOpenApi;
  // A tool that asks for OpenAPI makes a document for people.
  const isCanonical = side === "input" && (canonical ?? (dialect.isStandard && dialect.isOpenApi));
  const schema = isStrict ? strictSchema(shape) : new Describer(shape, dialect, side, isCanonical).document();
  return entries.define(`schemaOf${entries.label}`, [], js`return ${literal(schema)};`);
}

export function jsonSchemaEntry(entries: Entries): Code {
  const { shape, written, target = "draft-2020-12" } = entries.job.request;
  return schemaFunction(entries, shape, target, written ? "written" : "input");
}

/** Whether `JSON.stringify` would give a faithful picture of what is built. */
function buildsJson(root: Value): boolean {
  return new Graph(root).shapes.every((shape) => {
    if (shape.kind === "converted") return shape.keepsType;
    if (shape.kind === "object") return shape.builder === undefined;
    return !["bigint", "bytes", "set", "map", "keyed", "instance", "function"].includes(shape.kind);
  });
}

/** A mapper, a schema or a writer, made a Standard JSON Schema where the call asks for that. The target is known only at run time. */
export function withJsonSchema(entries: Entries, mapper: Code): Code {
  const { described, written, target: own } = entries.job.request;
  const targets = own === "llm-strict" ? [...SCHEMA_TARGETS, own] : SCHEMA_TARGETS;
  const schemas = (shape: Value, side: Side) =>
    objectOf(targets.map((target) => [target, schemaFunction(entries, shape, target, side)]));
  if (!described) return written ? js`mold.describeWriter(${mapper}, ${schemas(written, "written")})` : mapper;
  const built = () => (buildsJson(described) ? schemas(described, "output") : NOTHING);
  const output = written ? schemas(written, "written") : built();
  return js`mold.withJsonSchema(${commas([mapper, schemas(described, "input"), output])})`;
}
