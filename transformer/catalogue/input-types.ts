import { problem } from "./problem.js";

export const inputTypes = {
  untrueInput: (gap: string) =>
    problem(
      92045,
      `Input<T>, the input type of this schema, is not the data that it reads: ${gap}`,
      "Give the type of that data as In, the second type argument: schema<T, In>(). It may be unknown",
    ),
};
