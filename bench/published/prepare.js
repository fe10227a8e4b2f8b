// Gives each set its texts, and has quicktype infer its types, so that none is written to suit a library.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compileWithTypia } from "../speed/build-typia.js";
import { BUILT } from "../support/paths.js";
import { buildWithTypemold, compilerOptions, installPeers } from "../support/project.js";
import { SETS } from "./sets.js";

export const FOLDER = join(BUILT, "published");

function write(name, text) {
  mkdirSync(join(FOLDER, name, ".."), { recursive: true });
  writeFileSync(join(FOLDER, name), text);
}

/** Times and UUIDs stay plain text, so that bare `JSON` makes the same value. */
async function inferred(samples, lang, rendererOptions) {
  const { InputData, jsonInputForTargetLanguage, quicktype } = await import("quicktype-core");
  const [input, inputData] = [jsonInputForTargetLanguage(lang), new InputData()];
  await input.addSource({ name: "Holder", samples });
  inputData.addInput(input);
  const plain = ["Enums", "DateTimes", "Uuids", "IntegerStrings", "BooleanStrings"].map((it) => [`infer${it}`, false]);
  const { lines } = await quicktype({ inputData, lang, rendererOptions, ...Object.fromEntries(plain) });
  return lines.join("\n");
}

const TYPEMOLD = `import * as mold from "typemold";
export const parse = (text: string) => mold.parse<Holder["root"]>(text);
export const parseShared = (text: string) => mold.parse<Holder["root"]>(text, { strings: "shared" });
export const stringify = (value: Holder["root"]) => mold.stringify<Holder["root"]>(value);
`;

const TYPIA = `import typia from "typia";
export const parse = typia.json.createAssertParse<Holder["root"]>();
export const stringify = typia.json.createAssertStringify<Holder["root"]>();
`;

export async function prepare(names) {
  installPeers();
  const { default: ts } = await import("typescript");
  for (const name of names) {
    const texts = SETS[name][1]().map((value) => JSON.stringify(value));
    // quicktype gives no name to a list or a record at the root.
    const samples = texts.map((text) => `{"root":${text}}`);
    const types = await inferred(samples, "typescript", { "just-types": "true" });
    const zod = await inferred(samples, "typescript-zod");
    write(`${name}/texts.jsonl`, texts.join("\n"));
    write(`${name}/typemold.ts`, `${types}\n${TYPEMOLD}`);
    write(`${name}/typia.ts`, `${types}\n${TYPIA}`);
    write(`${name}/zod.js`, ts.transpile(zod, { target: "es2022", module: "esnext" }));
    write(`${name}/schema.json`, await inferred(samples, "json-schema"));
  }
  const files = names.map((name) => `${name}/typemold.ts`);
  write("tsconfig.json", JSON.stringify({ compilerOptions: { ...compilerOptions, rootDir: ".", outDir: "." }, files }));
  buildWithTypemold(join(FOLDER, "tsconfig.json"));
  compileWithTypia(
    names.map((name) => join(FOLDER, name, "typia.ts")),
    { rootDir: FOLDER, outDir: FOLDER },
  );
}
