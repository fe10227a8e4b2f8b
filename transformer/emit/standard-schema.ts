import { js, when, type Code } from "./code/code.js";
import type { Entries } from "./entries.js";
import { withJsonSchema } from "./schema/entries.js";

export function standardSchemaEntry(entries: Entries): Code {
  const { job, label } = entries;
  const create = entries.waits ? js`mold.createAsyncSchema` : js`mold.createSchema`;
  const created = withJsonSchema(entries, js`${create}(${entries.unary(entries.tryMap())})`);
  // A component may ask at every render, so one that is always the same is made once.
  const schema = job.hasRun ? created : job.module.state(`schemaFor${label}`, created);
  return entries.define(`get${label}Schema`, [when(job.hasRun, entries.extras)], js`return ${schema};`);
}
