import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import noImportCircle from "./scripts/lint/no-import-circle.js";
import noUnusedValues from "./scripts/lint/no-unused-values.js";

const compilerApi = { regex: "^typescript", message: "Only checker/ and hosts/ know a TypeScript API." };
const folders = (...names) => ({
  regex: `/(${names.join("|")})/`,
  message: "Data goes one way: host, read, plan, assemble, check, emit, host.",
});
const STAGES = ["hosts", "checker", "catalogue", "model", "read", "plan", "assemble", "check", "emit"];
const allBut = (...allowed) => folders(...STAGES.filter((name) => !allowed.includes(name)));
const planning = { regex: "/plan/", allowTypeImports: true, message: "Reading gives facts, and decides nothing." };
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
  {
    files: ["test/behaviour/**"],
    plugins: { compiled: { rules: { "no-unused-values": noUnusedValues } } },
    rules: {
      "@typescript-eslint/no-unused-vars": "off",
      "compiled/no-unused-values": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  // The build takes these parsers in, and each still runs only when it is first needed.
  { files: ["extras/node/**"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  forbid(["runtime/**"], { regex: "^[^.]|/transformer/", message: "The runtime imports no package." }),
  forbid(["transformer/checker/**"], allBut("checker")),
  forbid(["transformer/catalogue/**"], compilerApi, allBut("catalogue")),
  forbid(["transformer/model/**"], compilerApi, allBut("model")),
  forbid(["transformer/plan/**"], compilerApi, allBut("plan", "model")),
  forbid(["transformer/check/**"], compilerApi, allBut("check", "plan", "model", "catalogue")),
  forbid(["transformer/read/**"], compilerApi, folders("hosts", "assemble", "check", "emit"), planning),
  forbid(["transformer/assemble/**"], compilerApi, folders("hosts", "emit")),
  forbid(["transformer/emit/**"], compilerApi, allBut("emit", "model")),
  forbid(["transformer/constraints/**"], compilerApi, allBut("model", "emit"), {
    regex: "/emit/(?!code/)",
    message: "A constraint builds code, and knows no emitter.",
  }),
  {
    // So that a new kind of core or rule is refused in each place that has to handle it.
    files: ["transformer/{model,constraints,plan,assemble,check,emit}/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { "@typescript-eslint/switch-exhaustiveness-check": "error" },
  },
  {
    files: ["transformer/{read,plan,assemble,check}/**"],
    plugins: { local: { rules: { "no-import-circle": noImportCircle } } },
    rules: { "local/no-import-circle": "error" },
  },
);
