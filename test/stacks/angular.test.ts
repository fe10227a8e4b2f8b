import { expect, test } from "vitest";
import { adviceFor, modelWith, moldApp, REPORT } from "../hosts/support/molds.js";
import { outputOf } from "../hosts/support/project.js";
import { freePort, LOOPBACK, pageAt } from "../hosts/support/servers.js";
import { documentedSettings } from "./support/documented.js";
import { reportOnPage } from "./support/page.js";
import { StackProject } from "./support/stack.js";

const OFFLINE = { NG_CLI_ANALYTICS: "false", NG_DISABLE_VERSION_CHECK: "1" };

const COMPONENT = `import { Component } from "@angular/core";
import { report } from "../report";

@Component({ selector: "app-root", template: '<p id="report">{{ text }}</p>' })
export class App {
  protected readonly text = report();
}`;

test("the project of ng new runs a generated mapper, and ng serve follows an edited type", async () => {
  const project = new StackProject("angular", {});
  const ng = (...args: string[]) =>
    project.start(process.execPath, [project.tool("@angular/cli/bin/ng.js"), ...args], OFFLINE);
  await outputOf(ng("new", "shop", "--directory", ".", "--defaults", "--skip-install", "--skip-git").finished);
  const manifest = JSON.parse(project.read("package.json")) as { scripts: object };
  project.write({
    ...moldApp(""),
    "src/app/app.ts": COMPONENT,
    "package.json": { ...manifest, scripts: { ...manifest.scripts, ...documentedSettings("Angular").scripts } },
  });

  await outputOf(project.start("npm", ["run", "build"], OFFLINE).finished);
  const page = await reportOnPage(project, "dist/shop/browser");
  expect(page).toContain(REPORT.number);
  expect(page).toContain(adviceFor("Angular or Expo"));

  const port = await freePort();
  project.startTypemold("generate", "--watch");
  ng("serve", "--host", LOOPBACK, "--port", port);
  const script = () => pageAt(port, "/main.js");
  await expect.poll(script, { timeout: 300_000 }).toContain("Number.isFinite(age)");
  project.write(modelWith("string"));
  await expect.poll(script).toContain('typeof age !== "string"');
});
