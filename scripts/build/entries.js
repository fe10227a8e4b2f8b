/** What runs in production. Each is built as an ES module and as CommonJS. */
export const RUNTIME_ENTRIES = {
  index: "runtime/index.ts",
  runtime: "runtime/generated.ts",
  stale: "runtime/stale.ts",
  sources: "runtime/sources/index.ts",
  node: "extras/node/index.ts",
  messages: "extras/messages/index.ts",
  http: "runtime/http/index.ts",
  express: "runtime/http/express.ts",
  fastify: "runtime/http/fastify/index.ts",
  hono: "runtime/http/hono.ts",
  nestjs: "runtime/http/nestjs.ts",
};

/** What only tests load. It is bundled apart, with its packages, so that a production install needs none of them. */
export const TESTING_ENTRIES = {
  testing: "extras/testing/index.ts",
};

/** Hosts whose default export is a function. */
export const HOST_ENTRIES = {
  transformer: "transformer/hosts/ts-patch/transformer.ts",
  vite: "transformer/hosts/bundlers/vite.ts",
  esbuild: "transformer/hosts/bundlers/esbuild.ts",
  rollup: "transformer/hosts/bundlers/rollup.ts",
  rolldown: "transformer/hosts/bundlers/rolldown.ts",
  webpack: "transformer/hosts/bundlers/webpack.ts",
  rspack: "transformer/hosts/bundlers/rspack.ts",
  loader: "transformer/hosts/bundlers/loader.ts",
  editor: "transformer/hosts/editor.ts",
  jest: "transformer/hosts/jest.ts",
};

/** Build-time entries with named exports. */
export const LIBRARY_ENTRIES = {
  compiler: "transformer/hosts/compiler.ts",
  plugin: "transformer/hosts/ts-patch/nest.ts",
};

/** Files that Node runs. */
export const PROGRAM_ENTRIES = {
  cli: "transformer/hosts/cli/main.ts",
  "cli-worker": "transformer/hosts/cli/native-worker.ts",
  "format-loader": "transformer/hosts/sharing/format-loader.ts",
  register: "transformer/hosts/node/register.ts",
  "module-hooks": "transformer/hosts/node/module-hooks.ts",
};
