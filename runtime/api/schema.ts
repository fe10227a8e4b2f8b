import type { Issue } from "../issues/issue.js";
import type { Input } from "./input.js";

type Verdict<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** A `StandardSchemaV1<In, T>`. It has no other member, as some libraries look for `parse` first. */
export interface Schema<T, In = Input<T>> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly types?: { readonly input: In; readonly output: T } | undefined;
    /** Gives a promise only where a check, a converter or a factory is async. */
    readonly validate: (value: unknown, options?: object) => Verdict<T> | Promise<Verdict<T>>;
  };
}

/** A schema made with `jsonSchema: true`, which is a `StandardJSONSchemaV1<In, T>` too. */
export interface DescribedSchema<T, In = Input<T>> extends Schema<T, In> {
  readonly "~standard": Schema<T, In>["~standard"] & {
    readonly jsonSchema: {
      readonly input: (options: { readonly target: string }) => Record<string, unknown>;
      readonly output: (options: { readonly target: string }) => Record<string, unknown>;
    };
  };
}

// Without this line, a declaration file would export `Verdict` too.
export {};
