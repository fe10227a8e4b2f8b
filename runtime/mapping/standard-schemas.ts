import { atPath, fault, type Faults } from "../issues/faults.js";
import { getKey, type Keyed } from "./keys.js";

// Another library's schema, as the reader of a `Via`.

type Segment = PropertyKey | { readonly key: PropertyKey };

interface Verdict {
  readonly value?: unknown;
  readonly issues?: readonly { readonly message: string; readonly path?: readonly Segment[] }[];
}

interface StandardSchema {
  readonly "~standard": { validate(value: unknown): Verdict | PromiseLike<Verdict> };
}

export function validate(schema: StandardSchema, input: unknown, name: string): Verdict {
  const verdict = schema["~standard"].validate(input);
  if (!("then" in verdict)) return verdict;
  // Nobody will wait for it, and an unhandled rejection would end the process.
  verdict.then(undefined, () => {});
  throw new TypeError(`typemold: the schema ${name} is async, so it needs mapAsync(), tryMapAsync() or schema()`);
}

export function* validateWaiting(schema: StandardSchema, input: unknown): Generator<unknown, Verdict, Verdict> {
  const verdict = schema["~standard"].validate(input);
  return "then" in verdict ? yield verdict : verdict;
}

/** The schema has read the input itself, so its paths are in the input's keys already. */
export function standardFaults({ issues = [] }: Verdict, expected: string, input: unknown): Faults {
  const refusal = { code: "custom", expected, isRejection: true };
  if (issues.length === 0) return fault({ ...refusal, value: input });
  return issues.flatMap(({ message, path = [] }) => {
    const keys = Array.from(path, (segment) => {
      const key = typeof segment === "object" ? segment?.key : segment;
      return typeof key === "number" ? key : String(key);
    });
    const value = keys.reduce(
      (holder, key) => (holder instanceof Object ? getKey(holder as Keyed, `${key}`) : undefined),
      input,
    );
    return atPath(undefined, keys, fault({ ...refusal, value, message }));
  });
}
