import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { promisify } from "node:util";
import { HOST_ENTRIES, LIBRARY_ENTRIES, RUNTIME_ENTRIES, TESTING_ENTRIES } from "./entries.js";

const RELATIVE_IMPORT = /(?<=(?:from |import\()")\.[^"]*(?=\.js")/g;
const INTRINSICS_MARK = /^\/\*! typemold:intrinsics.*\r?\n/;

const stem = (source) => source.replace(/\.ts$/, "");

/** The declarations of `sources` and of all that they import. */
function reachable(folder, sources) {
  const texts = new Map();
  const stems = new Set(sources.map(stem));
  for (const name of stems) {
    const text = readFileSync(join(folder, `${name}.d.ts`), "utf8");
    // The transformer knows a call by this line, and the compiler drops it along with an unused first import.
    const mark = INTRINSICS_MARK.exec(readFileSync(`${name}.ts`, "utf8"))?.[0] ?? "";
    texts.set(`${name}.d.ts`, mark + text.replace(INTRINSICS_MARK, ""));
    for (const specifier of text.match(RELATIVE_IMPORT) ?? []) stems.add(posix.join(name, "..", specifier));
  }
  return [...texts];
}

/** TypeScript 4.9 has no `const` type parameters. A constraint that mentions `S` or `[]` keeps literals and tuples. */
function forTypeScript4(text) {
  const list = (item) => `readonly [] | readonly ${item}[]`;
  const hints = {
    keys: 'KeyCase | "anyCase" | { readonly case?: KeyCase; readonly prefix: S }',
    dates: `S | ${list("S")}`,
    converters: list("((...args: never[]) => unknown)"),
    serializers: list("((value: never) => unknown)"),
  };
  const names = Object.keys(hints).map((name) => `"${name}"`);
  const properties = Object.entries(hints).map(([name, type]) => `readonly ${name}?: ${type}`);
  const constraint = `Omit<Options, ${names.join(" | ")}> & { ${properties.join("; ")} }`;
  return text
    .replace("<const O extends Options>", `<O extends ${constraint}, S extends string = string>`)
    .replace(/(?<=[<,] ?)const (?=\w+ extends)/g, "");
}

const commonJsHost = (source) =>
  `import host = require("./${stem(source)}.js");\ndeclare const exported: typeof host.default & { default: typeof host.default };\nexport = exported;\n`;

export async function declarations() {
  const folder = mkdtempSync(join(tmpdir(), "typemold-declarations-"));
  const runtimeSources = Object.values({ ...RUNTIME_ENTRIES, ...TESTING_ENTRIES });
  const hostSources = Object.values({ ...HOST_ENTRIES, ...LIBRARY_ENTRIES });
  try {
    // Checking is the job of `npm run typecheck`.
    const options = "--ignoreConfig --noCheck --declaration --emitDeclarationOnly --stripInternal --strict";
    const environment = "--module nodenext --target es2023 --types node --rootDir .";
    await promisify(execFile)(process.execPath, [
      "node_modules/typescript-7/bin/tsc",
      ...`${options} ${environment}`.split(" "),
      ...["--outDir", folder, ...runtimeSources, ...hostSources],
    ]).catch((error) => console.error(error.stdout));

    const runtime = reachable(folder, runtimeSources);
    const all = [...runtime, ...reachable(folder, hostSources)];
    return [
      ...["esm", "cjs"].flatMap((format) => all.map(([name, text]) => [`${format}/${name}`, text])),
      ...runtime.map(([name, text]) => [`cjs/ts4/${name}`, forTypeScript4(text)]),
      ...Object.entries(HOST_ENTRIES).flatMap(([name, source]) => [
        [`esm/${name}.d.ts`, `export { default } from "./${stem(source)}.js";\n`],
        [`cjs/${name}.d.ts`, commonJsHost(source)],
      ]),
      ["cjs/hosts/register.d.ts", "export {};\n"],
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
