import { problem } from "./problem.js";

export const updates = {
  unreadProperty: (name: string, direction: string) =>
    problem(
      91037,
      `"${name}" is required, and as it is ${direction} it is never read, so nothing gives it a value`,
      `Make it optional, give it a Default or an initialiser, or read a type without it, as in Omit<T, ${JSON.stringify(name)}>`,
    ),
  partialDefault: (name: string, wiring: string) =>
    problem(
      92012,
      `"${name}" has been made optional, but its ${wiring} still fills in a missing key, which in an update would reset the stored value`,
      "Use Patch<T> in place of Partial<T>: it holds only the keys that were sent",
    ),
};
