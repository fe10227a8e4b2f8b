import { pathToFileURL } from "node:url";
import { documented } from "./frameworks-page.js";
import { REPOSITORY } from "./places.js";
import type { TestProject } from "./project.js";

export const [TURBOPACK = "", WEBPACK = ""] = documented("Next.js");

export const city = (type: string) => ({ "app/city.ts": `export type City = ${type};\n` });

export const app = (documentedConfig: string) => ({
  ...city("string"),
  "package.json": {},
  "documented.mjs": documentedConfig,
  // The packages lie above the project, and a check of their types would only take time.
  "next.config.mjs": `import config from "./documented.mjs";
export default { ...config, outputFileTracingRoot: ${JSON.stringify(REPOSITORY)}, typescript: { ignoreBuildErrors: true } };`,
  // Next.js would ask the registry for its newest version.
  "offline.mjs": 'globalThis.fetch = () => Promise.reject(new Error("This test uses no network."));\n',
  "tsconfig.json": {
    compilerOptions: { strict: true, module: "esnext", moduleResolution: "bundler", jsx: "react-jsx", types: [] },
    include: ["app"],
  },
  "app/address.ts": `import type { City } from "./city";
export class Address { city!: City; label() { return "in " + this.city; } }
`,
  "app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) {
  return <html><body>{children}</body></html>;
}`,
  "app/year.tsx": `"use client";
import { map } from "typemold";
export const Year = () => <i>{map<{ at: Date }>({ at: "1815-12-10" }).at.getUTCFullYear()}</i>;
`,
  "app/page.tsx": `import { tryMap } from "typemold";
import type { Address } from "./address";
import { Year } from "./year";

export default function Page() {
  const home = tryMap<Address>({ city: "London" });
  return <p><b>{home.ok ? home.value.label() : home.issues[0].code}</b><Year /></p>;
}`,
});

export const FITS = "<b>in London</b><i>1815</i>";
export const AFTER_EDIT = "<b>invalid_type</b><i>1815</i>";

export function next(project: TestProject, ...args: string[]) {
  return project.start(process.execPath, [project.tool("next/dist/bin/next"), ...args], {
    CI: "1",
    NEXT_TELEMETRY_DISABLED: "1",
    NEXT_IGNORE_INCORRECT_LOCKFILE: "1",
    NODE_ENV: undefined,
    NODE_OPTIONS: `--import ${pathToFileURL(project.path("offline.mjs")).href}`,
  });
}
