import { disputesAmong, type Rival } from "../tables/disputes.js";
import { essenceOf } from "../../model/input-kinds.js";
import { isExact, type Literal, type Value } from "../../model/shapes.js";
import { planObjects, type Contender, type ObjectPlan } from "../../model/union-plan.js";
import { valueKindOf } from "../../model/written-unions.js";
import { branches, commas, js, lines, NOTHING, objectOf, when, type Code } from "../code/code.js";
import { allOf, ALWAYS, anyOf, equals, hasKey, isObject, not, truthy, type Test } from "../code/conditions.js";
import { labelOf } from "../job.js";
import { layoutsOf } from "../tables/layouts.js";
import { anyAsIs, caseOf, oneOf, readKey } from "../shared/shape-conditions.js";
import { demand } from "./demand.js";
import type { Predicate } from "./predicate.js";

/** With more tagged members than this, a `switch` picks those to try. */
const COMPARED_TAGS = 8;

/** The lists, sets or maps of an exact union, where there are several of a kind and one could lose a key to another. */
export function rivalCollections(value: Value): Rival[][] {
  const { members } = value;
  return (isExact(value) ? ["array", "Set", "Map"] : [])
    .map((kind) => members.filter((member) => valueKindOf(member) === kind).map((member) => ({ member })))
    .filter((rivals) => rivals.length > 1 && disputesAmong(rivals).some(({ mayLose }) => mayLose));
}

export function unionBody(predicate: Predicate, shape: Value): Code {
  const { members } = shape;
  const collections = rivalCollections(shape);
  const contested = collections.flat().map(({ member }) => member);
  const objects = members.filter((member) => member.core.kind === "object");
  const literals = members.filter((member) => essenceOf(member).kind === "literal");
  const others = members.filter((member) => member.core.kind !== "object" && !literals.includes(member));
  const quick = anyOf([
    anyAsIs(predicate.job.module, literals, js`input`) as Test,
    ...others
      .filter((it) => !contested.includes(it))
      .map((member) => predicate.test(member, js`input`, predicate.label)),
  ]);
  const accepting = collections.map((rivals) =>
    anyFits(predicate, rivals, predicate.label, (test) => js`if (${test.holds}) return true;`),
  );
  if (objects.length === 0) return lines([...accepting, js`return ${quick.holds};`]);
  return lines([
    when(objects.length + contested.length < members.length, branches([[quick.holds, js`return true;`]])),
    ...accepting,
    demand(isObject(js`input`)),
    follow(predicate, planObjects(objects)),
  ]);
}

/** What the runtime needs to look for a lost key. Nothing, where none can be lost. */
function exactnessOf({ job, shape }: Predicate, rivals: readonly Rival[], hint: string) {
  const layouts = shape.kind === "value" && isExact(shape) && layoutsOf(job.module, rivals, hint);
  if (!layouts) return undefined;
  const table = job.module.table("layouts", js`[${commas(layouts.map(({ entries }) => objectOf(entries)))}]`);
  return { layouts, tables: commas([table, when(job.traits.recursive.has(shape), js`run`)]) };
}

/** An exact union must try every candidate. Among hundreds of members, to compare each one's tag would take longest. */
function fitsByTag(predicate: Predicate, contenders: readonly Contender[], tag: Code, hint: string): Code | undefined {
  const exact = exactnessOf(predicate, contenders, hint);
  if (!exact) return undefined;
  const verdicts = predicate.locals.named("verdicts");
  const untagged: Code[] = [];
  const tagged = new Map<Literal, Code[]>();
  contenders.forEach(({ member, tags, tellingKeys }, position) => {
    const hasKeys = allOf(tellingKeys.map((key) => hasKey(js`input`, key)));
    const note = js`${verdicts}.push(${position}, ${predicate.test(member, js`input`, hint).holds});`;
    const trial = hasKeys === ALWAYS ? note : branches([[hasKeys.holds, note]]);
    if (!tags) untagged.push(trial);
    for (const value of tags ?? []) tagged.set(value, [...(tagged.get(value) ?? []), trial]);
  });
  return js`const ${verdicts} = [];
    switch (${tag}) {
      ${[...tagged].map(([value, trials]) => caseOf([value], lines([...trials, js`break;`])))}
    }
    ${untagged}
    return mold.fitsExactly(input, ${verdicts}, ${exact.tables});`;
}

/** `isCandidate` is a quick look that rules a member out, so that its failure needs no search for a lost key. */
function anyFits(
  predicate: Predicate,
  rivals: readonly (Rival & { readonly isCandidate?: Test })[],
  hint: string,
  conclude: (test: Test) => Code,
  tagReading = NOTHING,
): Code {
  const tests = rivals.map(({ member }) => predicate.test(member, js`input`, hint));
  const exact = exactnessOf(predicate, rivals, hint);
  if (!exact) return conclude(anyOf(tests));
  const fits = rivals.map(({ member }) => predicate.locals.named(`fits ${labelOf(member, "member")}`));
  const declarations = rivals.map(({ isCandidate = ALWAYS }, i) => {
    const { holds } = tests[i] as Test;
    return js`const ${fits[i]} = ${isCandidate === ALWAYS ? holds : js`${isCandidate.holds} ? ${holds} : undefined`};`;
  });
  const noneFails = allOf(fits.filter((_, i) => exact.layouts[i]?.mayLose).map((it) => not(equals(it, js`false`))));
  const keepsKeys = truthy(js`mold.keepsKeys(input, [${commas(fits)}], ${exact.tables})`);
  return lines([
    tagReading,
    ...declarations,
    conclude(allOf([anyOf(fits.map((it) => equals(it, js`true`))), anyOf([noneFails, keepsKeys])])),
  ]);
}

function follow(predicate: Predicate, plan: ObjectPlan): Code {
  const hint = `${predicate.label}Member`;
  const answer = (test: Test) => js`return ${test.holds};`;
  if (plan.kind === "one") return answer(predicate.test(plan.member, js`input`, hint));
  if (plan.kind === "contest") {
    const { discriminant } = plan;
    const tag = discriminant ? predicate.locals.named(discriminant.key) : NOTHING;
    const reading = discriminant ? js`const ${tag} = ${readKey(js`input`, discriminant.key)};` : NOTHING;
    const isWide = plan.contenders.filter(({ tags }) => tags).length > COMPARED_TAGS;
    const byTag = isWide && fitsByTag(predicate, plan.contenders, tag, hint);
    if (byTag) return lines([reading, byTag]);
    const rivals = plan.contenders.map(({ member, tags, tellingKeys }) => {
      const hasKeys = tellingKeys.map((key) => hasKey(js`input`, key));
      return { member, tags, isCandidate: allOf([tags ? oneOf(predicate.job.module, tag, tags) : ALWAYS, ...hasKeys]) };
    });
    return anyFits(predicate, rivals, hint, answer, reading);
  }
  return js`switch (${readKey(js`input`, plan.discriminant.key)}) {
      ${plan.cases.map(({ values, plan: inner }) => caseOf(values, follow(predicate, inner)))}
    }
    return false;`;
}
