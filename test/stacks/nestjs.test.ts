import { expect, test } from "vitest";
import { documented } from "../hosts/support/frameworks-page.js";
import { outputOf } from "../hosts/support/project.js";
import { StackProject } from "./support/stack.js";

const [NEST_CONFIG = "", BUNDLER_CONFIG = ""] = documented("NestJS");

const APP = {
  "package.json": { private: true },
  "nest-cli.json": {},
  "tsconfig.json": {
    compilerOptions: {
      strict: true,
      target: "es2023",
      module: "nodenext",
      skipLibCheck: true,
      rootDir: "src",
      outDir: "dist",
    },
  },
  "src/user.ts": "export class User { born!: Date; year() { return this.born.getUTCFullYear(); } }\n",
  "src/main.ts": `import { map } from "typemold";
import type { User } from "./user";
console.log(map<User>({ born: "1815-12-10" }).year());
`,
};

async function buildAndRun(project: StackProject, ...args: string[]): Promise<string> {
  await outputOf(project.node(project.tool("@nestjs/cli/bin/nest.js"), "build", ...args));
  return outputOf(project.node("dist/main.js"));
}

test.each(["rspack", "webpack"])("Nest's %s builder takes the bundler's plugin", async (name) => {
  const config = `${name}.config.cjs`;
  const project = new StackProject("nestjs", { ...APP, [config]: BUNDLER_CONFIG.replace("rspack", name) }, "6.0");
  expect(await buildAndRun(project, "-b", name, `--${name}Path`, config)).toBe("1815");
});

test("its webpack builder also runs the plugin of nest-cli.json", async () => {
  const settings = NEST_CONFIG.replace('"@nestjs/swagger", ', "");
  // It runs ts-loader, which is right only without a cache or a watch.
  const plugins = [{ transform: "typemold/transformer", ignoreWarnings: [92003] }];
  const compilerOptions = { ...APP["tsconfig.json"].compilerOptions, plugins };
  const project = new StackProject(
    "nestjs",
    { ...APP, "nest-cli.json": settings, "tsconfig.json": { compilerOptions } },
    "6.0",
  );
  expect(await buildAndRun(project, "-b", "webpack")).toBe("1815");
});

test("its swc builder runs a generated mapper", async () => {
  const project = new StackProject(
    "nestjs",
    {
      ...APP,
      "src/user.mold.ts": `import { mapper } from "typemold";
import type { User } from "./user";
export const users = mapper<User>();
`,
      "src/main.ts": 'import { users } from "./user.gen";\nconsole.log(users.map({ born: "1815-12-10" }).year());\n',
    },
    "6.0",
  );
  await outputOf(project.typemold("generate"));
  expect(await buildAndRun(project, "-b", "swc", "--type-check")).toBe("1815");
});
