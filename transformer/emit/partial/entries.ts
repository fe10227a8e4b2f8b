import { commas, js, lines, when, type Code } from "../code/code.js";
import type { Entries } from "../entries.js";
import { shieldOf } from "../secrets.js";
import { placeOf } from "./places.js";

export function parsePartialEntry(entries: Entries): Code {
  const { job, label, extras, options, text } = entries;
  job.module.localNames.add("beginning");
  const root = placeOf(job, job.request.shape, label);
  const shield = shieldOf(job);
  const read = (input: Code) => js`mold.readBeginning(${root}, ${input}, beginning, run)`;
  const mapping = lines([
    js`const run = mold.begin(${commas([options, when(job.localNames.length > 0, js`locals`)])});`,
    shield.before,
    js`let result;
      try {
        result = ${text.mapNoted(read, js`run`)};
      } catch (error) {
        mold.overflowed(error, input, run);
      }`,
    shield.after,
    js`if (mold.hasFailed()) throw mold.mappingError(run);\nreturn result;`,
  ]);
  const map = entries.define(
    `map${label}SoFar`,
    [js`beginning`, extras],
    js`const input = beginning.data;\n${mapping}`,
  );
  const body = js`const beginning = mold.readOpenText(${commas([js`text`, options, text.inspector()])});
    return beginning && mold.mapParsed(beginning.source, ${map}, beginning, ${extras});`;
  return entries.define(`parsePartial${label}`, [js`text`, extras], body);
}
