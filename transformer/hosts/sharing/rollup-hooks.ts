import type { Project } from "../project/project.js";
import { SHARED_FILE } from "./modules.js";
import { SHARED_IMPORT, VirtualModules, type Adjustment } from "./virtual-modules.js";

/** What Rollup, Rolldown and Vite give a hook. */
export interface Resolver {
  resolve(
    specifier: string,
    importer: string,
    options: { skipSelf: boolean },
  ): Promise<{ readonly id: string; readonly external: boolean | "absolute" } | null>;
}

/** Sharing, in a bundler with Rollup's kind of hooks. */
export class RollupSharing {
  readonly #modules = new VirtualModules();

  /** @see VirtualModules.adjustmentFor */
  adjustmentFor(context: Resolver, project: Project, fileName: string, root: string): Promise<Adjustment | undefined> {
    return this.#modules.adjustmentFor(project, fileName, root, async (specifier, importer) => {
      const resolved = await context.resolve(specifier, importer, { skipSelf: false });
      return resolved ? { id: resolved.id, isExternal: Boolean(resolved.external) } : undefined;
    });
  }

  hooks() {
    const modules = this.#modules;
    function resolveId(this: Resolver, specifier: string) {
      const id = modules.idOf(specifier);
      if (id !== undefined) return { id, moduleSideEffects: false };
      const real = modules.importOf(specifier);
      return real && this.resolve(real.specifier, real.importer, { skipSelf: false });
    }
    return {
      resolveId: { order: "pre", filter: { id: SHARED_IMPORT }, handler: resolveId },
      load: { order: "pre", filter: { id: SHARED_FILE }, handler: (id: string) => modules.codeOf(id) },
    } as const;
  }
}
