import { canBeAccepted, type Problem } from "../catalogue/problem.js";
import type { Checker, Type, TypeView } from "../checker/checker.js";
import { fileNameOf } from "../checker/shared.js";
import type { Node } from "../checker/syntax.js";
import { resolve, type Bound } from "./bindings.js";
import type { Mentions } from "./calls/mentions.js";
import { Identities } from "./identities.js";
import { formatTypePath, type TypePath } from "./type-path.js";

export interface Finding {
  readonly problem: Problem;
  readonly typePath: string | undefined;
}

/** What can be accepted leaves its call as it is. Any other finding refuses the call. */
export const hasErrors = (findings: readonly Finding[]): boolean => findings.some((it) => !canBeAccepted(it.problem));

/** What the model is for: building from input, describing that input, testing a value as it is, or writing one. */
export type Purpose = "map" | "describe" | "is" | "write";

/** What the calls of one file share. */
export class FileFacts {
  readonly ids: Identities;
  /** Known to lead to no `typeof` query. Without it, each property would walk every alias that its type reaches. */
  readonly plainAnnotations = new Set<Node>();
  /** Under `docTags`, whether each leads to a declaration that has some. */
  readonly taggedAnnotations = new Map<Node, boolean>();

  constructor(
    readonly checker: Checker,
    readonly mentions: Mentions,
    /** Under "anchored" the shapes serve several files, so an import names an output by its whole path. */
    readonly importsName: "output" | "source" | "anchored",
    readonly readFrom = new Set<string>(),
  ) {
    this.ids = new Identities(checker);
  }
}

/** The state of reading the facts behind one call. */
export class Reader {
  readonly checker: Checker;
  readonly ids: Identities;
  readonly findings: Finding[] = [];
  /** Something read holds only at this call, so other calls cannot share the shapes. */
  isCallSpecific = false;

  constructor(
    readonly file: FileFacts,
    readonly call: Node,
    readonly purpose: Purpose,
    /** The call waits for async functions. */
    readonly waits = false,
    /** The model is for a schema, which has doc comments and constraints, and runs none of the user's code. */
    readonly isForSchema = purpose === "describe",
  ) {
    this.checker = file.checker;
    this.ids = file.ids;
  }

  /** Whether input is turned into something else, as opposed to a value being looked at as it is. */
  get builds(): boolean {
    return this.purpose === "map" || this.purpose === "describe";
  }

  /** It gives nothing, so that it can stand for what could not be read. */
  report(problem: Problem, typePath?: TypePath): undefined {
    this.record({ problem, typePath: typePath && formatTypePath(typePath) });
  }

  protected record(finding: Finding): void {
    const isKnown = this.findings.some(
      (it) => it.typePath === finding.typePath && it.problem.cause === finding.problem.cause,
    );
    if (!isKnown) this.findings.push(finding);
  }

  /** For something that is welcome but not needed: any problem with it is forgotten. */
  quietly<T>(attempt: () => T): T {
    const known = this.findings.length;
    const result = attempt();
    this.findings.length = known;
    return result;
  }

  view(type: Type, { bindings }: Pick<Bound, "bindings">): TypeView {
    return this.checker.view(resolve(this.checker, { type, bindings }).type);
  }

  noteSources(declarations: readonly Node[]): void {
    for (const declaration of declarations) this.file.readFrom.add(fileNameOf(declaration));
  }
}
