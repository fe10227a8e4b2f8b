export function notCompiled(call: string): Error {
  return new Error(
    `typemold: this call to ${call} was not compiled, so its type is unknown. ` +
      'Run "npx typemold init" to set up the build. In short: build with "typemold build" in place of "tsc"; ' +
      'or add { "transform": "typemold/transformer" } to compilerOptions.plugins in tsconfig.json and build with "tspc" (ts-patch); ' +
      'or add the plugin for your bundler, such as "typemold/vite"; or run "node --import typemold/register". ' +
      'With Jest, use the "typemold/jest" transform in place of ts-jest.',
  );
}
