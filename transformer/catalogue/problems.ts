import { builtInTypes } from "./built-in-types.js";
import { callsAndTypes } from "./calls-and-types.js";
import { classes } from "./classes.js";
import { converters } from "./converters.js";
import { decorators } from "./decorators.js";
import { generating } from "./generating.js";
import { inputTypes } from "./input-types.js";
import { projects } from "./projects.js";
import { samples } from "./samples.js";
import { schemas } from "./schemas.js";
import { updates } from "./updates.js";
import { modifiers } from "./modifiers.js";

/** Every build error and warning. Codes are stable: never reuse one. Each has a fixture in the tests and a row in the docs. */
export const problems = {
  ...callsAndTypes,
  ...classes,
  ...decorators,
  ...updates,
  ...builtInTypes,
  ...converters,
  ...projects,
  ...modifiers,
  ...schemas,
  ...samples,
  ...inputTypes,
  ...generating,
};
