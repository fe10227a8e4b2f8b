import type { Rule } from "../../constraints/rules.js";
import { disputesAmong, type Rival } from "../tables/disputes.js";
import { essenceOf, takes } from "../../model/input-kinds.js";
import {
  coresOf,
  isConstrained,
  isExact,
  isIterableList,
  type Index,
  type ObjectShape,
  type Shape,
  type TupleShape,
  type Value,
} from "../../model/shapes.js";
import { planObjects, type ObjectPlan } from "../../model/union-plan.js";
import { underOwnNames, valueKindOf } from "../../model/written-unions.js";
import { branches, commas, js, lines, member, NOTHING, objectOf, when, type Code } from "../code/code.js";
import {
  allOf,
  ALWAYS,
  anyOf,
  equals,
  hasKey,
  hasType,
  isObject,
  isUndefined,
  NEVER_TRUE,
  not,
  truthy,
  type Test,
} from "../code/conditions.js";
import { Locals } from "../code/module.js";
import { passesForEmpty } from "../shared/empty-objects.js";
import { labelOf, type Job } from "../job.js";
import { layoutsOf } from "../tables/layouts.js";
import { lengthRange, refuseHoles } from "../map/collections.js";
import { ruleTest } from "../shared/rules.js";
import {
  anyAsIs,
  asIsTest,
  caseOf,
  coversKey,
  globalInstanceTest,
  instanceTest,
  kindTest,
  oneOf,
  readKey,
  setOf,
} from "../shared/shape-conditions.js";

const REFUSE = () => js`return false;`;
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

/** The lists, sets or maps of an exact union, where there are several of a kind and one could lose a key to another. */
function rivalCollections(value: Value): Rival[][] {
  const { members } = value;
  return (isExact(value) ? ["array", "Set", "Map"] : [])
    .map((kind) => members.filter((member) => valueKindOf(member) === kind).map((member) => ({ member })))
    .filter((rivals) => rivals.length > 1 && disputesAmong(rivals).some(({ mayLose }) => mayLose));
}

function demand(test: Test): Code {
  return when(test !== ALWAYS, js`if (${test.fails}) return false;`);
}

class Predicate {
  private readonly locals: Locals;

  constructor(
    private readonly job: Job,
    private readonly shape: Shape,
    private readonly label: string,
  ) {
    this.locals = new Locals(job.module);
  }

