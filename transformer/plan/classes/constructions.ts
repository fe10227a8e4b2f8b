import { directionIn, isRead } from "../../model/direction.js";
import type { BodyFacts, ClassFacts, ObjectFacts, ParameterFacts, PropertyFacts } from "./facts.js";
import { planBinding, suppliesOf } from "./parameter-bindings.js";
import type { Argument, FromKeys, FromScalar, Construction } from "./plan.js";
import { assignmentsTo, directionOf, hasOwnValue, isCopied, namesakeOf } from "./properties.js";
import { planAfterSteps } from "./after-steps.js";
import { isCopiedUntyped, isInitialiser, planHandedFields, settleHandedField } from "./untyped.js";

function byKey(body: BodyFacts, parameter: ParameterFacts, position: number): Argument {
  return { from: "key", parameter, parameterBinding: planBinding(body, parameter, { parameter: position }) };
}

function byWholeInput(
  body: BodyFacts,
  parameter: ParameterFacts,
  { keys, isPlain, needsInstance }: ObjectFacts,
): Argument {
  const parameterBindings = keys.map((key) =>
    planBinding(body, key, { parameter: 0, key: key.name }, isPlain || needsInstance),
  );
  return { from: needsInstance ? "keys" : "input", parameter, parameterBindings };
}

/** `constructor(parent?: Scope) { this.outer = parent; }` keeps another instance, and copies nothing. */
function isLink(body: BodyFacts, { isOwnClass }: ObjectFacts): boolean {
  return isOwnClass && body.assignments.some(({ isAsIs, sources: [only] }) => isAsIs && only?.key === undefined);
}

/**
 * Whether the first of these parameters is a bag of the result's data, whose key is no part of what the type means:
 * `constructor(private props: Props)`, or `create(props: Props, id?: string)`.
 */
export function takesFlatInput([first, ...others]: readonly ParameterFacts[]): boolean {
  if (!first?.object?.isPlain || !first.object.isClosed || first.object.keys.length === 0 || first.isRest) return false;
  const isShown = namesakeOf(first)?.property.visibility === "public" && first.name !== "props";
  const isFlatAlready = [...first.modifiers, ...(namesakeOf(first)?.property.modifiers ?? [])].includes("Flatten");
  return !isShown && !isFlatAlready && others.every((it) => it.isOptional && !it.isDestructured);
}

function fromKeys(facts: ClassFacts, data: readonly PropertyFacts[], all: readonly Argument[]): FromKeys {
  const { body } = facts;
  const supplies = suppliesOf(all);
  const handed = all.flatMap((it, position) =>
    it.from === "fields" ? it.fields.map((field) => settleHandedField(body, it.parameter, position, field)) : [],
  );
  const taken = new Set([
    ...all.map(({ parameter }) => parameter.name),
    ...supplies.map(({ parameterBinding }) => parameterBinding.input.name),
    ...handed.map(({ property }) => property.name),
  ]);
  const assigned = data
    .filter(({ name }) => !taken.has(name))
    .map((property) => ({
      property,
      isRequired:
        !property.isOptional &&
        property.kind !== "getter" &&
        property.start !== "unknown" &&
        !hasOwnValue(body, property),
      isComputed: assignmentsTo(body, property).some(({ isCertain, sources }) => isCertain && sources.length > 0),
    }));
  const afterSteps = [
    ...handed.filter(({ property }) => isRead(directionIn(property.modifiers))),
    ...planAfterSteps(facts, data, supplies, assigned),
  ];
  const refusedKeys = exposedBy(facts, all).filter((name) => !taken.has(name));
  return { kind: "keys", arguments: all, assigned, afterSteps, refusedKeys, isFlat: false };
}

/** The private members and methods that input could replace, where an argument takes any key and is copied onto `this`. */
function exposedBy({ body, properties }: ClassFacts, [first]: readonly Argument[]): string[] {
  if (first?.from !== "input" || !first.parameter.object?.hasIndexes || !isCopied(body, 0)) return [];
  const isOwnAffair = ({ kind, visibility }: PropertyFacts) =>
    visibility === "hidden" || (visibility === "public" && (kind === "method" || kind === "getter"));
  return properties.filter(isOwnAffair).map(({ name }) => name);
}

