import { dirname } from "node:path";
import type { PluginBuild } from "esbuild";
import type { Project } from "../project/project.js";
import { SHARED_FILE } from "./modules.js";
import { SHARED_IMPORT, VirtualModules, type Adjustment, type Resolve } from "./virtual-modules.js";

/** Serves the shared modules in `namespace`, and gives what moves a file's functions into them. */
export function shareInEsbuild(
  build: PluginBuild,
  namespace: string,
): (project: Project, fileName: string) => Promise<Adjustment | undefined> {
  const modules = new VirtualModules();
  const resolveFrom = (specifier: string, importer: string) =>
    build.resolve(specifier, { importer, namespace: "file", resolveDir: dirname(importer), kind: "import-statement" });
  const find: Resolve = async (specifier, importer) => {
    const { errors, path, external } = await resolveFrom(specifier, importer);
    return errors.length > 0 ? undefined : { id: path, isExternal: external };
  };

  build.onResolve({ filter: SHARED_IMPORT }, ({ path }) => {
    const id = modules.idOf(path);
    if (id !== undefined) return { path: id, namespace, sideEffects: false };
    const real = modules.importOf(path);
    return real && resolveFrom(real.specifier, real.importer);
  });
  build.onLoad({ filter: SHARED_FILE, namespace }, ({ path }) => ({ contents: modules.codeOf(path), loader: "js" }));
  return (project, fileName) =>
    modules.adjustmentFor(project, fileName, build.initialOptions.absWorkingDir ?? ".", find);
}
