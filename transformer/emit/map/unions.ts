import { describeRule } from "../../constraints/rules.js";
import { describe, describeMembers } from "../../model/describe.js";
import {
  effortsOf,
  essenceOf,
  INPUT_KINDS,
  SCALAR_KINDS,
  scalarKindOf,
  takes,
  withoutCoercion,
  type InputKind,
} from "../../model/input-kinds.js";
import { choicesOf, coresOf, isNullish, soleMember, type Member, type Value } from "../../model/shapes.js";
import { branches, js, lines, literal, when, type Code } from "../code/code.js";
import { anyOf, type Test } from "../code/conditions.js";
import { anyAsIs, asIsTest, instanceTest, kindTest } from "../shared/shape-conditions.js";
import { wrongValue } from "../shared/wrong-value.js";
import { chooseAmong } from "./choice.js";
import { iterableAsArray } from "./collections.js";
import { passReadyMade } from "./instances.js";
import { fail, type Scope } from "./scope.js";
import {
  applyGuards,
  guardsOf,
  sharedTidying,
  step,
  tidyText,
  wholeInput,
  withGuards,
  withoutTidying,
} from "./step.js";
import { chooseObject } from "./union-objects.js";

/** Maps an input that has been coerced already. */
export function membersBody(scope: Scope, shape: Value): Code {
  const only = soleMember(shape);
  const [present, ...others] = shape.members.filter((member) => !isNullish(member));
  const blanks = shape.members.filter(isNullish);
  const guards = withGuards(scope, withoutCoercion(shape), js`input`, wholeInput(scope));
  if (!guards && others.length > 0) return unionBody(scope, shape);
  const orElse = blanks.map((blank) => ` | ${describe(blank)}`).join("");
  return lines([
    when(!guards && !only, js`if (${(anyAsIs(scope.module, blanks, js`input`) as Test).holds}) return input;`),
    guards ?? step(scope, present as Member, js`input`, wholeInput(scope), orElse),
    js`return input;`,
  ]);
}

/** First the members that take the input as it is, then one branch for each kind of input, then the issue. */
export function unionBody(scope: Scope, shape: Value): Code {
  const tidying = sharedTidying(scope, shape);
  const onceTidied = (member: Member) => (tidying.length > 0 ? withoutTidying(member) : member);
  const unchecked = (member: Member) => withoutChecks(onceTidied(member));
  const plain = shape.members.filter((member) => asIsTest(scope.module, onceTidied(member), js`input`));
  const asIs = plain.map(onceTidied);
  const checked = shape.members.filter(
    (member) => !plain.includes(member) && kindAsItIs(member) && asIsTest(scope.module, unchecked(member), js`input`),
  );
  const others = shape.members.filter((member) => !plain.includes(member) && !checked.includes(member));
  const groups = groupByKind(others);
  const isExhaustive = groups.flatMap(({ kinds }) => kinds).length >= INPUT_KINDS.length - 2;
  // Where every kind is taken, the largest group needs no test.
  const rest = isExhaustive ? groups.toSorted((a, b) => b.kinds.length - a.kinds.length)[0] : undefined;
  const branchFor = ({ kinds: [kind], members }: Group) => {
    if (kind === "object") return lines([passInstances(scope, members), chooseObject(scope, members)]);
    const [only] = members;
    return only && members.length === 1
      ? js`return ${scope.call(only, js`input`, scope.label)};`
      : chooseAmong(scope, members, kind as InputKind);
  };
  return lines([
    when(tidying.length > 0, tidyText(tidying, js`input`)),
    when(asIs.length > 0, js`if (${(anyAsIs(scope.module, asIs, js`input`) as Test).holds}) return input;`),
    // A `Check` has a say only in what meets the rest of its member. Other input gets the issue that it would without.
    ...checked.map((member) => {
      const kind = kindAsItIs(member) as InputKind;
      const members = [...checked, ...others].filter((it) => it === member || (takes(it, kind) && mayMeet(member, it)));
      const { holds } = asIsTest(scope.module, unchecked(member), js`input`) as Test;
      return branches([[holds, branchFor({ kinds: [kind], members })]]);
    }),
    iterableAsArray(others, (kind) => others.some((member) => takes(member, kind))),
    ...groups
      .filter((group) => group !== rest)
      .map((group) =>
        branches([[anyOf(group.kinds.map((kind) => kindTest(kind, js`input`))).holds, branchFor(group)]]),
      ),
    rest
      ? branchFor(rest)
      : refuse(
          scope,
          { ...shape, members: shape.members.map(unchecked) },
          [...asIs, ...checked.map(unchecked)],
          others,
        ),
  ]);
}

