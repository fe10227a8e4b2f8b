import { foldKey } from "../../../runtime/mapping/any-case.js";
import { tidied } from "../../constraints/tidy.js";
import { catchAllsAmong, type CatchAll } from "../../model/catch-alls.js";
import { isRefusedKey } from "../../model/construction.js";
import { describe, describeMembers } from "../../model/describe.js";
import { mayGiveUndefined } from "../../model/input-kinds.js";
import type { Literal, Member, ObjectShape } from "../../model/shapes.js";
import {
  planObjects,
  type Contender,
  type ContestPlan,
  type Discriminant,
  type ObjectPlan,
  type SwitchPlan,
} from "../../model/union-plan.js";
import { keysOf, objectIn, objectsIn, requiredKeysOf, tagsOf, type WireKey } from "../../model/wire-keys.js";
import { branches, js, lines, literal, NOTHING, when, type Code } from "../code/code.js";
import {
  allOf,
  ALWAYS,
  anyOf,
  equals,
  hasKey,
  hasType,
  isUndefined,
  not,
  truthy,
  type Test,
} from "../code/conditions.js";
import { labelOf } from "../job.js";
import { caseOf, oneOf, readKey } from "../shared/shape-conditions.js";
import { wrongValue } from "../shared/wrong-value.js";
import { chooseAmong } from "./choice.js";
import { reworded } from "./modifiers.js";
import { fail, type Scope } from "./scope.js";

/** With more members than this, the runtime's memory of the keys that it has met beats a test for each member. */
const MAX_CONTENDERS = 16;
/** V8 compares a string with each `case` in turn. With more cases than this, a look-up and a jump table are quicker. */
const MAX_COMPARED_CASES = 32;

type ReadValues = ReadonlyMap<string, Code>;

/** Statements that return the result for an input that is known to be an object. */
export function chooseObject(scope: Scope, members: readonly Member[], settled: readonly CatchAll[] = []): Code {
  const catchAll = catchAllsAmong(members).find(
    (it) =>
      !settled.some(({ member, discriminant }) => member === it.member && discriminant.key === it.discriminant.key),
  );
  if (catchAll) return splitByClaim(scope, members, catchAll, settled);
  const spares = members.map(objectIn).filter((it): it is ObjectShape => it?.overloadRank?.isSpare === true);
  const usual = members.filter((it) => !objectIn(it)?.overloadRank?.isSpare);
  const all = followPlan(scope, planObjects(members), new Map());
  const keys = spares.map((it) => requiredKeysOf(it).filter((key) => !tagsOf(it).has(key)));
  const isOneType = members.length === 2 && spares[0]?.fields.some(isRefusedKey);
  if (spares.length === 0 || usual.length === 0 || isOneType || keys.some(({ length }) => length === 0)) return all;
  // A spare form has no say in the issues of an input that shows no sign of it.
  const isHinted = anyOf([...new Set(keys.flat())].map((key) => hasKey(js`input`, key)));
  return lines([branches([[isHinted.fails, followPlan(scope, planObjects(usual), new Map())]]), all]);
}

/** A tag that is known goes to the members that know it, and any other to the one that catches it. */
function splitByClaim(
  scope: Scope,
  members: readonly Member[],
  catchAll: CatchAll,
  settled: readonly CatchAll[],
): Code {
  const { member, discriminant, claimed, respelled } = catchAll;
  const { tag, declaration } = readTag(scope, discriminant, claimed, new Map());
  const mayTakeOthers = (it: Member) => {
    const object = objectIn(it);
    return !(
      object &&
      tagsOf(object)
        .get(discriminant.key)
        ?.values.every((value) => claimed.includes(value))
    );
  };
  const isKnown = anyOf([
    oneOf(scope.module, tag, claimed, "tags"),
    ...respelled.map(({ value, rules }) => allOf([hasType(tag, "string"), equals(tidied(rules, tag), js`${value}`)])),
  ]);
  const known = chooseObject(
    scope,
    members.filter((it) => it !== member),
    settled,
  );
  return lines([
    declaration,
    branches([[isKnown.holds, known]]),
    chooseObject(scope, members.filter(mayTakeOthers), [...settled, catchAll]),
  ]);
}

function followPlan(scope: Scope, plan: ObjectPlan, read: ReadValues, hint = scope.label): Code {
  if (plan.kind === "one") return js`return ${scope.call(plan.member, js`input`, hint, read)};`;
  if (plan.kind === "switch") return followSwitch(scope, plan, read);
  return chooseForm(scope, plan, read) ?? followContest(scope, plan, read);
}

/** Between the nested and the flat form of one type, a key decides, and the issues are those of that form. */
function chooseForm(scope: Scope, { contenders }: ContestPlan, read: ReadValues): Code | undefined {
  const members = contenders.map(({ member }) => member);
  const flat = members.find((it) => objectIn(it)?.overloadRank?.isSpare);
  const nested = members.find((it) => it !== flat);
  const [form, other] = [flat, nested].map((it) => it && objectIn(it));
  const keys = form ? keysOf(form).filter(({ field }) => isRefusedKey(field)) : [];
  if (
    !flat ||
    !nested ||
    members.length > 2 ||
    keys.length === 0 ||
    form?.overloadRank?.family !== other?.overloadRank?.family
  )
    return undefined;
  const valueAt = ({ key, anyCase }: WireKey) =>
    anyCase ? js`mold.getInAnyCase(input, ${foldKey(key)})` : readKey(js`input`, key);
  const [asFlat, asNested] = [flat, nested].map((member) => scope.call(member, js`input`, scope.label, read));
  return js`return ${allOf(keys.map((key) => isUndefined(valueAt(key)))).holds} ? ${asFlat} : ${asNested};`;
}

