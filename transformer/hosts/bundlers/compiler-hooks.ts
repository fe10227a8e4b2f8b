import type { LoaderWorkspace } from "./loader-workspaces.js";
import { NAME } from "./plugin.js";

interface Hook {
  tap(name: string, listener: () => void): void;
}

interface Cache {
  readonly type?: string;
  readonly cacheDirectory?: string;
}

/** What webpack's compiler and Rspack's have in common. */
export interface Compiler {
  readonly context: string;
  readonly options: {
    readonly mode?: string;
    readonly module: { readonly rules: unknown[] };
    readonly cache?: boolean | Cache;
  };
  readonly hooks: Readonly<
    Record<"beforeRun" | "watchRun" | "done" | "watchClose" | "thisCompilation" | "shutdown", Hook>
  >;
  /** The compiler of a worker or of extracted styles has another above it. */
  readonly root?: Compiler;
  readonly webpack?: unknown;
  readonly rspack?: unknown;
  readonly watchMode?: boolean;
  readonly watching?: { invalidate(): void };
  readonly inputFileSystem?: { purge?(path: string): void } | null;
  readonly fileTimestamps?: ReadonlyMap<string, unknown>;
  modifiedFiles?: ReadonlySet<string>;
}

export function diskCacheOf(compiler: Partial<Compiler> | undefined): Cache | undefined {
  const cache = compiler?.options?.cache;
  return typeof cache === "object" && ["filesystem", "persistent"].includes(cache.type ?? "") ? cache : undefined;
}

const followed = new WeakSet<Compiler>();

export const isFollowed = (compiler: Compiler): boolean => followed.has(compiler.root ?? compiler);

/** Brings the markers of distant changes up to date before each build. */
export function followBuilds(compiler: Compiler, { distant }: LoaderWorkspace): void {
  followed.add(compiler);
  const invalidate = () => compiler.watching?.invalidate();
  let known = distant.stamps();

  function beforeBuild(): void {
    distant.update();
    const now = distant.stamps();
    // A watcher may ignore node_modules, so the bundler is told of a marker that has changed.
    for (const [marker, stamp] of now) {
      if (stamp === (known.get(marker) ?? stamp)) continue;
      compiler.inputFileSystem?.purge?.(marker);
      if (compiler.fileTimestamps instanceof Map) compiler.fileTimestamps.delete(marker);
      if (compiler.modifiedFiles) compiler.modifiedFiles = new Set([...compiler.modifiedFiles, marker]);
    }
    known = now;
    if (compiler.watchMode) distant.watch(invalidate);
  }

  // A compiler that watches never calls `beforeRun`, and `next dev` leaves that hook in a state where to tap it throws.
  if (compiler.watchMode) distant.watch(invalidate);
  else compiler.hooks.beforeRun.tap(NAME, beforeBuild);
  compiler.hooks.watchRun.tap(NAME, beforeBuild);
  compiler.hooks.done.tap(NAME, () => void (known = new Map([...distant.stamps(), ...known])));
  compiler.hooks.watchClose.tap(NAME, () => distant.close());
}
