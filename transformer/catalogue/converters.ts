import { problem } from "./problem.js";

export const converters = {
  asyncCheck: (name: string) =>
    problem(
      91060,
      `the Check ${name} is async, and this call does not wait, so every value would pass`,
      "Use mapAsync, tryMapAsync or schema, or give Check a function that returns a boolean",
    ),
  cannotWait: (place: string) =>
    problem(
      91064,
      `an async function is needed inside ${place}, where nothing can wait for it`,
      `Move it out of ${place}`,
    ),
  asyncModifier: (modifier: string, name: string) =>
    problem(
      91061,
      `the ${modifier} function ${name} is async, and this call does not wait, so the property would hold a Promise`,
      "Use mapAsync, tryMapAsync or schema, or a function that returns the value itself",
    ),
  detachedMethod: (method: string) =>
    problem(
      91062,
      `the method ${method} uses "this", and generated code cannot reach the object that it belongs to`,
      `List a function that calls it, as in (value: Parameters<typeof ${method}>[0]) => ${method}(value)`,
    ),
  needsSuppliedArgument: (name: string, supplied: string) =>
    problem(
      91063,
      `${name} has a ${supplied} parameter, which is filled in only where your own code calls it`,
      "Wrap it in a function that calls it with its type argument, and use that one",
    ),

  asyncConverter: (name: string, target: string) =>
    problem(
      92020,
      `the converter ${name} is async, and this call does not wait, so it is not used for ${target}`,
      `Use mapAsync, tryMapAsync or schema, or make it return ${target} itself`,
    ),
  partialConverter: (name: string, target: string) =>
    problem(
      92021,
      `the converter ${name} returns only some members of ${target}, so it is not used`,
      `Write its return type, as in (…): ${target} => …`,
    ),
  kindredConverter: (name: string, result: string, target: string, isNarrower: boolean) =>
    problem(
      92022,
      `the converter ${name} returns ${result}, which is not the same type as ${target}, so it is not used`,
      (isNarrower
        ? `Write its return type, as in (…): ${target} => …, or remove it`
        : `Make it return ${target}, and undefined for a value that gives none, or remove it`) +
        `. In shared options, one that is for other calls needs its own return type written out`,
    ),
  bypassedSerializer: (name: string, base: string, target: string) =>
    problem(
      92023,
      `the serializer ${name} takes ${base}, so it is not used for ${target}, which may then write what it leaves out`,
      `Add a serializer whose parameter is ${target}, or declare the value as ${base}`,
    ),
};