function readTag(
  scope: Scope,
  { key, anyCase, isCoerced, isBox }: Discriminant,
  choices: readonly Literal[],
  read: ReadValues,
) {
  const tag = scope.locals.named(key);
  const raw = anyCase ? js`mold.getInAnyCase(input, ${foldKey(key)})` : readKey(js`input`, key);
  const needsCoercion =
    isCoerced && choices.some((it) => (typeof it === "string" ? !Number.isNaN(Number(it)) : it !== undefined));
  const declaration = js`const ${tag} = ${needsCoercion ? js`mold.toChoice(${isBox ? js`mold.lastTick(${raw})` : raw}, ${literal(choices)})` : raw};`;
  return { tag, declaration, read: new Map([...read, [key, tag]]) };
}

function followSwitch(scope: Scope, { discriminant, cases }: SwitchPlan, before: ReadValues): Code {
  const choices = cases.flatMap(({ values }) => values);
  const { tag, declaration, read } = readTag(scope, discriminant, choices, before);
  const listed = choices.filter((it) => it !== undefined);
  const isNumbered = choices.length > MAX_COMPARED_CASES;
  const numbers = literal(cases.flatMap(({ values }, i) => values.map((value) => [value, i])));
  const arms = cases.map(({ values, plan }, i) =>
    caseOf(isNumbered ? [i] : values, followPlan(scope, plan, read, `${scope.label} ${values[0]}`)),
  );
  const refusal = wrongValue(scope.module, listed, tag);
  const worded = objectsIn(scope.shape)
    .map((it) => tagsOf(it).get(discriminant.key)?.field.shape)
    .find((it) => it?.wording);
  return js`${declaration}
    switch (${isNumbered ? js`${scope.module.table("cases", js`new Map(${numbers})`)}.get(${tag})` : tag}) {
      ${arms}
    }
    ${fail(js`mold.atKey(undefined, ${discriminant.key}, ${worded ? reworded(refusal, worded, true) : refusal})`)}`;
}

function keysTest({ tellingKeys }: Contender): Test {
  return allOf(tellingKeys.map((key) => hasKey(js`input`, key)));
}

/** If a quick look leaves one member, it is mapped at once. Otherwise the runtime tries those that are left. */
function followContest(scope: Scope, { discriminant, contenders }: ContestPlan, before: ReadValues): Code {
  const choices = [...new Set(contenders.flatMap(({ tags = [] }) => tags))];
  const {
    tag,
    declaration = NOTHING,
    read = before,
  } = discriminant ? readTag(scope, discriminant, choices, before) : {};
  const expected = describeMembers(scope.value.members);
  const mapAlone = (member: Member) => {
    const call = scope.call(member, js`input`, scope.label, read);
    // A discriminant leaves no doubt about what was meant. Keys alone do.
    const isPlainlyMeant = read.size > 0 || mayGiveUndefined(member);
    return js`return ${call}${when(!isPlainlyMeant, js` ?? mold.mismatch(${expected}, input, ${describe(member)})`)};`;
  };
  const alwaysPossible = contenders.filter((it) => !it.tags && it.tellingKeys.length === 0);
  const shortcut = () =>
    tag || contenders.length > 3
      ? countCandidates(scope, contenders, tag, mapAlone)
      : compareCandidates(scope, contenders, mapAlone);
  const tags = new Map(contenders.map(({ member, tags: values }) => [member, values]));
  return lines([
    declaration,
    alwaysPossible.length < 2 && contenders.length <= MAX_CONTENDERS ? shortcut() : NOTHING,
    chooseAmong(scope, [...tags.keys()], "object", { read, tagKey: discriminant?.key, tags }),
  ]);
}

function compareCandidates(scope: Scope, contenders: readonly Contender[], mapAlone: (member: Member) => Code): Code {
  const flags = contenders.map((contender) => {
    const test = keysTest(contender);
    const name = scope.locals.named(`mayBe ${labelOf(contender.member, contender.tellingKeys.join(" "))}`);
    return test === ALWAYS
      ? { test, declaration: NOTHING }
      : { test: truthy(name), declaration: js`const ${name} = ${test.holds};` };
  });
  const shortcuts = contenders.map(({ member }, i) => {
    if (flags.some(({ test }, other) => other !== i && test === ALWAYS)) return NOTHING;
    return branches([
      [allOf(flags.map(({ test }, other) => (other === i ? test : not(test)))).holds, mapAlone(member)],
    ]);
  });
  return lines([...flags.map(({ declaration }) => declaration), ...shortcuts]);
}

/** Each possible member adds its number to a sum. The numbers are so large that no two add up to a third. */
function countCandidates(
  scope: Scope,
  contenders: readonly Contender[],
  tag: Code | undefined,
  mapAlone: (member: Member) => Code,
): Code {
  const sum = scope.locals.named("candidates");
  const base = 10 ** String(contenders.length).length;
  const votes = new Map<Literal | typeof ALWAYS, Code[]>();
  for (const [i, contender] of contenders.entries()) {
    const test = keysTest(contender);
    const vote = js`${when(test !== ALWAYS, js`if (${test.holds}) `)}${sum} += ${base + i};`;
    for (const value of contender.tags ?? [ALWAYS])
      votes
        .set(value, votes.get(value) ?? [])
        .get(value)
        ?.push(vote);
  }
  const tagged = [...votes].flatMap(([value, list]) =>
    value === ALWAYS ? [] : [caseOf([value as Literal], lines([...list, js`break;`]))],
  );
  return js`let ${sum} = 0;
    ${tag ? js`switch (${tag}) {\n${tagged}\n}` : NOTHING}
    ${votes.get(ALWAYS) ?? []}
    switch (${sum}) {
      ${contenders.map(({ member }, i) => caseOf([base + i], mapAlone(member)))}
    }`;
}
