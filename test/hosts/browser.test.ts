import { cpSync, existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { REPOSITORY, TOOLS } from "./support/places.js";
import { outputOf, TestProject } from "./support/project.js";

/** The little that is used of Playwright, whose own types are not there until the tools are installed. */
interface Page {
  goto(url: string): Promise<{ headers(): Record<string, string> }>;
  locator(selector: string): { allTextContents(): Promise<string[]> };
  on(event: "pageerror", listener: (detail: object) => void): void;
}
interface Playwright {
  readonly chromium: { launch(options: object): Promise<{ newPage(): Promise<Page>; close(): Promise<void> }> };
}

const QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

function chromiumPath(): string {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const path = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!path) throw new Error("Install Chromium, or set CHROMIUM to the path of a browser like it.");
  return path;
}

function example(): TestProject {
  const project = new TestProject("7.1", {});
  const isSource = (path: string) => !/[\\/]vite-page[\\/](node_modules|dist)$/.test(path);
  cpSync(join(REPOSITORY, "examples/vite-page"), project.folder, { recursive: true, filter: isSource });
  return project;
}

async function open(project: TestProject, command: "dev" | "preview") {
  const server = project.startNode(project.tool("vite/bin/vite.js"), command, "--host", "127.0.0.1", "--port", "0");
  const address = () => /http:\/\/127\.0\.0\.1:\d+\//.exec(server.output())?.[0];
  await expect.poll(address).toBeDefined();

  const { chromium } = createRequire(join(TOOLS, "package.json"))("playwright-core") as Playwright;
  const browser = await chromium.launch({ executablePath: chromiumPath(), args: QUIET });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors: object[] = [];
  page.on("pageerror", (error) => errors.push(error));
  const policy = (await page.goto(address() as string)).headers()["content-security-policy"];
  expect(policy).toContain("script-src 'self';");
  // While the page reloads there is nothing to read.
  const texts = (selector: string) => () =>
    page
      .locator(selector)
      .allTextContents()
      .catch(() => []);
  return { errors, summaries: texts(".summary"), issues: texts(".issues li") };
}

const SUMMARY = "Order A-1001 of 2025-03-14: 2 items, 61.50 EUR";

test("the built page maps one payload and shows the issues of the other, without eval", async () => {
  const project = example();
  await outputOf(project.typemold("check"));
  await outputOf(project.node(project.tool("vite/bin/vite.js"), "build"));
  const { errors, summaries, issues } = await open(project, "preview");
  await expect.poll(summaries).toEqual([SUMMARY]);
  await expect
    .poll(issues)
    .toEqual([
      expect.stringMatching(/^placedAt: /),
      'items.0.quantity: expected number, got "two"',
      expect.stringMatching(/^items\.0\.price\.currency: /),
    ]);
  expect(errors).toEqual([]);
});

test("the dev server picks up a type edited two imports away", async () => {
  const project = example();
  const { errors, summaries, issues } = await open(project, "dev");
  await expect.poll(summaries).toEqual([SUMMARY]);
  project.write({ "src/currency.ts": 'export type Currency = "NOK" | "USD";\n' });
  await expect.poll(issues).toContainEqual(expect.stringMatching(/^items\.1\.price\.currency: .*NOK/));
  expect(await summaries()).toEqual([]);
  expect(errors).toEqual([]);
});
