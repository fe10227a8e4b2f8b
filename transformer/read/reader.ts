import type { Checker, Type, TypeView } from "../compiler/checker.js";
import { fileNameOf } from "../compiler/shared.js";
import type { Node } from "../compiler/syntax.js";
import { createMemberSorter } from "../model/describe.js";
import { NEVER, type Shape } from "../model/shapes.js";
import type { Mentions } from "./calls/mentions.js";
import { formatWay, Identities, resolve, type Place, type Purpose, type Way } from "./place.js";
import { isWarning, type Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";

/** One way to meet a type. A union has several, and so has a class that also takes a bare value. */
export interface Alternative {
  readonly shape: Shape;
  readonly coerce: boolean;
}

export interface Finding {
  readonly problem: Problem;
  readonly way: string | undefined;
}

/** A warning leaves its call as it is. Any other finding refuses the call. */
export const hasErrors = (findings: readonly Finding[]): boolean => findings.some((it) => !isWarning(it.problem));

/** Sixteen times GitHub's webhook types. Without a limit, all of schema.org would look like a build that hangs. */
const MAX_FIELDS = 100_000;

/** What the calls of one file share. */
export class FileState {
  readonly ids: Identities;
  readonly alternatives = new Map<string, readonly Alternative[]>();
  readonly shapes = new Map<string, Shape>();
  readonly readFrom = new Set<string>();
  /** Known to lead to no wiring. Without it, each property would walk every alias that its type reaches. */
  readonly plainAnnotations = new Set<Node>();

  constructor(
    readonly checker: Checker,
    readonly mentions: Mentions,
    readonly importsName: "output" | "source",
  ) {
    this.ids = new Identities(checker);
  }

  forget(): void {
    this.alternatives.clear();
    this.shapes.clear();
  }
}

/**
 * The state of reading one call. A container is made at once and filled later, from a list: so a cycle needs no
 * placeholder, every shape has its kind from the start, and a deep type needs no deep stack.
 */
export class Reader {
  readonly checker: Checker;
  readonly ids: Identities;
  readonly findings: Finding[] = [];
  /** Something read holds only at this call, so other calls cannot share the shapes. */
  isCallSpecific = false;
  private fills: (() => void)[] = [];
  private readonly completions: (() => void)[] = [];
  private readonly unions: Shape[][] = [];
  private readonly checks: (() => void)[] = [];
  private isAbandoned = false;
  private fieldCount = 0;

  constructor(
    readonly file: FileState,
    readonly call: Node,
    readonly purpose: Purpose,
  ) {
    this.checker = file.checker;
    this.ids = file.ids;
  }

  /** Whether input is turned into something else, as opposed to a value being looked at as it is. */
  get builds(): boolean {
    return this.purpose === "map" || this.purpose === "describe";
  }

  report(problem: Problem, way?: Way): Shape {
    const finding = { problem, way: way && formatWay(way) };
    const isKnown = this.findings.some((it) => it.way === finding.way && it.problem.cause === problem.cause);
    if (!isKnown) this.findings.push(finding);
    return NEVER;
  }

  /** For something that is welcome but not needed: any problem with it is forgotten. */
  quietly<T>(attempt: () => T): T {
    const known = this.findings.length;
    const result = attempt();
    this.findings.length = known;
    return result;
  }

  countFields(count: number): void {
    this.fieldCount += count;
    if (this.fieldCount > MAX_FIELDS) this.abandon(problems.tooLarge(MAX_FIELDS.toLocaleString("en")));
  }

  abandon(problem: Problem, way?: Way): void {
    this.report(problem, way);
    this.isAbandoned = true;
  }

  view(type: Type, { bindings }: Pick<Place, "bindings">): TypeView {
    return this.checker.view(resolve(this.checker, { type, bindings }).type);
  }

  noteSources(declarations: readonly Node[]): void {
    for (const declaration of declarations) this.file.readFrom.add(fileNameOf(declaration));
  }

  fillLater(fill: () => void): void {
    this.fills.push(fill);
  }

  /** For a shape that is made from the contents of containers. */
  completeLater(complete: () => void): void {
    this.completions.push(complete);
  }

  sortLater(members: Shape[]): void {
    this.unions.push(members);
  }

  /** For a check that looks inside containers. */
  checkLater(check: () => void): void {
    this.checks.push(check);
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
      for (const check of this.checks) check();
    }
    if (hasErrors(this.findings) || this.isCallSpecific) this.file.forget();
  }
}
