import { createRequire } from "node:module";
import { dirname } from "node:path";
import { UserError } from "../errors.js";
import { shownPath } from "../project/paths.js";

export class UnreadableComponent extends UserError {}

/** Loads packages as the framework that builds a component does, so that both read it with the same parser. */
export function requireAs(framework: "vue" | "svelte" | "astro", component: string): NodeJS.Require {
  // A workspace's shared package may leave the framework to the application.
  const paths = [dirname(component), process.cwd()];
  try {
    return createRequire(createRequire(component).resolve(`${framework}/package.json`, { paths }));
  } catch {
    throw new UnreadableComponent(
      `typemold: cannot find "${framework}", whose parser reads ${shownPath(component)}: npm install -D ${framework}`,
    );
  }
}
