import type { Rule } from "../../constraints/rules.js";
import { essenceOf, takes } from "../../model/input-kinds.js";
import { isIterableList, type Shape } from "../../model/shapes.js";
import { commas, js, lines, when, type Code } from "../code/code.js";
import { allOf, ALWAYS, anyOf, equals, hasType, isUndefined, not, truthy, type Test } from "../code/conditions.js";
import { Locals } from "../code/module.js";
import { labelOf, type Job } from "../job.js";
import { ruleTest } from "../shared/rules.js";
import { asIsTest, globalInstanceTest, kindTest } from "../shared/shape-conditions.js";
import { collectionBody, objectBody, tupleBody } from "./containers.js";
import { demand } from "./demand.js";
import { rivalCollections, unionBody } from "./unions.js";

const INLINE_MEMBERS = 5;

/** The function that says whether a value is of a shape already. */
export function isFunction(asker: Job, whole: Shape, hint: string, isBehindMemo = false): Code {
  const shape = essenceOf(whole);
  const job = asker.builderOf(shape);
  const label = labelOf(shape, hint);
  return job.module.define(
    shape,
    `is ${job.profileOf(shape)} ${isBehindMemo}`,
    `is${label}${isBehindMemo ? "Afresh" : ""}`,
    () => {
      const parameters = commas([js`input`, job.context(shape)]);
      const afresh =
        job.traits.needsMemo && job.traits.levels.has(shape) && !isBehindMemo && isFunction(job, shape, hint, true);
      const body = afresh
        ? js`return mold.once(run, ${afresh}, input, () => ${afresh}(${parameters}));`
        : new Predicate(job, shape, label).body();
      return js`(${parameters}) {\n${body}\n}`;
    },
  );
}

export class Predicate {
  readonly locals: Locals;

  constructor(
    readonly job: Job,
    readonly shape: Shape,
    readonly label: string,
  ) {
    this.locals = new Locals(job.module);
  }

  body(): Code {
    const { shape } = this;
    const test = this.inlineTest(shape, js`input`, this.label);
    if (test) return js`return ${test.holds};`;
    switch (shape.kind) {
      case "object":
        return objectBody(this, shape);
      case "value":
        return unionBody(this, shape);
      case "array":
        return lines([
          // To look at a generator's items would use them up.
          when(shape.isIterable, js`if (mold.isIterator(input)) return false;\ninput = mold.listOf(input);`),
          tupleBody(this, { leading: [], required: 0, rest: shape.element, trailing: [] }),
        ]);
      case "tuple":
        return tupleBody(this, shape);
      case "set":
        return collectionBody(this, "Set", [[shape.element, js`entry`]]);
      case "map":
        return collectionBody(this, "Map", [
          [shape.key, js`entry[0]`],
          [shape.value, js`entry[1]`],
        ]);
      case "member":
      case "string":
      case "number":
      case "boolean":
      case "function":
      case "url":
      case "bytes":
      case "anything":
      case "literal":
      case "bigint":
      case "template":
      case "casing":
      case "date":
      case "instance":
      case "parameter":
      case "keyed":
      case "prepared":
      case "converted":
      case "serialized":
        // These have an inline test, or are never read for a value that exists already.
        throw new Error(`typemold: no predicate for ${shape.kind}`);
    }
  }

  private inlineTest(shape: Shape, value: Code, hint: string): Test | undefined {
    const { module } = this.job;
    switch (shape.kind) {
      case "date":
        return allOf([kindTest("Date", value), not(truthy(js`Number.isNaN(${value}.getTime())`))]);
      case "url":
        return kindTest("URL", value);
      case "bytes":
        return shape.isBuffer ? globalInstanceTest(js`Buffer`, value) : kindTest("Uint8Array", value);
      case "bigint":
        return shape.only === undefined ? hasType(value, "bigint") : equals(value, js`${shape.only}`);
      case "member": {
        const subject = (rule: Rule) =>
          isIterableList(shape) && rule.kind !== "check" ? js`mold.listOf(${value})` : value;
        return allOf([
          this.test(shape.core, value, hint),
          ...shape.rules.map((rule) =>
            ruleTest(module, rule, subject(rule), {
              run: this.job.runIn(this.shape),
              meets: (it) => this.test(it, value, hint),
            }),
          ),
        ]);
      }
      case "value": {
        const isSmall =
          shape.members.length <= INLINE_MEMBERS &&
          shape.members.filter((it) => takes(it, "object")).length < 2 &&
          rivalCollections(shape).length === 0;
        // `null` is cheaper to rule out than anything else.
        return isSmall ? anyOf(shape.members.toReversed().map((member) => this.test(member, value, hint))) : undefined;
      }
      case "number":
        // The value comes from no text, so no parser can have changed its digits.
        return truthy(js`Number.isFinite(${value})`);
      case "string":
      case "boolean":
      case "function":
      case "anything":
      case "literal":
      case "template":
      case "casing":
      case "instance":
      case "parameter":
      case "array":
      case "set":
      case "tuple":
      case "map":
      case "object":
      case "keyed":
      case "prepared":
      case "converted":
      case "serialized":
        return asIsTest(module, shape, value);
    }
  }

  test(whole: Shape, value: Code, hint: string): Test {
    const shape = essenceOf(whole);
    const { job } = this;
    const inline = this.inlineTest(shape, value, hint);
    return (
      inline ??
      truthy(js`${isFunction(job, shape, hint)}(${commas([value, job.context(shape, job.depthBeneath(this.shape))])})`)
    );
  }

  /** Reads `source` once, and demands that it fits. */
  part(shape: Shape, source: Code, name: string, isOptional = false, read?: Map<string, Code>): Code {
    const value = this.locals.named(name);
    const test = this.test(shape, value, `${this.label} ${name}`);
    if (test !== ALWAYS) read?.set(name, value);
    return when(
      test !== ALWAYS,
      lines([js`const ${value} = ${source};`, demand(isOptional ? anyOf([isUndefined(value), test]) : test)]),
    );
  }
}
