import { problem } from "./problem.js";

export const builtInTypes = {
  flagsWithoutEnum: () =>
    problem(
      91070,
      "Flags is joined with a type that is no enum",
      "Use it on a numeric enum, as in Access & Flags. For a plain number, use Int with Min and Max",
    ),
  unusableFlags: (name: string) =>
    problem(
      91071,
      `Flags needs the bits of every member of ${name}, and one is text, a fraction, too large or computed at run time`,
      "Give each member a constant whole number below 2 ** 53, such as 1 << 3",
    ),
};
