import { WRITING_CALLS } from "../../model/calls.js";
import { essenceOf } from "../../model/input-kinds.js";
import { readersOf } from "../../model/readers.js";
import { asValue, valuesIn, type Field, type Shape, type Value } from "../../model/shapes.js";
import { hasField } from "../../model/traits.js";
import { objectsIn } from "../../model/wire-keys.js";
import { commas, js, literal, NOTHING, objectOf, when, type Code } from "../code/code.js";
import { labelOf, type Job } from "../job.js";
import type { Scope } from "./scope.js";

// The user's code names a property as the type does. Where the input spells it otherwise, a table translates.

const isRenamed = ({ name, role, source }: Field) =>
  role !== "tag" && (source.kind === "key" ? source.keys[0] !== name : source.kind === "path" || role === "property");

const renaming = new WeakMap<Job, ReadonlySet<Shape>>();

function leadsToRenaming(job: Job, shape: Shape): boolean {
  if (!renaming.has(job))
    renaming.set(
      job,
      job.traits.leadingTo((it) => hasField(it, isRenamed)),
    );
  return renaming.get(job)?.has(shape) === true;
}

/** The keys of a constructor's whole argument count as the class's own. */
function propertiesOf(shape: Shape): Field[] {
  return objectsIn(shape)
    .flatMap(({ fields }) => fields)
    .flatMap((field) =>
      field.source.kind === "flatten" && field.role !== "property" ? propertiesOf(field.shape) : field,
    );
}

function itemsOf(shape: Shape): Value[] {
  return readersOf(asValue(shape)).flatMap((it) => {
    if (it.kind === "object") return it.indexes.map(({ value }) => value);
    return it.kind === "map" ? it.value : it.kind === "array" || it.kind === "tuple" ? valuesIn(it) : [];
  });
}

function spellingOf(job: Job, whole: Shape, hint: string): Code {
  const shape = essenceOf(whole);
  const label = labelOf(shape, hint);
  return job.module.define(shape, "spelling", `keysOf${label}`, () => {
    const inner = (part: Shape | undefined) =>
      part && leadsToRenaming(job, part) ? spellingOf(job, part, label) : NOTHING;
    const fields = propertiesOf(shape).filter((it) => isRenamed(it) || leadsToRenaming(job, it.shape));
    const properties = [...new Map(fields.toReversed().map((it) => [it.name, it])).values()]
      .reverse()
      .map(({ name, source, shape: part }) => {
        const keys = source.kind === "key" ? source.keys.slice(0, 1) : source.kind === "path" ? source.path : [];
        return [name, js`[${commas([literal(keys), inner(part)])}]`] as const;
      });
    const items = inner(itemsOf(shape).find((it) => leadsToRenaming(job, it)));
    return js`() {\nreturn { ${commas([js`properties: ${objectOf(properties)}`, when(!items.isEmpty, js`items: ${items}`)])} };\n}`;
  });
}

/** The faults that the user's code gave about the function's own shape, with any path of theirs in the input's keys. */
export function blamed({ job, shape, label }: Scope, faults: Code): Code {
  const isWritten = WRITING_CALLS.includes(job.request.call);
  return !isWritten && leadsToRenaming(job, shape)
    ? js`mold.onWireKeys(${faults}, ${spellingOf(job, shape, label)})`
    : faults;
}
