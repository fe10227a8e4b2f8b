import { callsAsync } from "../model/waiting.js";
import { js, when, type Code } from "./code/code.js";
import type { Entries } from "./entries.js";
import { withJsonSchema } from "./schema/entries.js";

export function standardSchemaEntry(entries: Entries): Code {
  const { job, label } = entries;
  const mustWait = job.traits.shapes.some((it) => callsAsync(it) && !(it.kind === "converted" && it.isStandardSchema));
  const create = mustWait
    ? js`mold.createAsyncSchema`
    : entries.waits
      ? js`mold.createEagerSchema`
      : js`mold.createSchema`;
  const created = withJsonSchema(entries, js`${create}(${entries.unary(entries.tryMap())})`);
  // A component may ask at every render, so one that is always the same is made once.
  const schema = job.hasRun ? created : job.module.state(`schemaFor${label}`, created);
  return entries.define(`get${label}Schema`, [when(job.hasRun, entries.extras)], js`return ${schema};`);
}
