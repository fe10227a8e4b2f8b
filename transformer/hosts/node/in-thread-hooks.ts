import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import { betterChoice, loadSource, notingEntry, secondChoice } from "./importing.js";

type Hook<Context, Output> = (
  target: string,
  context: Context,
  next: (target: string, context: Context) => Output,
) => Output;

/** What `module.registerHooks` takes. */
export interface InThreadHooks {
  readonly resolve: Hook<ResolveHookContext, ResolveFnOutput>;
  readonly load: Hook<LoadHookContext, LoadFnOutput>;
}

/** These hooks see `require` too, which require-hooks.ts serves on every version. */
const isRequire = ({ conditions }: { conditions?: Iterable<string> }) => ![...(conditions ?? [])].includes("import");

export const inThreadHooks: InThreadHooks = {
  resolve(specifier, context, nextResolve) {
    if (isRequire(context)) return nextResolve(specifier, context);
    const { parentURL } = context;
    try {
      const found = nextResolve(specifier, context);
      const better = betterChoice(found.url, parentURL);
      return notingEntry(better ? nextResolve(better, context) : found, parentURL);
    } catch (error) {
      return notingEntry(nextResolve(secondChoice(specifier, parentURL, error), context), parentURL);
    }
  },

  load(url, context, nextLoad) {
    const loaded = isRequire(context) ? undefined : loadSource(url);
    if (loaded?.source !== undefined) return loaded;
    // Only Node's own answer may leave a file to `require`.
    return nextLoad(url, loaded ? { ...context, format: loaded.format } : context);
  },
};

/** In earlier versions, any in-thread hook leaves the CommonJS packages that are imported with a broken `require`. */
export function hasSoundInThreadHooks(version: string): boolean {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return major >= 26 || (major === 25 && minor >= 2) || (major === 24 && minor >= 12) || (major === 22 && minor >= 23);
}
