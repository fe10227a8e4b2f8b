import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { tsconfig } from "./support/app.js";
import { documented } from "./support/frameworks-page.js";
import { installNodes, LTS_NODE } from "./support/nodes.js";
import { REPOSITORY } from "./support/places.js";
import { outputOf, TestProject } from "./support/project.js";

const TEMPLATES = join(REPOSITORY, "test/hosts/templates");
const NEST = join(TEMPLATES, "node_modules/@nestjs/cli/bin/nest.js");

beforeAll(() => {
  installNodes();
  execFileSync(process.execPath, [join(REPOSITORY, "scripts/install.js"), TEMPLATES]);
}, 600_000);

/** Those of a new Nest project that bear on the emit, an alias that Nest rewrites, and an option of typemold's. */
const OPTIONS = {
  incremental: true,
  isolatedModules: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  types: ["node"],
  paths: { "@app/*": ["./src/*"] },
  plugins: [{ transform: "typemold/transformer", keys: "snake_case" }],
};

/** In a declaration file, for an edit to which the compiler would emit nothing at all. */
const city = (type: string) => ({ "src/city.d.ts": `export type City = ${type};\n` });

const app = (type: string) => ({
  ...city("string"),
  "package.json": { type },
  "nest-cli.json": documented("NestJS")[0] as string,
  "tsconfig.json": tsconfig(OPTIONS),
  "src/user.dto.ts": `import type { City } from "./city.js";
export class UserDto { homeTown!: City; }
`,
  "src/input.ts": 'export const input = { home_town: "London" };\n',
  "src/user.controller.ts": `import { Controller, Get } from "@nestjs/common";
import { tryMap } from "typemold";
import { input } from "@app/input.js";
import type { UserDto } from "@app/user.dto.js";

@Controller()
export class UserController {
  @Get()
  town(): string {
    const result = tryMap<UserDto>(input);
    return result.ok ? result.value.constructor.name + " of " + String(result.value.homeTown) : result.issues[0].code;
  }
}
`,
  "src/main.ts": `import { UserController } from "./user.controller.js";
const responses = Reflect.getMetadata("swagger/apiResponse", UserController.prototype.town);
console.log("Ran:", new UserController().town(), Object.keys(responses).join());
`,
});

/** The status comes from the plugin of @nestjs/swagger. */
const FITS = "Ran: UserDto of London 200";
const AFTER_EDIT = "Ran: invalid_type 200";
const BUILD_ERROR = /user\.controller\.ts\S*10\S*20.*TS91\d{3}/;

const nest = (project: TestProject, ...args: string[]) => project.start(LTS_NODE, [NEST, ...args]);

test("nest build keeps the other plugins, follows an edited type, and fails at an error", async () => {
  const project = new TestProject("6.0", app("commonjs"));
  const run = () => outputOf(project.start(LTS_NODE, ["dist/main.js"]).finished);
  await outputOf(nest(project, "build").finished);
  expect(await run()).toBe(FITS);

  project.write(city("number"));
  await outputOf(nest(project, "build").finished);
  expect(await run()).toBe(AFTER_EDIT);

  project.write(city("symbol"));
  expect(await nest(project, "build").finished).toEqual({ status: 1, output: expect.stringMatching(BUILD_ERROR) });
});

test("the plugin of @nestjs/swagger documents constrained properties", async () => {
  const project = new TestProject("6.0", {
    ...app("module"),
    "src/order.dto.ts": `import type { Format, Int, Max, MaxLength, Min, MinLength } from "typemold";
export class LineDto { count!: Int & Min<-1>; }
export class OrderDto {
  mail?: (string & Format<"email">) | null;
  lines!: LineDto[] & MinLength<1>;
  marks!: (number & Max<5>)[];
  sizes!: ("s" | "m")[] & MaxLength<2>;
  due!: Date & Min<"2020-01-01">;
  note!: string;
}
`,
    "src/main.ts": `import { generateSchema } from "@nestjs/swagger";
import { OrderDto } from "./order.dto.js";
console.log(JSON.stringify(generateSchema(OrderDto).schemas));
`,
  });
  await outputOf(nest(project, "build").finished);
  const { LineDto, OrderDto } = JSON.parse(await outputOf(project.start(LTS_NODE, ["dist/main.js"]).finished));
  expect(LineDto.properties).toEqual({ count: { type: "integer", minimum: -1 } });
  expect(OrderDto.required).toEqual(["lines", "marks", "sizes", "due", "note"]);
  expect(OrderDto.properties).toEqual({
    mail: { type: "string", format: "email", nullable: true },
    lines: { type: "array", items: { $ref: "#/components/schemas/LineDto" }, minItems: 1 },
    marks: { type: "array", items: { type: "number", maximum: 5 } },
    sizes: { type: "array", items: { type: "string", enum: expect.arrayContaining(["s", "m"]) }, maxItems: 2 },
    due: { type: "string", format: "date-time" },
    note: { type: "string" },
  });
});

test("nest start --watch follows an edited type, an error and its fix", async () => {
  const project = new TestProject("5.9", {
    ...app("module"),
    "tsconfig.json": tsconfig({ ...OPTIONS, incremental: false }),
  });
  const watcher = nest(project, "start", "--watch", "--preserveWatchOutput");
  await expect.poll(watcher.output).toContain(FITS);
  for (const [edit, expected] of [
    [city("number"), AFTER_EDIT],
    [city("symbol"), BUILD_ERROR],
    [{ "src/user.dto.ts": "export class UserDto { homeTown!: string; }\n" }, FITS],
  ] as const) {
    const seen = watcher.output().length;
    project.write(edit);
    await expect.poll(() => watcher.output().slice(seen)).toMatch(expected);
  }
});

test("an option in nest-cli.json is refused, and not ignored", async () => {
  const project = new TestProject("6.0", {
    "nest-cli.json": { compilerOptions: { plugins: [{ name: "typemold", options: { coerce: true } }] } },
    "tsconfig.json": tsconfig(),
    "src/main.ts": "export {};\n",
  });
  const { status, output } = await nest(project, "build").finished;
  expect(output).toContain('move "coerce" from nest-cli.json to the plugin entry');
  expect(status).toBe(1);
});
