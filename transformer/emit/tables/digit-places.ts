import { foldKey } from "../../../runtime/mapping/any-case.js";
import { effortsOf, INPUT_KINDS, isCoerced } from "../../model/input-kinds.js";
import { isClaim, readingsAt, type NumberPlaces } from "./number-readings.js";
import { containersAt, wireValueOf } from "../../model/readers.js";
import {
  choicesOf,
  plain,
  type Container,
  type Field,
  type ObjectShape,
  type TupleShape,
  type Value,
} from "../../model/shapes.js";
import { hasContest, planObjects } from "../../model/union-plan.js";
import { flattensRecord, keysOf, keysOfField, requiredKeysOf, tagsOf } from "../../model/wire-keys.js";
import { commas, js, lines, literal, NOTHING, when, type Code } from "../code/code.js";
import { allOf, ALWAYS, anyOf, hasKey, hasType, NEVER_TRUE, type Test } from "../code/conditions.js";
import type { Module } from "../code/module.js";
import { labelOf } from "../job.js";
import { caseOf, coversKey, kindTest, oneOf, readKey } from "../shared/shape-conditions.js";

/** How a container shows that it is the member of a union that the value is meant for. */
type Proof = "nothing" | "tags" | "tags and keys";

/**
 * Writes the runtime's `Place` for a type: a function for each container, from a key to how numbers are read there.
 * They run only for text that has a number of note, and the mapping functions know nothing of them.
 */
export class DigitPlaces {
  constructor(
    private readonly module: Module,
    private readonly places: NumberPlaces,
    /** Then each `number` is named, as it has to refuse an integer that it would change. */
    private readonly parsesText: boolean,
  ) {}

  of(shape: Value, hint: string): Code {
    return oneOrList(this.alternatives(shape, hint, this.parsesText));
  }

  /** Beneath a union, a plain `number` has to be named too: no other member may take its value away. */
  private alternatives(shape: Value, hint: string, hasRivals: boolean): Code[] {
    const all = readingsAt(shape);
    const readings = hasRivals || !all.every(isClaim) ? all : [];
    return [...readings.map(literal), ...this.holders(shape, hint, hasRivals)];
  }

  private holders(shape: Value, hint: string, hasRivals: boolean): Code[] {
    const containers = containersAt(shape);
    if (!containers.some((it) => this.places[hasRivals ? "all" : "exact"].has(it))) return [];
    const objects = containers.filter(({ kind }) => kind === "object" || kind === "map");
    const lists = containers.filter(({ kind }) => kind !== "object");
    const isContested = objects.length > 1 && hasContest(planObjects(objects.map(plain)));
    return containers.flatMap((container) => {
      const isOneOfMany = [objects, lists].some((group) => group.length > 1 && group.includes(container));
      const isRivalled = hasRivals || isOneOfMany;
      if (!this.places[isRivalled ? "all" : "exact"].has(container)) return [];
      const proof = !isOneOfMany ? "nothing" : isContested ? "tags and keys" : "tags";
      const label = labelOf(container, hint);
      return this.module.define(container, `digits ${isRivalled} ${proof}`, `digitsIn${label}`, () => {
        const isMeant = proof === "nothing" ? ALWAYS : this.isMeant(container, proof);
        const guard = when(isMeant !== ALWAYS, js`if (${isMeant.fails}) return;`);
        return js`(key, input) {\n${lines([guard, this.body(container, label, isRivalled)])}\n}`;
      });
    });
  }

  private body(shape: Container, label: string, hasRivals: boolean): Code {
    const at = (part: Value, hint: string) => oneOrList(this.alternatives(part, label + hint, hasRivals));
    switch (shape.kind) {
      case "object":
        return this.objectBody(shape, label, hasRivals);
      case "tuple":
        return tupleBody(shape, (part) => at(part, "Item"));
      case "map": {
        const value = at(shape.value, "Value");
        const pair = js`(key) {\nreturn key === 0 ? ${at(shape.key, "Key")} : ${value};\n}`;
        return js`return typeof key === "number" ? ${this.module.defineOnce(`digitsIn${label}Pair`, pair)} : ${value};`;
      }
      case "array":
      case "set":
        return js`return typeof key === "number" && ${at(shape.element, "Item")};`;
    }
  }

