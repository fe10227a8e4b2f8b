/** Asked of `globalThis`, since a bundler adds a stand-in for a `process` that is named outright. */
interface Host {
  readonly Bun?: unknown;
  readonly Deno?: unknown;
  readonly WebSocketPair?: unknown;
  readonly navigator?: { readonly product?: string };
  readonly process?: { readonly versions?: { readonly node?: string } };
}

const generating = (stack: string) =>
  `${stack}, move the call to a file named x.mold.ts, run "npx typemold generate", and import from x.gen.ts.`;

function wayIn({ Bun, Deno, WebSocketPair, navigator, process }: Host): string {
  // These come first, because most of them also pass for Node.
  if (Bun) return generating("With Bun");
  if (Deno) return generating("With Deno");
  if (WebSocketPair) return generating("With Cloudflare Workers");
  if (navigator?.product === "ReactNative") return generating("With React Native");
  if (!process?.versions?.node)
    return `Add the plugin for your bundler, such as "typemold/vite". ${generating("With Angular or Expo")}`;
  return (
    'With Node, build with "typemold build" in place of "tsc"; ' +
    'or add { "transform": "typemold/transformer" } to compilerOptions.plugins in tsconfig.json and build with "tspc" (ts-patch); ' +
    'or add the plugin for your bundler, such as "typemold/vite"; or run "node --import typemold/register". ' +
    `With Jest, use the "typemold/jest" transform in place of ts-jest. ${generating("With swc")}`
  );
}

function uncompiled(call: string, advice: string): Error {
  return new Error(
    `typemold: this call to ${call} was not compiled, so its type is unknown. ${advice} ` +
      '"npx typemold init" prints the steps for your project.',
  );
}

export function notCompiled(call: string): Error {
  return uncompiled(call, wayIn(globalThis as Host));
}

/** Compiled programs hold this one, so it leaves out the ways in. */
export function callerNotCompiled(parameter: "MapperFor" | "WriterFor"): Error {
  return uncompiled(
    `a function with a ${parameter} parameter`,
    'With "typemold generate", it must be in a .mold.ts file.',
  );
}
