import type { FormatName } from "./formats.js";

/** What the constraints on a value say about where to look for one. What is drawn is still held to them all. */
export type Hints = {
  /** For a date, in milliseconds. */
  readonly min?: number | bigint;
  readonly max?: number | bigint;
  readonly steps?: readonly number[];
  /** The bits that may be set. */
  readonly mask?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly isUnique?: boolean;
  readonly formats?: readonly FormatName[];
  readonly patterns?: readonly (readonly [source: string, flags: string])[];
};