  private objectBody(shape: ObjectShape, label: string, hasRivals: boolean): Code {
    const [exact, folded] = [new Map<string, Code[]>(), new Map<string, Code[]>()];
    const others: Code[] = [];
    for (const field of shape.fields) {
      const places = this.placesOfField(field, `${label} ${field.name}`, hasRivals);
      if (flattensRecord(field)) others.push(...places);
      for (const { key, anyCase } of keysOfField(field)) {
        const [cases, name] = anyCase ? [folded, foldKey(key)] : [exact, key];
        cases.set(name, [...new Set([...(cases.get(name) ?? []), ...places])]);
      }
    }
    for (const { key, value } of shape.indexes) {
      const places = this.alternatives(value, `${label}Entry`, hasRivals || shape.indexes.length > 1);
      const covers = coversKey(this.module, key, js`key`);
      if (places.length > 0) others.push(js`${when(covers !== ALWAYS, js`(${covers.holds}) && `)}${oneOrList(places)}`);
    }
    const select = (subject: Code, cases: ReadonlyMap<string, Code[]>) =>
      switchOn(
        subject,
        [...cases].filter(([, places]) => places.length + others.length > 0),
      );
    return lines([
      when(folded.size + others.length > 0, js`if (typeof key === "number") return;`),
      select(js`key`, exact),
      select(js`mold.foldKey(key)`, folded),
      when(others.length > 0, js`return ${oneOrList(others)};`),
    ]);
  }

  /** What a field makes of the value at one of the keys that it reads. */
  private placesOfField(field: Field, hint: string, hasRivals: boolean): Code[] {
    const shape = wireValueOf(field);
    if (field.source.kind === "flatten") return this.holders(shape, hint, hasRivals).map((it) => js`${it}(key, input)`);
    return this.alternatives(shape, hint, hasRivals);
  }

  /** Holds for every input that fits the container, and for few others. */
  private isMeant(shape: Container, proof: Proof): Test {
    if (shape.kind === "tuple") {
      const heads =
        shape.required > 0 && !isCoerced(shape.leading[0] as Value) && choicesOf((shape.leading[0] as Value).members);
      return heads ? oneOf(this.module, js`input[0]`, heads) : ALWAYS;
    }
    if (shape.kind !== "object") return ALWAYS;
    const tags = [...tagsOf(shape)].map(([key, { field, anyCase, values }]) => {
      const raw = anyCase ? js`mold.getInAnyCase(input, ${foldKey(key)})` : readKey(js`input`, key);
      if (!isCoerced(field.shape)) return oneOf(this.module, raw, values);
      // The tag itself may be a number whose spelling is yet to be put back.
      const mayBeSpelled = values.some(
        (it) => typeof it === "string" && String(Number(it)) !== it && /^[\d+.-]/.test(it),
      );
      const mayBeWord = values.some((it) => typeof it === "string" && /^(true|false)$/i.test(it));
      return anyOf([
        mayBeSpelled ? hasType(raw, "number") : NEVER_TRUE,
        mayBeWord ? hasType(raw, "boolean") : NEVER_TRUE,
        oneOf(this.module, js`mold.toChoice(${raw}, ${literal(values)})`, values),
      ]);
    });
    const required = proof === "tags and keys" ? requiredKeysOf(shape).filter((key) => !tagsOf(shape).has(key)) : [];
    const keys = required.map((key) => {
      const { field } = keysOf(shape).find((it) => it.key === key) as { field: Field };
      const efforts = effortsOf(field.shape);
      const kinds = INPUT_KINDS.filter((kind) => efforts[kind] !== undefined);
      const isTelling = field.source.kind === "key" && !field.isLazy && kinds.length > 0 && kinds.length <= 3;
      // An unquoted `true` may yet be read as text.
      if (isCoerced(field.shape) && !kinds.includes("boolean")) kinds.push("boolean");
      return isTelling ? anyOf(kinds.map((kind) => kindTest(kind, readKey(js`input`, key)))) : hasKey(js`input`, key);
    });
    return allOf([...tags, ...keys]);
  }
}

function oneOrList(places: readonly Code[]): Code {
  return places.length > 1 ? js`[${commas(places)}]` : (places[0] ?? js`undefined`);
}

/** Keys that are read in the same way share a case. */
function switchOn(subject: Code, cases: readonly (readonly [string, readonly Code[]])[]): Code {
  const groups = new Map<string, { keys: string[]; place: Code }>();
  for (const [key, places] of cases) {
    const place = oneOrList(places);
    const group = groups.get(place.markedText) ?? { keys: [], place };
    group.keys.push(key);
    groups.set(place.markedText, group);
  }
  const arms = [...groups.values()].map(({ keys, place }) => caseOf(keys, js`return ${place};`));
  return arms.length > 0 ? js`switch (${subject}) {\n${arms}\n}` : NOTHING;
}

function tupleBody({ leading, rest, trailing }: TupleShape, at: (part: Value) => Code): Code {
  return lines([
    ...leading.map((part, i) => js`if (key === ${i}) return ${at(part)};`),
    ...trailing.map((part, i) => js`if (key === input.length - ${trailing.length - i}) return ${at(part)};`),
    rest ? js`return typeof key === "number" && ${at(rest)};` : NOTHING,
  ]);
}
