// "next build" takes longer, so it is among the stacks.
import { expect, test, vi } from "vitest";
import { AFTER_EDIT, app, city, FITS, next, TURBOPACK, WEBPACK } from "./support/next-app.js";
import { TestProject } from "./support/project.js";
import { freePort, LOOPBACK, pageAt } from "./support/servers.js";

// The first request waits while Next.js bundles itself and React.
vi.setConfig({ testTimeout: 300_000 });
const PATIENTLY = { timeout: 200_000 };

async function serve(bundler: string, config: string) {
  const project = new TestProject("7.1", app(config));
  const port = await freePort();
  const server = next(project, "dev", bundler, "--hostname", LOOPBACK, "--port", port);
  const page = () => pageAt(port);
  // The very first answer must be right. A later one may come from a second build.
  let first = "";
  await expect.poll(async () => (first = await page()), PATIENTLY).toContain("<html");
  expect(first).toContain(FITS);
  return { project, server, page };
}

test("next dev with Turbopack follows an edited type, and shows an error at its line", async () => {
  const { project, server, page } = await serve("--turbopack", TURBOPACK);
  project.write(city("number"));
  await expect.poll(page).toContain(AFTER_EDIT);
  project.write(city("symbol"));
  await expect.poll(() => page().then(server.output), PATIENTLY).toMatch(/page\.tsx\(6,16\): error TS91\d{3}/);
});

test("next dev with webpack follows an edited type", async () => {
  const { project, page } = await serve("--webpack", WEBPACK);
  project.write(city("number"));
  await expect.poll(page).toContain(AFTER_EDIT);
});
