import module from "node:module";

/** As tsc does, from Node 22 on, so that the compiler loads sooner. Each thread has to ask for itself. */
export function enableCompileCache(): void {
  (module as { enableCompileCache?(): void }).enableCompileCache?.();
}
