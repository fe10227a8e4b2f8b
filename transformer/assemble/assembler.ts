import { needsConverter } from "../catalogue/classes.js";
import type { Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";
import { check, type Subject } from "../check/check.js";
import type { Type } from "../checker/checker.js";
import { createMemberSorter } from "../model/describe.js";
import type { Field, Member, Value } from "../model/shapes.js";
import { NO_OPTIONS, type TypeOptions } from "../read/calls/type-options.js";
import { readSuggestion } from "../read/classes/suggestions.js";
import { FileFacts, hasErrors, Reader } from "../read/reader.js";
import type { TypePath } from "../read/type-path.js";
import type { DeclaredProperty } from "../read/types/properties.js";
import type { PlannedClass } from "./classes/planned-class.js";
import type { Place, PlaceOf } from "./place.js";

/** Sixteen times GitHub's webhook types. Without a limit, all of schema.org would look like a build that hangs. */
const MAX_FIELDS = 100_000;

/** The shapes that the calls of one file share. */
export class FileState extends FileFacts {
  readonly alternatives = new Map<string, readonly Member[]>();
  readonly shapes = new Map<string, Value>();
  readonly classes = new Map<string, PlannedClass>();
  /** Verifiers are assembled apart, as they let pass what a call would refuse. */
  verifiers: FileState | undefined;

  forget(): void {
    this.verifiers = undefined;
    this.alternatives.clear();
    this.shapes.clear();
  }
}

/**
 * The state of assembling one call's shapes. A container is made at once and filled later, from a list: so a cycle
 * needs no placeholder, every shape has its kind from the start, and a deep type needs no deep stack.
 *
 * Types hold types, so every module here needs the whole. It asks through the abstract methods, and no import goes
 * round in a circle.
 */
export abstract class Assembler extends Reader {
  declare readonly file: FileState;
  private fills: (() => void)[] = [];
  private readonly completions: (() => void)[] = [];
  private readonly unions: Member[][] = [];
  private readonly checks: { readonly subject: Subject; readonly typePath: TypePath }[] = [];
  /** What the plugin entry says, and so what a supplied mapper or writer has been built with. */
  entryOptions: TypeOptions = NO_OPTIONS;
  /** The options of this call that only its own generated code could read at run time. */
  runTimeOptions: readonly string[] = [];
  /** The call is `sample`, which makes up what no input could give. */
  isSampling = false;
  protected isAbandoned = false;
  private fieldCount = 0;

  /** For an optional property, leave out the `undefined` that the compiler adds. */
  abstract shapeOf(type: Type, place: Place, withoutUndefined?: boolean): Value;
  abstract alternativesOf(type: Type, place: Place): readonly Member[];
  abstract fieldOf(member: DeclaredProperty, placeOf: PlaceOf): Field;
  /**
   * What a value of this type must be shown to meet, where the user's code made it or the input holds it ready-made:
   * its constraints, those and sound numbers and dates for a function's result, or all of its type. It is complete at
   * once. Nothing where there is nothing to show.
   */
  abstract verifierOf(type: Type, place: Place, extent: "constraints" | "result" | "type"): Value | undefined;

  /** A constraint that cannot be read is a problem even in a verifier, which lets all others pass. */
  readingRules<T>(read: () => T): T {
    return read();
  }

  /** What stands in the way inside a package's class is no concern of the user's, who can only convert the whole. */
  override report(problem: Problem, typePath?: TypePath): undefined {
    let entry: TypePath | undefined;
    for (let at = needsConverter(problem) ? typePath : undefined; at; at = at.before)
      if (at.before?.packageClass) entry = at;
    const { name, type } = entry?.before?.packageClass ?? {};
    if (name === undefined || !type) return super.report(problem, typePath);
    const isWritten = this.purpose === "write";
    return super.report(
      problems.opaqueClass(name, entry?.step ?? "", isWritten, readSuggestion(this, type)),
      entry?.before,
    );
  }

  countFields(count: number): void {
    this.fieldCount += count;
    if (this.fieldCount > MAX_FIELDS) this.abandon(problems.tooLarge(MAX_FIELDS.toLocaleString("en")));
  }

  abandon(problem: Problem, typePath?: TypePath): void {
    this.report(problem, typePath);
    this.isAbandoned = true;
  }

  fillLater(fill: () => void): void {
    this.fills.push(fill);
  }

  /** For a shape that is made from the contents of containers. */
  completeLater(complete: () => void): void {
    this.completions.push(complete);
  }

  sortLater(members: Member[]): void {
    this.unions.push(members);
  }

  /** Hands something to the check stage, which runs once every container is filled. */
  checkLater(subject: Subject, typePath: TypePath): void {
    this.checks.push({ subject, typePath });
  }

  finish(): void {
    // Depth first, so that a type that expands for ever is found before its branches multiply.
    const pending = this.fills.reverse();
    for (let fill = pending.pop(); fill && !this.isAbandoned; fill = pending.pop()) {
      this.fills = [];
      fill();
      for (const next of this.fills.reverse()) pending.push(next);
    }
    if (!this.isAbandoned) {
      for (const complete of this.completions) complete();
      this.unions.forEach(createMemberSorter());
      for (const { subject, typePath } of this.checks)
        for (const problem of check(subject)) this.report(problem, typePath);
    }
    if (hasErrors(this.findings) || this.isCallSpecific) this.file.forget();
  }
}
