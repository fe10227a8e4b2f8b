import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const compilerApi = { regex: "^typescript", message: "Only compiler/ and hosts/ know a TypeScript API." };
const folders = (...names) => ({
  regex: `/(${names.join("|")})/`,
  message: "Data goes one way: host, read, model, emit, host.",
});
const forbid = (files, ...patterns) => ({ files, rules: { "no-restricted-imports": ["error", { patterns }] } });

export default defineConfig(
  { ignores: ["**/dist", "**/.scratch"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      "@typescript-eslint/no-empty-object-type": "off",
      // A `MapperFor` parameter is often used only by generated code.
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  forbid(["runtime/**"], { regex: "^[^.]|/transformer/", message: "The runtime imports no package." }),
  forbid(["transformer/compiler/**"], folders("hosts", "read", "model", "emit")),
  forbid(["transformer/read/**"], compilerApi, folders("hosts", "emit")),
  forbid(["transformer/model/**"], compilerApi, folders("hosts", "compiler", "read", "emit")),
  forbid(["transformer/emit/**"], compilerApi, folders("hosts", "compiler", "read")),
);