const kindAsItIs = (member: Member) => (member.core.kind === "instance" ? "object" : scalarKindOf(member));

function withoutChecks(member: Member): Member {
  const rules = member.rules.filter(({ kind }) => kind !== "check");
  return rules.length < member.rules.length ? { ...member, rules } : member;
}

function mayMeet({ core: first }: Member, { core: second }: Member): boolean {
  return first.kind !== "literal" || second.kind !== "literal" || first.value === second.value;
}

/** An instance need not have the keys by which its class is told from the other members. */
function passInstances(scope: Scope, members: readonly Member[]): Code {
  const classes = new Map<unknown, Code>();
  for (const member of members.length > 1 ? members : []) {
    const { core, rules } = member;
    if (core.kind !== "object" || !core.readyMade) continue;
    const isReady = instanceTest(scope.module, core.readyMade.class, js`input`);
    const judge = () => js`if (${isReady.holds}) return ${scope.call(member, js`input`, scope.label)};`;
    classes.set(core.overloadRank?.family, rules.length > 0 ? judge() : passReadyMade(scope, core, true));
  }
  return lines([...classes.values()]);
}

interface Group {
  readonly kinds: InputKind[];
  readonly members: readonly Member[];
}

/** Kinds of input that lead to the same members share a branch. */
function groupByKind(members: readonly Member[]): Group[] {
  const efforts = members.map(effortsOf);
  const groups = new Map<string, Group>();
  for (const kind of INPUT_KINDS) {
    const takers = members.filter((_, i) => efforts[i]?.[kind] !== undefined);
    if (takers.length === 0) continue;
    const id =
      takers.length === 1
        ? String(members.indexOf(takers[0] as Member))
        : `${kind === "object"}${efforts.map((it) => it[kind]).join()}`;
    const group = groups.get(id) ?? { kinds: [], members: takers };
    group.kinds.push(kind);
    groups.set(id, group);
  }
  // An instance is an object too, so the test for objects comes last.
  return [...groups.values()].sort((a, b) => Number(a.kinds.includes("object")) - Number(b.kinds.includes("object")));
}

/** No member took the input. If one was plainly meant by its kind, the issue is that member's. */
function refuse(scope: Scope, shape: Value, asIs: readonly Member[], others: readonly Member[]): Code {
  const guards = guardsOf(scope.module, withoutCoercion(shape), js`input`);
  if (guards) return applyGuards(guards, js`input`, wholeInput(scope));
  const allChoices = choicesOf(shape.members);
  if (allChoices) return fail(wrongValue(scope.module, allChoices, js`input`));

  const expected = describeMembers(shape.members);
  const nearMisses = SCALAR_KINDS.flatMap((kind) => {
    const meant = asIs.filter((member) => takes(member, kind));
    const takesAll = meant.some(
      (member) =>
        (essenceOf(member).kind === kind && kind !== "number") ||
        isNullish(member) ||
        essenceOf(member).kind === "anything",
    );
    if (meant.length === 0 || takesAll || others.some((member) => takes(member, kind))) return [];
    const closest = meant.find((member) => essenceOf(member).kind !== "literal");
    if (!closest)
      return [
        branches([
          [
            kindTest(kind, js`input`).holds,
            fail(js`mold.unfit("invalid_value", ${expected}, input, ${literal({ choices: choicesOf(meant) })})`),
          ],
        ]),
      ];
    // Only their rules tell apart `(string & Format<"date">) | (string & Format<"date-time">)`.
    const nameOf = (member: Member) =>
      member.rules.length > 0 && meant.some((it) => it !== member && describe(it) === describe(member))
        ? `${describe(member)} (${member.rules.map(describeRule).join(", ")})`
        : describe(member);
    const listed = meant.some((it) => nameOf(it) !== describe(it)) ? shape.members.map(nameOf).join(" | ") : expected;
    const report = (faults: Code) =>
      fail(meant.length > 1 ? js`mold.noMatch(${listed}, input, ${nameOf(closest)}, ${faults})` : faults);
    return [
      branches([
        [kindTest(kind, js`input`).holds, step(scope, closest, js`input`, { hint: scope.label, fail: report })],
      ]),
    ];
  });
  const types = new Set(shape.members.flatMap((member) => (isNullish(member) ? [] : [describe(member)])));
  const faults = js`mold.unfit(${types.size > 1 ? "no_union_match" : "invalid_type"}, ${expected}, input)`;
  const isSecret = coresOf(shape).some((core) => core.kind === "converted" && core.inner.isSecret);
  return lines([...nearMisses, fail(isSecret ? js`mold.conceal(${faults})` : faults)]);
}
