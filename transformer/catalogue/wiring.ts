import { problem } from "./problem.js";

export const wiring = {
  unlinkedWiring: (names: readonly string[], property: string) =>
    problem(
      92040,
      `a mapped type that is not over "keyof T", or that renames keys, loses the ${names.join(" and ")} of "${property}"`,
      'Use Pick or Omit, and the "keys" option for names, or declare the property again with its wiring',
    ),
};
