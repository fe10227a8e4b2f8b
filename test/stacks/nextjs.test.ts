import { expect, test } from "vitest";
import { AFTER_EDIT, app, city, FITS, next, TURBOPACK, WEBPACK } from "../hosts/support/next-app.js";
import { outputOf } from "../hosts/support/project.js";
import { StackProject } from "./support/stack.js";

test.each([
  ["--turbopack", "7.1", TURBOPACK],
  ["--webpack", "6.0", WEBPACK],
] as const)(
  "next build %s on TypeScript %s compiles a server and a client component, and its cache follows an edited type",
  async (bundler, version, config) => {
    const project = new StackProject("nextjs", app(config), version);
    await outputOf(next(project, "build", bundler).finished);
    expect(project.read(".next/server/app/index.html")).toContain(FITS);

    project.write(city("number"));
    await outputOf(next(project, "build", bundler).finished);
    expect(project.read(".next/server/app/index.html")).toContain(AFTER_EDIT);
  },
);
