import { expect, test } from "vitest";
import { adviceFor, modelWith, moldApp, REPORT } from "../hosts/support/molds.js";
import { freePort, LOOPBACK, pageAt } from "../hosts/support/servers.js";
import { documentedSettings } from "./support/documented.js";
import { StackProject } from "./support/stack.js";

/** The update check is part of the banner, and the `cf` object would be fetched from Cloudflare. */
const OFFLINE = {
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  WRANGLER_HIDE_BANNER: "true",
  WRANGLER_NO_SKILLS_UPDATE_PROMPTS: "true",
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
};

test("Wrangler generates before it bundles, and workerd runs the mapper of an edited type", async () => {
  const worker = { name: "users", main: "src/index.ts", compatibility_date: "2026-09-01" };
  const files = {
    ...moldApp(""),
    "src/index.ts": 'import { report } from "./report";\nexport default { fetch: () => new Response(report()) };',
    "package.json": { private: true },
    "tsconfig.json": { compilerOptions: { strict: true, target: "es2022", module: "preserve" }, include: ["src"] },
    "wrangler.jsonc": { ...worker, ...documentedSettings("Wrangler") },
  };
  const project = new StackProject("wrangler", files, "7.1");
  const port = await freePort();
  const command = [project.tool("wrangler/bin/wrangler.js"), "dev", "--local", "--ip", LOOPBACK, "--port", port];
  const env = { ...OFFLINE, XDG_CONFIG_HOME: project.path(".config") };
  const server = project.start(process.execPath, [...command, "--inspector-port", await freePort()], env);

  await expect.poll(server.output).toContain("Ready on");
  const page = await pageAt(port);
  expect(page).toContain(REPORT.number);
  expect(page).toContain(adviceFor("Cloudflare Workers"));
  project.write(modelWith("string"));
  await expect.poll(() => pageAt(port)).toContain(REPORT.string);
});
