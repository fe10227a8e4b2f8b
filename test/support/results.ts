import type { Result } from "../../runtime/index.js";

/** Each issue as "code path", or "ok". */
export function faults(result: Result<unknown>) {
  return result.ok ? "ok" : result.issues.map(({ code, path }) => [code, path.join(".")].join(" ").trim()).join(", ");
}

export function messages(result: Result<unknown>) {
  return result.ok ? [] : result.issues.map(({ message }) => message);
}

/** The inputs that a mapper accepts. */
export function accepted(mapper: { tryMap(input: unknown): Result<unknown> }, inputs: unknown[]) {
  return inputs.filter((input) => mapper.tryMap(input).ok);
}

/** A stand-in for `data` that counts the reads of each property, at any depth. */
export function watched(data: object) {
  const reads: Record<string, number> = {};
  const watch = (value: unknown, at: string): unknown =>
    typeof value !== "object" || value === null
      ? value
      : new Proxy(value, {
          get(target, key) {
            if (typeof key === "string" && key !== "length") reads[at + key] = (reads[at + key] ?? 0) + 1;
            return watch(Reflect.get(target, key), `${at}${String(key)}.`);
          },
        });
  return { input: watch(data, ""), mostReads: () => Math.max(...Object.values(reads)) };
}
