import type { Rule } from "../../constraints/rules.js";
import { yieldsTo } from "../../model/construction.js";
import { describe, describeMembers } from "../../model/describe.js";
import { effortsOf, essenceOf, SCALAR_KINDS, type InputKind } from "../../model/input-kinds.js";
import { Outlines } from "../../model/outlines.js";
import { choicesOf, isExact, NEVER, type Core, type Literal, type Member } from "../../model/shapes.js";
import { fieldRunsUserCode } from "../../model/traits.js";
import { isOpenEnded, objectIn } from "../../model/wire-keys.js";
import { commas, joined, js, literal, objectOf, type Code } from "../code/code.js";
import { facts, keyEntries, layoutsOf, type TableEntry } from "../tables/layouts.js";
import { hasRule, runChecks, sharedChecksOf } from "./checks.js";
import { guardedKeysOf } from "./guarded-keys.js";
import { handedOver, replayed } from "./replays.js";
import { mapFunction, type Scope, type Variant } from "./scope.js";

export interface Narrowing {
  readonly read: ReadonlyMap<string, Code>;
  readonly tagKey: string | undefined;
  readonly tags: ReadonlyMap<Member, readonly Literal[] | undefined>;
}

/** Hands overlapping members to the runtime's `choose`, as a table that is made on first use. */
export function chooseAmong(scope: Scope, given: readonly Member[], kind: InputKind, narrowing?: Narrowing): Code {
  const hasRecord = kind === "object" && given.some(isRecord);
  const mergesRecord = !scope.variant.isVerifying && given.some((it) => scope.job.mergedRecords.has(it));
  const guardsOf = (member: Member) => (hasRecord || mergesRecord ? guardedKeysOf(member) : []);
  // A record is tried once it is known which keys it has to leave alone.
  const members = given.toSorted((a, b) => Number(guardsOf(b).length > 0) - Number(guardsOf(a).length > 0));
  const readKeys = [...(narrowing?.read.keys() ?? [])];
  const isMixed = new Set(members.map((member) => resultKind(member))).size > 1;
  const mayLose = isExact(scope.value) && !SCALAR_KINDS.some((it) => it === kind);
  const checks = SCALAR_KINDS.some((it) => it === kind) ? [] : sharedChecksOf(members);
  const outlines = new Outlines();
  const mayBeKin = (...pair: Member[]) => pair.some((it) => scope.job.traits.runsUserCode.has(it));
  const rivals = members.map((member) => ({ member, tags: narrowing?.tags.get(member) }));
  const layouts = mayLose ? layoutsOf(scope.module, rivals, scope.label) : undefined;
  const rows = members.map((member, position) => {
    const object = kind === "object" ? objectIn(member) : undefined;
    const parts = object && outlines.partsOf(member);
    const effort = effortsOf(member)[kind];
    const base = member.core;
    const isOpaque =
      (base.kind === "converted" && !base.keepsType) ||
      (base.kind === "object" && base.builder !== undefined) ||
      (isMixed && Boolean(effort));
    return objectOf([
      ["name", js`${describe(member)}`],
      ...functionsOf(scope, member, readKeys, checks),
      ...(layouts?.[position]?.entries ?? (object ? keyEntries(object) : [])),
      ...(parts ? [["parts", literal(parts)] as const] : []),
      ...facts({
        isRecord: kind === "object" && isRecord(member),
        guards: guardsOf(member),
        heads: kind === "array" && base.kind === "tuple" && choicesOf((base.leading[0] ?? NEVER).members),
        tags: narrowing?.tags.get(member),
        effort,
        yieldsTo: members.flatMap((other, i) => (mayBeKin(member, other) && yieldsTo(member, other) ? i : [])),
        isOpaque,
        converts: scope.job.traits.converts.has(member),
      }),
    ]);
  });
  const table = objectOf([
    ...facts({
      expected: describeMembers(scope.value.members),
      readKeys,
      tagKey: narrowing?.tagKey,
      waits: scope.waits,
    }),
    ...(layouts ? [["losesKey", js`mold.losesKey`] as const] : []),
    ...(mergesRecord ? [["withinRecords", js`mold.withinRecords`] as const] : []),
    ["members", js`[\n${joined(rows, ",\n")}\n]`],
  ]);
  const cached = scope.module.table("members", table);
  const choice = scope.module.defineOnce(`membersOf${scope.label}`, js`() {\nreturn ${cached};\n}`);
  const context = scope.job.context(scope.shape);
  const chosen = replayed(
    scope,
    js`mold.choose(${commas([js`${choice}()`, js`input`, ...(narrowing?.read.values() ?? []), context])})`,
  );
  // A probe has placeholders where the user's code would have made values.
  const isDraft = scope.variant.isProbe && members.some((it) => scope.job.traits.runsUserCode.has(it));
  if (checks.length === 0 || isDraft) return js`return ${chosen};`;
  return js`{
    const result = ${chosen};
    if (mold.hasFailed()) return undefined;
    let issues;
    ${runChecks(scope, members, checks, js`result`)}
    return issues ? mold.fail(issues) : result;
  }`;
}

function isRecord(member: Member): boolean {
  const object = objectIn(member);
  return object ? isOpenEnded(object) : member.core.kind === "map";
}

function resultKind(member: Member): string {
  const { kind } = member.core;
  return kind === "tuple" ? "array" : kind;
}

function functionsOf(scope: Scope, whole: Member, readKeys: readonly string[], shared: readonly Rule[]): TableEntry[] {
  const positions = whole.rules.flatMap((rule, i) => (hasRule(shared, rule) ? i : []));
  const member = positions.length === whole.rules.length ? whole.core : whole;
  const skippedRules = member === whole ? positions : [];
  const { job, variant, label } = scope;
  const functionFor = (shape: Member | Core, asked: Variant) =>
    handedOver(
      scope,
      essenceOf(shape),
      mapFunction(job, shape, { skippedRules, ...asked, isVerifying: variant.isVerifying, readKeys }, label),
    );
  const map: TableEntry = ["map", functionFor(member, { isProbe: variant.isProbe })];
  if (variant.isProbe || !job.traits.runsUserCode.has(member)) return [map];
  const probe: TableEntry = ["probe", functionFor(member, { isProbe: true })];
  const object = whole.core;
  if (object.kind !== "object" || object.builder) return [map, probe];
  const builds = object.fields.filter((it) => fieldRunsUserCode(it) || job.traits.runsUserCode.has(it.shape));
  return [
    map,
    probe,
    ["partial", functionFor(object, { isPartial: true, skippedRules: [] })],
    ...facts({
      builds: builds.map(({ name }) => name),
      buildsEntries: object.indexes.some(({ value }) => job.traits.runsUserCode.has(value)),
    }),
  ];
}
