import { problem } from "./problem.js";

export const inputTypes = {
  unlistable: (type: string) =>
    problem(
      91087,
      `literals() lists values that are known at build time, and those of ${type} are not`,
      'Give it a union of literals or an enum, as in literals<"small" | "large">(), with no Check or Flags',
    ),
  untrueInput: (gap: string) =>
    problem(
      92045,
      `Input<T>, the input type of this schema, is not the data that it reads: ${gap}`,
      "Give the type of that data as In, the second type argument: schema<T, In>(). It may be unknown",
    ),
};
