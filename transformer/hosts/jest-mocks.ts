import { createRequire } from "node:module";
import { join } from "node:path";
import { withoutMapComment, type MappedCode } from "./source-maps.js";
import { throughMap } from "./splice.js";

interface BabelJest {
  createTransformer(options: object): { process(code: string, fileName: string, options: object): MappedCode };
}

/** The part of Babel's `NodePath` that is used here. */
interface BabelPath {
  readonly node: { name: string; readonly init?: object | null };
  readonly scope: {
    getBinding(name: string): { readonly constant: boolean; readonly path: BabelPath } | undefined;
    isPure(node: object, constantsOnly: boolean): boolean;
  };
  get(key: "callee"): BabelPath;
  getSource(): string;
  traverse(visitor: Readonly<Record<string, (path: BabelPath) => void>>): void;
}

export const HOISTED_CALL = /\bjest\s*\.\s*(mock|unmock|deepUnmock|enableAutomock|disableAutomock)\b/;
const IMPORTED_JEST = /\bglobals_\d+\.(?=jest\b)/g;

/**
 * Jest's Babel plugin refuses a factory that uses an outer name, unless that starts with "mock" or is a constant that
 * it can hoist too. Compiled code uses such names for JSX and imports, so they bear the prefix while the plugin runs.
 */
function allowingOuterNames() {
  const names = new Map<BabelPath["node"], string>();
  function disguise({ node, scope }: BabelPath): void {
    const binding = scope.getBinding(node.name);
    const init = binding?.constant ? binding.path.node.init : undefined;
    if (node.name === "jest" || names.has(node) || (init && scope.isPure(init, true))) return;
    names.set(node, node.name);
    node.name = `mock${node.name}`;
  }
  function inMocks(call: BabelPath): void {
    if (/\.\s*mock$/.test(call.get("callee").getSource())) call.traverse({ ReferencedIdentifier: disguise });
  }
  return {
    visitor: { Program: (program: BabelPath) => program.traverse({ CallExpression: inMocks }) },
    post() {
      for (const [node, name] of names) node.name = name;
      names.clear();
    },
  };
}

/** `jest.mock` must run before the imports above it. Jest's own Babel transform moves it. */
export function hoistMocks(
  { code, map }: MappedCode,
  fileName: string,
  options: { readonly config: { readonly rootDir: string } },
): MappedCode {
  let require = createRequire(join(options.config.rootDir, "package.json"));
  for (const dependent of ["jest", "@jest/core", "jest-config"]) require = createRequire(require.resolve(dependent));
  const settings = { babelrc: false, configFile: false, plugins: [allowingOuterNames] };
  const babel = (require("babel-jest") as BabelJest).createTransformer(settings);
  // Babel does not know the compiler's name for `jest` from @jest/globals. Spaces keep the columns in place.
  const plain = code.replace(IMPORTED_JEST, (prefix) => " ".repeat(prefix.length));
  const hoisted = babel.process(plain, fileName, { ...options, instrument: false });
  const { names, mappings } = throughMap(hoisted.map, map);
  return { code: withoutMapComment(hoisted.code), map: { ...map, names, mappings } };
}
