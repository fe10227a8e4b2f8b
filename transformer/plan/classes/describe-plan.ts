import type { Argument, ClassPlan, Construction } from "./plan.js";

const listed = (names: readonly string[]) => names.join(", ");

function describeArgument(argument: Argument): string {
  if (argument.from === "key") return argument.parameter.name;
  const keys =
    argument.from === "fields"
      ? argument.fields.map((it) => it.property)
      : argument.parameterBindings.map((it) => it.input);
  return keys.length > 0
    ? `{ ${listed(keys.map(({ name }) => name))} }`
    : argument.from === "input"
      ? "the input"
      : "{}";
}

function describeConstruction(construction: Construction, name: string): string {
  if (construction.kind === "scalar")
    return `from one ${construction.scalars.join(" or ")}, by ${construction.by === "from" ? `${name}.from` : `new ${name}`}`;
  if (construction.kind === "bare") return `from the bare ${construction.parameterBinding.input.name}, by new ${name}`;
  const assigned = listed(construction.assigned.map(({ property }) => property.name));
  const call = `new ${name}(${listed(construction.arguments.map(describeArgument))})`;
  return `from ${construction.isFlat ? "flat " : ""}keys, by ${call}${assigned && `, then assigning ${assigned}`}`;
}

function describeWriting({ written, isValueType, hasToJson, obstacle }: ClassPlan): string {
  if (isValueType || hasToJson) return "as what its toJSON returns";
  if (obstacle) return "only by a serializer";
  if ("lost" in written) return `only by a serializer, as no property keeps ${written.lost}`;
  return `as { ${listed(written.map(({ property, holds }) => (holds ? `...${property.name}` : property.name)))} }`;
}

/** A plan in a few plain lines, for `typemold show`. */
export function describePlan(plan: ClassPlan): string[] {
  const { name, constructions, recognisedBy } = plan;
  const className = name.replace(/<.*/, "");
  const ways = constructions.map(
    (construction, i) => `${i > 0 ? "or" : "made"} ${describeConstruction(construction, className)}`,
  );
  const details = [
    ...(ways.length > 0 ? ways : ["made only by a converter or a Factory"]),
    `written ${describeWriting(plan)}`,
    `recognised by instanceof${recognisedBy === "class" ? "" : ", or by its methods if the class is missing at run time"}`,
  ];
  return [`class ${name}`, ...details.map((line) => `  ${line}`)];
}
