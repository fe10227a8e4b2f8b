import { cpSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { chromiumOptions } from "./chromium.js";
import { REPOSITORY, TOOLS } from "./places.js";
import { TestProject } from "./project.js";

/** The little that is used of Playwright, whose own types are not there until the tools are installed. */
interface Page {
  goto(url: string): Promise<{ headers(): Record<string, string> }>;
  locator(selector: string): {
    allTextContents(): Promise<string[]>;
    click(): Promise<void>;
    fill(text: string): Promise<void>;
    inputValue(): Promise<string>;
    setInputFiles(path: string): Promise<void>;
  };
  on(event: "pageerror", listener: (detail: object) => void): void;
}
interface Playwright {
  readonly chromium: { launch(options: object): Promise<{ newPage(): Promise<Page>; close(): Promise<void> }> };
}

/** A copy of one of the examples that are projects of their own. */
export function example(name: string): TestProject {
  const project = new TestProject("7.1", {});
  const isSource = (path: string) => !["node_modules", "dist"].includes(basename(path));
  cpSync(join(REPOSITORY, "examples", name), project.folder, { recursive: true, filter: isSource });
  return project;
}

export async function open(project: TestProject, command: "dev" | "preview") {
  const server = project.startNode(project.tool("vite/bin/vite.js"), command, "--host", "127.0.0.1", "--port", "0");
  const address = () => /http:\/\/127\.0\.0\.1:\d+\//.exec(server.output())?.[0];
  await expect.poll(address).toBeDefined();
  const opened = await openPage(address() as string);
  expect(opened.policy).toContain("script-src 'self';");
  return opened;
}

export async function openPage(address: string) {
  const { chromium } = createRequire(join(TOOLS, "package.json"))("playwright-core") as Playwright;
  const browser = await chromium.launch(chromiumOptions());
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors: object[] = [];
  page.on("pageerror", (error) => errors.push(error));
  const policy = (await page.goto(address)).headers()["content-security-policy"];
  // While the page reloads there is nothing to read.
  const texts = (selector: string) => () =>
    page
      .locator(selector)
      .allTextContents()
      .catch(() => []);
  return { page, errors, texts, policy };
}
