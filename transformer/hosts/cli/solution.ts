import { setTimeout as delay } from "node:timers/promises";
import { UserError } from "../errors.js";
import { CLOCK_LAG_MS } from "../project/stamps.js";
import { EXIT, type Builder, type BuildSettings, type BuildTools, type Outcome } from "./builder.js";

interface ReferencedProject {
  readonly build: Builder;
  fileNames?: string;
  outcome?: Outcome;
}

/** A project and those that it refers to. */
export class Solution {
  readonly #tools: BuildTools;
  readonly #settings: BuildSettings;
  readonly #members = new Map<string, ReferencedProject>();
  #hasReferences = false;

  constructor(tools: BuildTools, settings: BuildSettings) {
    this.#tools = tools;
    this.#settings = settings;
  }

  /** Each project that has files, after those that it refers to, with the names of its root files as one text. */
  #buildOrder(): Map<string, string> {
    const order = new Map<string, string>();
    const visit = (tsconfig: string, path: readonly string[]) => {
      if (path.includes(tsconfig)) {
        const cycle = [...path, tsconfig].join("\n");
        throw new UserError(`error TS6202: Project references may not form a circular graph. Cycle detected: ${cycle}`);
      }
      if (order.has(tsconfig)) return;
      const { fileNames, references } = this.#tools.readConfig(tsconfig);
      this.#hasReferences ||= references.length > 0;
      for (const reference of references) visit(reference, [...path, tsconfig]);
      if (fileNames.length > 0 || references.length === 0) order.set(tsconfig, fileNames.join());
    };
    visit(this.#settings.tsconfig, []);
    return order;
  }

  #isCurrent(tsconfig: string, fileNames: string): boolean {
    const member = this.#members.get(tsconfig);
    return member?.fileNames === fileNames && member.outcome?.compilation.isStale() === false;
  }

  needsBuild(): boolean {
    const order = this.#buildOrder();
    return order.size !== this.#members.size || [...order].some(([config, names]) => !this.#isCurrent(config, names));
  }

  /** Every file that the last build read. */
  inputs(): string[] {
    return [...this.#members.values()].flatMap(({ outcome }) => [...(outcome?.compilation.memory.stamps.keys() ?? [])]);
  }

  /** Builds the projects whose files changed or, with `force`, all of them. */
  async build(force = false): Promise<Omit<Outcome, "compilation">> {
    const order = this.#buildOrder();
    for (const tsconfig of this.#members.keys()) if (!order.has(tsconfig)) this.#members.delete(tsconfig);
    const outcomes: Outcome[] = [];
    for (const [tsconfig, fileNames] of order) {
      const member = this.#members.get(tsconfig) ?? { build: this.#builderFor(tsconfig, order) };
      this.#members.set(tsconfig, member);
      if (force || !member.outcome || !this.#isCurrent(tsconfig, fileNames)) {
        // Declarations written just before a project reads them would look as if written during its build.
        if (outcomes.length > 0) await delay(2 * CLOCK_LAG_MS);
        member.outcome = await member.build();
        member.fileNames = fileNames;
      }
      outcomes.push(member.outcome);
    }
    return {
      exitCode: this.#exitCode(outcomes.map((outcome) => outcome.exitCode)),
      report: outcomes.map((outcome) => outcome.report).join(""),
      isPretty: outcomes.some((outcome) => outcome.isPretty),
    };
  }

  /** The flags are for the project that was named, unless that one only lists others. */
  #builderFor(tsconfig: string, order: ReadonlyMap<string, unknown>): Builder {
    const { tsconfig: named, flags } = this.#settings;
    const takesFlags = tsconfig === named || !order.has(named);
    return this.#tools.builderFor({ ...this.#settings, tsconfig, flags: takesFlags ? flags : [] });
  }

  /** With references, as `tsc --build` has it. */
  #exitCode(codes: readonly number[]): number {
    if (!this.#hasReferences || this.#settings.checkOnly) return Math.max(EXIT.success, ...codes);
    if (codes.every((code) => code === EXIT.success)) return EXIT.success;
    return codes.includes(EXIT.success) ? EXIT.errorsAndOutput : EXIT.errorsAndNoOutput;
  }
}
