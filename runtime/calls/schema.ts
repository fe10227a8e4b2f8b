import type { Schema } from "../api/schema.js";
import type { Result } from "../issues/issue.js";
import { drive, type Waiting } from "./waiting.js";

function verdictOf<T>(result: Result<T>) {
  return result.ok ? { value: result.value } : { issues: result.issues };
}

function standard<T>(validate: Schema<T, unknown>["~standard"]["validate"]): Schema<T, unknown> {
  return { "~standard": { version: 1, vendor: "typemold", validate } };
}

export function createSchema<T>(tryMap: (input: unknown) => Result<T>): Schema<T, unknown> {
  return standard<T>((input) => verdictOf(tryMap(input)));
}

export function createAsyncSchema<T>(tryMap: (input: unknown) => Waiting<Result<T>>): Schema<T, unknown> {
  return standard<T>((input) => drive(tryMap(input)).then(verdictOf));
}
