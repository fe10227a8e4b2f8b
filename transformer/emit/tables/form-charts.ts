import { foldKey } from "../../../runtime/mapping/any-case.js";
import { objectKeysFor } from "../../model/input-kinds.js";
import { containersAt, takesWhole, wireValueOf, withFlattened } from "../../model/readers.js";
import { isContainer, isNullish, valuesIn, type Container, type Member, type Value } from "../../model/shapes.js";
import { keysOf, type WireKey } from "../../model/wire-keys.js";
import { commas, js, objectOf, type Code } from "../code/code.js";
import type { Module } from "../code/module.js";
import { labelOf } from "../job.js";

/** The runtime's `Place`: the charts of the objects and lists that some values may be read as. */
export function placeOf(module: Module, values: readonly Value[]): Code {
  const charts = [...new Set(values.flatMap(containersAt))].map((it) => chartFunction(module, it));
  return js`[${commas(values.some(takesWhole) ? [...charts, js`mold.anyChart`] : charts)}]`;
}

function chartFunction(module: Module, shape: Container): Code {
  const label = labelOf(shape, "List");
  return module.define(shape, "form chart", `chartOf${label}`, () => {
    return js`() {\nreturn ${module.table(`chart${label}`, objectOf(chartOf(module, shape)))};\n}`;
  });
}

function chartOf(module: Module, shape: Container): [string, Code][] {
  if (shape.kind === "map") return objectKeysFor(shape.key) ? entriesOf(module, [shape.value]) : [];
  if (shape.kind !== "object") return [["items", placeOf(module, valuesIn(shape))]];
  const keys = keysOf(shape);
  const inAnyCase = keys.filter(({ anyCase }) => anyCase).map((it) => ({ ...it, key: foldKey(it.key) }));
  const entries = withFlattened(shape).flatMap(({ indexes }) => indexes.map(({ value }) => value));
  return [
    ["keys", keyTable(module, keys)],
    ...(inAnyCase.length > 0 ? [["folded", keyTable(module, inAnyCase)] as [string, Code]] : []),
    ...(entries.length > 0 ? entriesOf(module, entries) : []),
  ];
}

function keyTable(module: Module, keys: readonly WireKey[]): Code {
  const readers = new Map<string, Value[]>();
  for (const { key, field } of keys) readers.set(key, [...(readers.get(key) ?? []), wireValueOf(field)]);
  return js`new Map([${commas([...readers].map(([key, values]) => js`[${key}, ${placeOf(module, values)}]`))}])`;
}

function isBare(member: Member): boolean {
  const { core } = member;
  if (core.kind === "converted") return core.inner.members.some(isBare);
  return !isContainer(core) && core.kind !== "keyed" && !isNullish(member);
}

function entriesOf(module: Module, values: readonly Value[]): [string, Code][] {
  const entries: [string, Code] = ["entries", placeOf(module, values)];
  return values.some(({ members }) => members.some(isBare)) ? [entries, ["takesBareEntries", js`true`]] : [entries];
}
