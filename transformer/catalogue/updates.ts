import { problem } from "./problem.js";

export const updates = {
  unreadProperty: (name: string, direction: string) =>
    problem(
      91037,
      `"${name}" is required, and as it is ${direction} it is never read, so nothing gives it a value`,
      `Make it optional, give it a Default or an initialiser, or read a type without it, as in Omit<T, ${JSON.stringify(name)}>`,
    ),
};
