import { problem } from "./problem.js";

export const samples = {
  noSample: (type: string) =>
    problem(
      91080,
      `sample cannot make up a value of ${type}`,
      "Give the property that leads to it, as in sample<T>({ with: { name: value } }), or sample a type without it",
    ),
};
