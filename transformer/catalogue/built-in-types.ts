import { problem } from "./problem.js";

export const builtInTypes = {
  flagsWithoutEnum: () =>
    problem(
      91070,
      "Flags is joined with a type that is no enum",
      "Use it on a numeric enum, as in Access & Flags. For a plain number, use Int with Min and Max",
    ),
  ambiguousDates: (first: string, second: string) =>
    problem(
      91072,
      `the option "dates" lists "${first}" and "${second}", which read the same input as different dates`,
      "Keep one of them. For another format on one property, use With, and to tell them apart yourself, a converter",
    ),
  unusableFlags: (name: string) =>
    problem(
      91071,
      `Flags needs the bits of every member of ${name}, and one is text, a fraction, too large or computed at run time`,
      "Give each member a constant whole number below 2 ** 53, such as 1 << 3",
    ),
};
