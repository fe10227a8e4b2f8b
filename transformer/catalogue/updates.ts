import { problem } from "./problem.js";

export const updates = {
  resetNeighbour: (name: string, key: string) =>
    problem(
      92048,
      `"${name}" is flattened and read whole, so a Patch with another of its keys would fill in "${key}" and reset what is stored`,
      `Leave "${name}" out with Omit, and add it again as Flatten<Patch<…>>`,
    ),
  unreadProperty: (name: string, direction: string) =>
    problem(
      91037,
      `"${name}" is required, and as it is ${direction} it is never read, so nothing gives it a value`,
      `Make it optional, give it a Default or an initialiser, or read a type without it, as in Omit<T, ${JSON.stringify(name)}>`,
    ),
};
