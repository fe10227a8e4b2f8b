import { readFileSync } from "node:fs";

// The runtime has a build for `import` and one for `require`, and neither sees the other's faults. So a shared module
// must load it, and every other package, in the way that its calling file does.

const IMPORT = /^import (?:\* as (\w+)|(\{.*?\})) from (".*");$/gm;
const EXPORT = /(^|[;}])\s*export[\s{]/m;

interface Context {
  readonly resourcePath: string;
  getOptions(): { readonly format: "commonjs" | "module" };
  callback(error: null, code: string, map?: object): void;
}

function withRequire(code: string): string {
  return code.replace(IMPORT, (_, namespace?: string, list?: string, specifier?: string) => {
    return `var ${namespace ?? list} = require(${specifier});`;
  });
}

/** Runs first for a module that is required, and last for one that is imported, which Babel may have made CommonJS. */
export default function formatLoader(this: Context, code: string, map?: object): void {
  if (this.getOptions().format === "commonjs") this.callback(null, withRequire(code));
  else if (EXPORT.test(code)) this.callback(null, code, map);
  else this.callback(null, readFileSync(this.resourcePath, "utf8"));
}
