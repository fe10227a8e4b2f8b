import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const FILES = {
  "rules.ts": `import { applyDecorators } from "@nestjs/common";
import { Matches, registerDecorator } from "class-validator";
export { IsEmail as Mail } from "class-validator";
export const Slug = () => applyDecorators(Matches(/a/));
export function IsEven() {
  return (it: object, propertyName: string) => registerDecorator({ target: it.constructor, propertyName, validator: Object });
}
export const IsEmail = (): PropertyDecorator => (() => void IsEmail());`,
  "main.ts": `import { PartialType } from "@nestjs/mapped-types";
import * as ct from "class-transformer";
import { IsInt, IsString, IsCreditCard, Min } from "class-validator";
import { map, serialize } from "typemold";
import { IsEmail, IsEven, Mail, Slug } from "./rules.js";
declare const x: never;
class Base { @Mail() email!: string; }
class User extends Base { @IsInt() @Min(0) age!: number; @IsString() @IsCreditCard() card!: string; }
class Login { @ct.Exclude() hash!: string; @IsString() @ct.Transform(String) name!: string; }
class Own { @Slug() slug!: string; @IsEven() n!: number; }
class Namesake { @IsEmail() email!: string; }
class Change extends PartialType(Base) {}
@ct.Exclude() class Closed { id!: number; }
export const calls = () => [
  map<{ users: User[] }>(x),
  serialize<Login>(x),
  map<Own>(x),
  map<Change>(x),
  map<Closed>(x),
  map<Namesake>(x),
  serialize<User>(x),
  // typemold-ignore 92050
  map<User>(x),
];`,
};

test("a decorator of class-validator or class-transformer is an error that names its equivalent", () => {
  const packages = ["class-validator", "class-transformer", "@nestjs/common", "@nestjs/mapped-types"];
  const project = createProject(FILES, { packages, compilerOptions: { experimentalDecorators: true } });
  expect(project.changes().diagnostics.map(({ severity, code, message }) => `${severity} ${code} ${message}`)).toEqual([
    expect.stringMatching(
      /^error 92050 .*User has .*IsInt on "age".*and 1 more.*for IsInt, Int; for Min, Min<N>; for IsString, the declared type; for IsCreditCard, Check<typeof fn>; for IsEmail, Format<"email">/,
    ),
    expect.stringMatching(/^error 92051 .*Exclude on "hash", Transform on "name".*Ignore<T>.*for Transform, Via</),
    expect.stringMatching(/^error 92050 .*Matches on "slug", registerDecorator on "n".*Pattern<.*Check</),
    expect.stringMatching(/^error 92050 .*Change has .*IsEmail on "email"/),
    expect.stringMatching(/^error 92051 .*Exclude on the class/),
  ]);
});