  body(): Code {
    const { shape } = this;
    const test = this.inlineTest(shape, js`input`, this.label);
    if (test) return js`return ${test.holds};`;
    switch (shape.kind) {
      case "object":
        return this.object(shape);
      case "value":
        return this.union(shape);
      case "array":
        return lines([
          // To look at a generator's items would use them up.
          when(shape.isIterable, js`if (mold.isIterator(input)) return false;\ninput = mold.listOf(input);`),
          this.tuple({ leading: [], required: 0, rest: shape.element, trailing: [] }),
        ]);
      case "tuple":
        return this.tuple(shape);
      case "set":
        return this.collection("Set", [[shape.element, js`entry`]]);
      case "map":
        return this.collection("Map", [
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
      case "string":
      case "number":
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

  private test(whole: Shape, value: Code, hint: string): Test {
    const shape = essenceOf(whole);
    const { job } = this;
    const inline = this.inlineTest(shape, value, hint);
    return (
      inline ??
      truthy(js`${isFunction(job, shape, hint)}(${commas([value, job.context(shape, job.depthBeneath(this.shape))])})`)
    );
  }

  /** Reads `source` once, and demands that it fits. */
  private part(shape: Shape, source: Code, name: string, isOptional = false, read?: Map<string, Code>): Code {
    const value = this.locals.named(name);
    const test = this.test(shape, value, `${this.label} ${name}`);
    if (test !== ALWAYS) read?.set(name, value);
    return when(
      test !== ALWAYS,
      lines([js`const ${value} = ${source};`, demand(isOptional ? anyOf([isUndefined(value), test]) : test)]),
    );
  }

  private object(shape: ObjectShape): Code {
    const { module } = this.job;
    const hasIndexes = shape.indexes.length > 0;
    const keys = this.locals.named("keys");
    const names = shape.fields.map(({ name }) => name);
    // Once a property has been read, V8 knows the object's hidden class, and the test for an array is cheaper.
    const isArrayRuledOutLast = !hasIndexes && !shape.instanceOf && shape.unknownKeys !== "reject";
    const isSomeObject = allOf([hasType(js`input`, "object"), not(equals(js`input`, js`null`))]);
    const read = new Map<string, Code>();
    const first = isArrayRuledOutLast ? isSomeObject : isObject(js`input`);
    return lines([
      demand(shape.instanceOf ? instanceTest(module, shape.instanceOf, js`input`) : first),
      when(hasIndexes, js`const ${keys} = Object.keys(input);\nconst length = ${keys}.length;`),
      this.job.limits(shape, hasIndexes ? js`length` : js`1`, REFUSE),
      ...shape.fields.map(({ name, shape: part, presence }) => {
        // A method such as `toString` is inherited, which data never is.
        const value = essenceOf(part).kind === "function" ? member(js`input`, name) : readKey(js`input`, name);
        return this.part(part, value, name, presence !== "required", read);
      }),
      this.refuseContainer(shape, read),
      hasIndexes ? this.entries(shape, keys, names) : NOTHING,
      shape.unknownKeys === "reject" && !hasIndexes
        ? js`return mold.hasOnly(input, ${setOf(module, names, "knownKeys")});`
        : js`return ${isArrayRuledOutLast ? js`!Array.isArray(input)` : true};`,
    ]);
  }

  private refuseContainer(shape: ObjectShape, read: ReadonlyMap<string, Code>): Code {
    const test = shape.instanceOf ? NEVER_TRUE : passesForEmpty(underOwnNames(shape), read);
    return when(test !== NEVER_TRUE, demand(not(test)));
  }

  private entries(shape: ObjectShape, keys: Code, names: readonly string[]): Code {
    const { module } = this.job;
    const covers = (index: Index) => coversKey(module, index.key, js`key`);
    // As for the compiler's `T[K]`, the string signature is for the keys that no narrower one covers.
    const narrower = anyOf(shape.indexes.map(covers).filter((test) => test !== ALWAYS));
    const checks = shape.indexes.map((index) => {
      const key = coresOf(index.key)[0]?.kind === "number" ? js`+key` : js`key`;
      const fits = allOf([
        isConstrained(index.key) ? this.test(index.key, key, "") : ALWAYS,
        this.test(index.value, js`entry`, `${this.label}Entry`),
      ]);
      return demand(anyOf([covers(index) === ALWAYS ? narrower : not(covers(index)), fits]));
    });
    return js`
      for (let index = 0; index < length; index++) {
        const key = ${keys}[index];
        ${when(names.length > 0, js`if (${oneOf(module, js`key`, names, "knownKeys").holds}) continue;`)}
        ${when(shape.unknownKeys === "reject", demand(anyOf(shape.indexes.map(covers))))}
        const entry = input[key];
        ${checks}
      }`;
  }

  private tuple(shape: Pick<TupleShape, "leading" | "required" | "rest" | "trailing">): Code {
    const { leading, required, rest, trailing } = shape;
    const { isWrong } = lengthRange(shape);
    const item = rest ? this.part(rest, js`input[index]`, "element") : NOTHING;
    const end = trailing.length > 0 ? js`length - ${trailing.length}` : js`length`;
    return js`if (!Array.isArray(input)) return false;
      const length = input.length;
      ${isWrong ? js`if (${isWrong}) return false;` : NOTHING}
      ${this.job.limits(this.shape, js`length`, REFUSE)}
      ${leading.map((part, i) => this.part(part, js`input[${i}]`, `item${i}`, i >= required))}
      ${rest && !item.isEmpty ? js`${refuseHoles(rest, js`input`, REFUSE)}\nfor (let index = ${leading.length}; index < ${end}; index++) {\n${item}\n}` : NOTHING}
      ${trailing.map((part, i) => this.part(part, js`input[length - ${trailing.length - i}]`, "last"))}
      return true;`;
  }

  private collection(kind: "Set" | "Map", parts: readonly (readonly [Shape, Code])[]): Code {
    return js`if (${kindTest(kind, js`input`).fails}) return false;
      ${this.job.limits(this.shape, js`input.size`, REFUSE)}
      for (const entry of Array.from(input)) {
        ${parts.map(([shape, source]) => this.part(shape, source, "element"))}
      }
      return true;`;
  }

  private union(shape: Value): Code {
    const { members } = shape;
    const collections = rivalCollections(shape);
    const contested = collections.flat().map(({ member }) => member);
    const objects = members.filter((member) => member.core.kind === "object");
    const literals = members.filter((member) => essenceOf(member).kind === "literal");
    const others = members.filter((member) => member.core.kind !== "object" && !literals.includes(member));
    const quick = anyOf([
      anyAsIs(this.job.module, literals, js`input`) as Test,
      ...others.filter((it) => !contested.includes(it)).map((member) => this.test(member, js`input`, this.label)),
    ]);
    const accepting = collections.map((rivals) =>
      this.anyFits(rivals, this.label, (test) => js`if (${test.holds}) return true;`),
    );
    if (objects.length === 0) return lines([...accepting, js`return ${quick.holds};`]);
    return lines([
      when(objects.length + contested.length < members.length, branches([[quick.holds, js`return true;`]])),
      ...accepting,
      demand(isObject(js`input`)),
      this.plan(planObjects(objects)),
    ]);
  }

  /** `isCandidate` is a quick look that rules a member out, so that its failure needs no search for a lost key. */
  private anyFits(
    rivals: readonly (Rival & { readonly isCandidate?: Test })[],
    hint: string,
    conclude: (test: Test) => Code,
    tagReading = NOTHING,
  ): Code {
    const { job, shape } = this;
    const tests = rivals.map(({ member }) => this.test(member, js`input`, hint));
    const layouts = shape.kind === "value" && isExact(shape) && layoutsOf(job.module, rivals, hint);
    if (!layouts) return conclude(anyOf(tests));
    const fits = rivals.map(({ member }) => this.locals.named(`fits ${labelOf(member, "member")}`));
    const declarations = rivals.map(({ isCandidate = ALWAYS }, i) => {
      const { holds } = tests[i] as Test;
      return js`const ${fits[i]} = ${isCandidate === ALWAYS ? holds : js`${isCandidate.holds} ? ${holds} : undefined`};`;
    });
    const table = job.module.table("layouts", js`[${commas(layouts.map(({ entries }) => objectOf(entries)))}]`);
    const run = when(job.traits.recursive.has(shape), js`, run`);
    const noneFails = allOf(fits.filter((_, i) => layouts[i]?.mayLose).map((it) => not(equals(it, js`false`))));
    const keepsKeys = truthy(js`mold.keepsKeys(input, [${commas(fits)}], ${table}${run})`);
    return lines([
      tagReading,
      ...declarations,
      conclude(allOf([anyOf(fits.map((it) => equals(it, js`true`))), anyOf([noneFails, keepsKeys])])),
    ]);
  }

  private plan(plan: ObjectPlan): Code {
    const hint = `${this.label}Member`;
    const answer = (test: Test) => js`return ${test.holds};`;
    if (plan.kind === "one") return answer(this.test(plan.member, js`input`, hint));
    if (plan.kind === "contest") {
      const { discriminant } = plan;
      const tag = discriminant ? this.locals.named(discriminant.key) : NOTHING;
      const reading = discriminant ? js`const ${tag} = ${readKey(js`input`, discriminant.key)};` : NOTHING;
      const rivals = plan.contenders.map(({ member, tags, tellingKeys }) => {
        const hasKeys = tellingKeys.map((key) => hasKey(js`input`, key));
        return { member, tags, isCandidate: allOf([tags ? oneOf(this.job.module, tag, tags) : ALWAYS, ...hasKeys]) };
      });
      return this.anyFits(rivals, hint, answer, reading);
    }
    return js`switch (${readKey(js`input`, plan.discriminant.key)}) {
      ${plan.cases.map(({ values, plan: inner }) => caseOf(values, this.plan(inner)))}
    }
    return false;`;
  }
}
