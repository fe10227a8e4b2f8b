import type { Issue, PathKey } from "./issue.js";
import { escapeControls, formatPath } from "./preview.js";

/**
 * One program may load this file twice, as ESM and as CommonJS or in two versions, and `instanceof` must hold across
 * the copies. So the base classes go by a mark; a subclass goes by its prototype, as usual.
 */
export function isInstance(value: unknown, asked: object, base: object, name: string): boolean {
  if (asked !== base) return Function[Symbol.hasInstance].call(asked, value);
  return (value as { typemold?: unknown } | null | undefined)?.typemold === name && value instanceof Error;
}

/**
 * Thrown for invalid data. It has the `issues`, and its message has a line for each.
 * @example
 * try {
 *   map<User>(json);
 * } catch (error) {
 *   if (error instanceof MappingError) console.log(error.issues);
 * }
 */
export class MappingError extends Error {
  declare readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    super(
      issues.map((issue) => `${formatPath(issue.path)}: ${escapeControls(issue.message)}`).join("\n"),
      // An issue has a `cause`, and so serves as the options.
      issues.find(({ cause }) => cause),
    );
    this.name = "MappingError";
    this.issues = issues;
  }

  /** @internal */
  get typemold(): string {
    return "MappingError";
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(value, this, MappingError, "MappingError");
  }
}

/**
 * Throw it from a constructor, converter or check to reject the input. It becomes an issue.
 * @example
 * class Period {
 *   constructor(readonly start: Date, readonly end: Date) {
 *     if (end < start) throw new InvalidValue("is before the start", { path: ["end"] });
 *   }
 * }
 */
export class InvalidValue extends Error {
  declare readonly code: string;
  declare readonly params: Record<string, unknown> | undefined;
  /** The property to blame, by its names in the type, where that is not the whole value. */
  declare readonly path: readonly PathKey[] | undefined;

  constructor(
    message: string,
    details?: { code?: string; params?: Record<string, unknown>; path?: readonly PathKey[] },
  ) {
    super(message);
    this.name = "InvalidValue";
    this.code = details?.code ?? "custom";
    this.params = details?.params;
    this.path = details?.path;
  }

  /** @internal */
  get typemold(): string {
    return "InvalidValue";
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(value, this, InvalidValue, "InvalidValue");
  }
}
