import { problem } from "./problem.js";

export const projects = {
  // Turning warnings off
  notAWarning: (place: string, code: string) =>
    problem(
      91050,
      `${place} names ${code}, which is not the code of a warning`,
      "Name only codes from 92000 to 92999. An error cannot be turned off, so follow its own fix",
    ),
  commentWithoutCode: () =>
    problem(
      91051,
      "the typemold-ignore comment names no warning",
      'Put the codes first, as in "// typemold-ignore 92001, 92002 and any reason"',
    ),
};
