import { mayGiveUndefined } from "../../model/input-kinds.js";
import { favoursSpeed } from "../../model/optimize.js";
import { isPutDirectly } from "./direct-shapes.js";
import { commas, js, lines, when, type Code } from "../code/code.js";
import type { Entries } from "../entries.js";
import { hasFailed } from "../map/step.js";
import { withJsonSchema } from "../schema/entries.js";
import { writeFunction, type Form } from "./writer.js";

function writeOrThrow(entries: Entries, verb: string, write: Code): Code {
  const { shape } = entries.job.request;
  const ending = lines([
    when(mayGiveUndefined(shape), js`if (result === undefined && !mold.hasFailed()) mold.fail(mold.undefinedItem());`),
    js`if (result === undefined) throw mold.mappingError(${entries.run});`,
    js`return result;`,
  ]);
  return entries.around(`${verb}${entries.label}OrThrow`, write, ending);
}

const rootIn = (form: Form, { job, label }: Entries) => writeFunction(job, job.request.shape, form, label);

function textOrThrow(entries: Entries): Code {
  const { request, module } = entries.job;
  const copy = rootIn("data", entries);
  const hasOutput = favoursSpeed(request) && isPutDirectly(request.shape);
  const write = hasOutput ? js`mold.quickerOf(${copy}, ${rootIn("output", entries)})` : js`mold.throughCopy(${copy})`;
  return writeOrThrow(entries, "stringify", module.state(`write${entries.label}`, write));
}

export function serializeEntry(entries: Entries): Code {
  return writeOrThrow(entries, "serialize", rootIn("data", entries));
}

export function stringifyEntry(entries: Entries): Code {
  const { job } = entries;
  const needsData = job.hasOption("indent") || job.hasOption("format");
  if (!needsData && !job.hasOption("htmlSafe")) return textOrThrow(entries);
  const written = entries.callOf(needsData ? serializeEntry(entries) : textOrThrow(entries), js`input`);
  const finish = needsData ? js`mold.formatData` : js`mold.escapeForHtml`;
  return entries.define(
    `format${entries.label}`,
    [js`input`, entries.extras],
    js`return ${finish}(${written}, ${entries.options});`,
  );
}

export function stringifyEachEntry(entries: Entries): Code {
  const stringify = stringifyEntry(entries);
  const hasLocals = entries.job.localNames.length > 0;
  const write = hasLocals ? js`(input, options) => ${stringify}(input, options, locals)` : stringify;
  return entries.define(
    `stringifyEach${entries.label}`,
    [js`entry`, entries.extras],
    js`return mold.writeRecords(${commas([js`entry`, write, entries.options])});`,
  );
}

export function writerEntry(entries: Entries): Code {
  const { job, label } = entries;
  const { shape } = job.request;
  const ending = js`return ${hasFailed(shape, js`result`)} ? mold.refusal(${entries.run}) : { ok: true, value: result };`;
  const writePart = entries.around(`trySerialize${label}`, rootIn("data", entries), ending);
  const isFormatted = ["indent", "format", "htmlSafe"].some((name) => job.hasOption(name));
  const stringify = stringifyEntry(entries);
  const plain = js`mold.createWriter(${commas([
    entries.unary(serializeEntry(entries)),
    isFormatted ? js`(input) => ${stringify}(input, ${entries.extras})` : entries.unary(stringify),
    entries.unary(writePart),
  ])})`;
  const created = withJsonSchema(entries, plain);
  // A `WriterFor` argument is asked for at every call, so one that is always the same is made once.
  const isConstant = !job.hasRun && !isFormatted;
  const writer = isConstant ? job.module.state(`writerFor${label}`, created) : created;
  return entries.define(`get${label}Writer`, [when(!isConstant, entries.extras)], js`return ${writer};`);
}
