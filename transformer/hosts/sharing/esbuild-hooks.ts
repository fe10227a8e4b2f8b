import { dirname } from "node:path";
import type { PluginBuild } from "esbuild";
import type { Project } from "../project/project.js";
import { SHARED_IMPORT, VirtualModules, type Adjustment, type Resolve } from "./virtual-modules.js";

/** Paths here go without it: other plugins often load all that ends in it from the disk, whatever the namespace. */
const ENDING = ".js";

/** Serves the shared modules in `namespace`, and gives what moves a file's functions into them. */
export function shareInEsbuild(
  build: PluginBuild,
  namespace: string,
): (project: Project, fileName: string) => Promise<Adjustment | undefined> {
  const modules = new VirtualModules();
  const resolveFrom = (specifier: string, importer: string) =>
    build.resolve(specifier, { importer, namespace: "file", resolveDir: dirname(importer), kind: "import-statement" });
  const find: Resolve = async (specifier, importer) => {
    const found = await resolveFrom(specifier, importer);
    const id = found.namespace === namespace ? found.path + ENDING : found.path;
    return found.errors.length > 0 ? undefined : { id, isExternal: found.external };
  };

  build.onResolve({ filter: SHARED_IMPORT }, ({ path }) => {
    const id = modules.idOf(path);
    if (id !== undefined) return { path: id.slice(0, -ENDING.length), namespace, sideEffects: false };
    const real = modules.importOf(path);
    return real && resolveFrom(real.specifier, real.importer);
  });
  build.onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: modules.codeOf(path + ENDING), loader: "js" }));
  return (project, fileName) =>
    modules.adjustmentFor(project, fileName, build.initialOptions.absWorkingDir ?? ".", find);
}
