import { callerNotCompiled } from "../api/not-compiled.js";
import type { Writer } from "../api/writer.js";
import { MappingError } from "../issues/errors.js";
import { fromIssues } from "../issues/faults.js";
import type { Result } from "../issues/issue.js";
import { fail } from "./failure.js";

/** Registered, since a package's generic function may run on another copy of the runtime than its caller. */
const WRITE_PART = /* @__PURE__ */ Symbol.for("typemold.writePart");

/** Unlike a whole, a part may come to `undefined`. What holds it then leaves it out, or refuses it. */
type WritePart<T> = (value: T) => Result<unknown>;

interface CompiledWriter<T> extends Writer<T> {
  readonly [WRITE_PART]?: WritePart<T>;
}

export function createWriter<T>(
  serialize: Writer<T>["serialize"],
  stringify: Writer<T>["stringify"],
  writePart: WritePart<T>,
): Writer<T> {
  const created: CompiledWriter<T> = { serialize, stringify, [WRITE_PART]: writePart };
  return created;
}

/** For a writer that the user has put together. */
function trySerialize(writer: Writer<unknown>, value: unknown): Result<unknown> {
  try {
    return { ok: true, value: writer.serialize(value) };
  } catch (error) {
    if (error instanceof MappingError && error.issues.length > 0) return { ok: false, issues: error.issues };
    throw error;
  }
}

/** Writes a type parameter with the writer that the caller was given. */
export function writeWith(writer: CompiledWriter<unknown> | undefined, value: unknown): unknown {
  if (!writer) throw callerNotCompiled("WriterFor");
  const result = writer[WRITE_PART]?.(value) ?? trySerialize(writer, value);
  return result.ok ? result.value : fail(fromIssues(result.issues, false));
}
