import { problems } from "../../catalogue/problems.js";
import { refuseSetUp } from "../errors.js";
import type { PluginEntry } from "../project/tsconfig.js";

/** These keep a file's output for as long as the files near it stay the same, and a transformer cannot add to those. */
const TOOLS = {
  "ts-jest": problems.typesNotFollowed("ts-jest", "its cache and watch mode", "typemold/jest"),
  "ts-loader": problems.typesNotFollowed("ts-loader", "webpack's watch mode and cache", "typemold/webpack"),
};

/** Nothing but the stack tells a transformer which tool has called the compiler. */
function wholeStack(): string {
  const { stackTraceLimit, prepareStackTrace } = Error;
  // A tool's own formatter would read the compiler's source map.
  Object.assign(Error, { stackTraceLimit: Infinity, prepareStackTrace: undefined });
  const { stack = "" } = new Error();
  Object.assign(Error, { stackTraceLimit, prepareStackTrace });
  return stack.replaceAll("\\", "/");
}

export function refuseForgetfulTool(pluginEntry: PluginEntry): void {
  const stack = wholeStack();
  for (const [tool, problem] of Object.entries(TOOLS)) {
    if (stack.includes(`/node_modules/${tool}/`)) refuseSetUp(problem, pluginEntry);
  }
}
