import { expect, test } from "vitest";
import { adviceFor, modelWith, moldApp, REPORT } from "../hosts/support/molds.js";
import { outputOf } from "../hosts/support/project.js";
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

test("the project of ng new builds with a generated mapper, and again with an edited type", async () => {
  const project = new StackProject("angular", {});
  const create = ["new", "shop", "--directory", ".", "--defaults", "--skip-install", "--skip-git"];
  await outputOf(
    project.start(process.execPath, [project.tool("@angular/cli/bin/ng.js"), ...create], OFFLINE).finished,
  );
  const manifest = JSON.parse(project.read("package.json")) as { scripts: object };
  project.write({
    ...moldApp(""),
    "src/app/app.ts": COMPONENT,
    "package.json": { ...manifest, scripts: { ...manifest.scripts, ...documentedSettings("Angular").scripts } },
  });
  async function built(): Promise<string> {
    await outputOf(project.start("npm", ["run", "build"], OFFLINE).finished);
    return reportOnPage(project, "dist/shop/browser");
  }

  const page = await built();
  expect(page).toContain(REPORT.number);
  expect(page).toContain(adviceFor("Angular or Expo"));
  project.write(modelWith("string"));
  expect(await built()).toContain(REPORT.string);
});