/** The ways in which one signature of the constructor is called. */
export function planOverload(
  facts: ClassFacts,
  data: readonly PropertyFacts[],
  parameters: readonly ParameterFacts[],
): Construction[] {
  const { body } = facts;
  const named = parameters.map((parameter, i) => byKey(body, parameter, i));
  const [first] = parameters;
  const isLone = first !== undefined && parameters.length === 1 && !first.isRest;

  const initialiser = parameters.findIndex((it, i) =>
    isLone ? isInitialiser(facts, it, data) : isCopiedUntyped(body, it, i),
  );
  const parameter = parameters[initialiser];
  if (parameter) {
    const unnamed = data.filter(({ name }) => !parameters.some((it) => it.name === name));
    const fields = planHandedFields(body, unnamed, initialiser);
    return [fromKeys(facts, data, named.with(initialiser, { from: "fields", parameter, fields }))];
  }
  if (isLone && first.object && !namesakeOf(first) && !isLink(body, first.object))
    return [fromKeys(facts, data, [byWholeInput(body, first, first.object)])];

  const keyed = fromKeys(facts, data, named);
  if (first?.object && takesFlatInput(parameters)) {
    const flat = fromKeys(facts, data, [byWholeInput(body, first, first.object), ...named.slice(1)]);
    return first.isDestructured ? [flat] : [keyed, { ...flat, isFlat: true }];
  }
  if (
    !isLone ||
    first.form !== "bare" ||
    !isRead(directionOf(first)) ||
    keyed.assigned.some(({ isRequired }) => isRequired)
  )
    return [keyed];
  return [
    keyed,
    { kind: "bare", parameterBinding: planBinding(body, first, { parameter: 0 }), afterSteps: keyed.afterSteps },
  ];
}

/** Input that is meant for a longer overload, and has a fault, must not pass as a shorter one's with its keys dropped. */
export function amongOverloads(construction: Construction, all: readonly Construction[]): Construction {
  const namesOf = ({ arguments: list }: FromKeys) => list.map(({ parameter }) => parameter.name);
  if (construction.kind !== "keys" || construction.arguments.some(({ from }) => from !== "key")) return construction;
  const used = [...namesOf(construction), ...construction.assigned.map(({ property }) => property.name)];
  const refusedParameters = all
    .filter((other) => other.kind === "keys")
    .filter((other) => namesOf(construction).every((name) => namesOf(other).includes(name)))
    .flatMap((other) => other.arguments)
    .flatMap((it) => (it.from === "key" && !used.includes(it.parameter.name) ? it.parameterBinding : []));
  return refusedParameters.length > 0 ? { ...construction, refusedParameters } : construction;
}

/** A value type is made from the kind of scalar that it is written as, and from any other that the same function takes. */
export function planScalar({
  scalars,
  overloads,
  isAbstract,
}: Pick<ClassFacts, "scalars" | "overloads" | "isAbstract">): FromScalar | undefined {
  // What a class of the user's own throws is a bug unless it is an InvalidValue, and its fields are no internals.
  if (!scalars || (!scalars.isOfPackage && overloads.length > 0)) return undefined;
  const makers = isAbstract ? (["from"] as const) : (["from", "constructor"] as const);
  const by = makers.find((it) => scalars.takenBy[it].some((kind) => scalars.writtenAs.includes(kind)));
  return by && { kind: "scalar", by, scalars: scalars.takenBy[by] };
}

/** A class of the user's own also reads what its `toJSON` writes, where only its static `from` takes that. */
export function planSerializing({ scalars }: Pick<ClassFacts, "scalars">): FromScalar[] {
  const { writtenAs = [], takenBy } = scalars ?? {};
  const kinds = writtenAs.filter((kind) => takenBy?.from.includes(kind) && !takenBy.constructor.includes(kind));
  return kinds.length > 0 ? [{ kind: "scalar", by: "from", scalars: kinds }] : [];
}

/** `{ "value": … }` still makes a value type that keeps its parameter under that name. Its other fields stay its own. */
export function planKeyedScalar(facts: ClassFacts, data: readonly PropertyFacts[]): FromKeys[] {
  return facts.overloads.flatMap(([only, ...others]) => {
    if (!only || others.length > 0 || only.form !== "bare" || !namesakeOf(only)) return [];
    const refusedKeys = data.map(({ name }) => name).filter((name) => name !== only.name);
    return { ...fromKeys(facts, [], [byKey(facts.body, only, 0)]), refusedKeys };
  });
}
