import { js, when, type Code } from "../code/code.js";
import { ALWAYS, type Test } from "../code/conditions.js";

export function demand(test: Test): Code {
  return when(test !== ALWAYS, js`if (${test.fails}) return false;`);
}
