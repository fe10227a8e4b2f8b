import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const FOLDER = join(import.meta.dirname, "servers");

const packages = [
  ...["@types/node", "@types/express", "express", "express-4", "fastify", "@fastify/swagger", "ajv"],
  ...["hono", "@hono/standard-validator", "@nestjs/common", "@nestjs/core", "reflect-metadata"],
  ...["@nestjs/swagger", "@seriousme/openapi-schema-validator"],
];

test("Express 4 and 5, Fastify, Hono and NestJS type-check, pass good input, and report bad input by field", () => {
  const files = Object.fromEntries(readdirSync(FOLDER).map((name) => [name, readFileSync(join(FOLDER, name), "utf8")]));
  const compilerOptions = { types: ["node"], experimentalDecorators: true, emitDecoratorMetadata: true };
  const project = createProject(files, { compilerOptions, packages });
  expect(project.build()).toBe("");
  for (const server of ["express", "fastify", "fastify-contract", "hono", "nestjs"])
    expect.soft(() => project.node(`out/${server}.js`), server).not.toThrow();
});
