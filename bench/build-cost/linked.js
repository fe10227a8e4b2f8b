import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

function entity(n, count, keyword) {
  const [next, far, back] = [n + 1, n * 7 + 3, n + count - 1].map((other) => other % count);
  const imports = [...new Set([next, far, back])].filter((other) => other !== n);
  const sure = keyword === "class" ? "!" : "";
  return `${imports.map((other) => `import type { Entity${other} } from "./entity${other}.js";`).join("\n")}

export ${keyword} Entity${n} {
  id${sure}: number;
  name${n}${sure}: string;
  status${sure}: "draft" | "active" | "closed";
  createdAt${sure}: Date;
  note?: string | null;
  owner?: Entity${next};
  parts?: Entity${far}[];
  source?: Entity${back} | null;
}
`;
}

const service = (n) => `import { map, parse, stringify } from "typemold";
import type { Entity${n} } from "../entities/entity${n}.js";

export const load = (row: unknown) => map<Entity${n}>(row);
export const receive = (text: string) => parse<Entity${n}[]>(text);
export const send = (value: Entity${n}) => stringify<Entity${n}>(value);
`;

/** Writes entities that refer to each other, as an ORM's do, and a file of calls for each. */
export function generateLinkedProject(folder, count, keyword, repository) {
  const compilerOptions = { target: "es2022", module: "nodenext", types: [], strict: true, skipLibCheck: true };
  const files = {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, rootDir: "src", outDir: "dist" } }),
  };
  for (let n = 0; n < count; n++) {
    files[`src/entities/entity${n}.ts`] = entity(n, count, keyword);
    files[`src/services/service${n}.ts`] = service(n);
  }
  rmSync(folder, { recursive: true, force: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(repository, join(folder, "node_modules/typemold"), "junction");
}
