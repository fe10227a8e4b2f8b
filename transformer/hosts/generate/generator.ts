import { constants, copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { formatProblem, type Problem } from "../../catalogue/problem.js";
import { problems } from "../../catalogue/problems.js";
import { errorsIn, type BuildDiagnostic } from "../../changes.js";
import { isGenerated } from "../../read/calls/generated-files.js";
import { formatDiagnostics } from "../errors.js";
import type { Compilation } from "../project/compilation.js";
import { shownPath } from "../project/paths.js";
import type { Project } from "../project/project.js";
import { stampOf } from "../project/stamps.js";
import type { Toolchain } from "../project/toolchain.js";
import { Workspace } from "../project/workspace.js";
import { isMold, moldOf, outputOf } from "./names.js";
import { outputText } from "./output-text.js";
import { existingAt } from "./outputs.js";
import { isSharedOutput, SHARED_ORIGIN, sharedOutputs } from "./shared-outputs.js";
import { standInsFor, withStandIns } from "./stand-ins.js";
import { straysIn } from "./strays.js";
import { Survey } from "./survey.js";

export interface Round {
  /** Diagnostics, and a line for each file that was written or removed. */
  readonly lines: string[];
  hasErrors: boolean;
  moldCount: number;
}

/** Brings the outputs of a project's mold files up to date, as often as asked. */
export class Generator {
  readonly #toolchain: Toolchain;
  readonly #tsconfig: string;
  readonly #checksOnly: boolean;
  readonly #workspace: Workspace;
  readonly #compilations = new Map<Project, Compilation>();
  readonly #outputStamps = new Map<string, string>();
  #standIns = new Map<string, string>();
  #outline = "";
  #round: Round = { lines: [], hasErrors: false, moldCount: 0 };

  constructor(toolchain: Toolchain, tsconfig: string, checksOnly: boolean) {
    this.#toolchain = toolchain;
    this.#tsconfig = tsconfig;
    this.#checksOnly = checksOnly;
    const seeingStandIns = withStandIns(toolchain, () => this.#standIns);
    this.#workspace = new Workspace({ tsconfig, toolchain: seeingStandIns, importsName: "output" });
  }

  /** Every file that the last round read. */
  inputs(): string[] {
    const read = [...this.#compilations.values()].flatMap(({ memory }) => [...memory.stamps.keys()]);
    return read.filter((name) => !this.#standIns.has(name));
  }

  isOutdated(): boolean {
    const inputs = this.inputs();
    return (
      [...this.#compilations.values()].some((compilation) => compilation.isStale(inputs)) ||
      [...this.#outputStamps].some(([output, stamp]) => stampOf(output) !== stamp) ||
      new Survey(this.#toolchain, this.#tsconfig).outline !== this.#outline
    );
  }

  run(): Round {
    this.#round = { lines: [], hasErrors: false, moldCount: 0 };
    for (const project of this.#compilations.keys()) project.invalidate();
    this.#compilations.clear();
    this.#outputStamps.clear();
    // If the survey fails, the next one that succeeds must count as a change.
    this.#outline = "";
    const survey = new Survey(this.#toolchain, this.#tsconfig);
    this.#outline = survey.outline;
    this.#standIns = standInsFor(survey);
    this.#workspace.refresh();

    const files = this.#filesOf(survey);
    const shared = this.#share(files);
    for (const [fileName, project] of files) {
      if (isMold(fileName)) this.#generate(project, fileName);
      else if (!this.#standIns.has(fileName) && !isGenerated(fileName, project.checkerOf(fileName).textOf(fileName)))
        this.#report(project, fileName, straysIn(project, fileName));
    }
    for (const [output, text] of shared) this.#write(output, SHARED_ORIGIN, () => text);
    // An output that could not be brought up to date may still import a shared module from before.
    const isInUse = (name: string) => shared.has(name) || (isSharedOutput(name) && this.#round.hasErrors);
    for (const orphan of survey.orphansAmong([...files.keys()])) if (!isInUse(orphan)) this.#remove(orphan);
    return this.#round;
  }

  /** What the configs include and what that imports, in order, each with the project whose settings apply to it. */
  #filesOf(survey: Survey): Map<string, Project> {
    const files = new Map([...survey.listed].map((name) => [name, this.#workspace.projectOf(name)]));
    for (const [name, project] of [...files]) {
      if (this.#compilations.has(project)) continue;
      this.#compilations.set(project, project.compilationWith(name));
      for (const reached of project.fileNames())
        if (!files.has(reached) && survey.owns(reached)) files.set(reached, project);
    }
    return new Map([...files].sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  #generate(project: Project, mold: string): void {
    const [changes, checker] = [project.changesOf(mold), project.checkerOf(mold)];
    const file = checker.sourceFile(mold);
    if (!file) return;
    this.#round.moldCount++;
    this.#report(project, mold, changes?.diagnostics ?? []);
    const isSound = errorsIn(changes).length === 0;
    this.#write(outputOf(mold), posix.basename(mold), () => (isSound ? outputText(checker, file, changes) : undefined));
  }

  /** The text of each module that the outputs share. */
  #share(files: ReadonlyMap<string, Project>): Map<string, string> {
    const molds = [...files.keys()].filter(isMold);
    return new Map(
      [...this.#compilations.keys()].flatMap((project) =>
        sharedOutputs(
          project,
          molds.filter((it) => files.get(it) === project),
        ),
      ),
    );
  }

  /** `name` is that of its source. With no text, the file stays as it is. */
  #write(output: string, name: string, textOf: () => string | undefined): void {
    const existing = existingAt(output);
    if (existing.kind === "foreign") this.#refuse(output, problems.outputIsForeign(name));
    else if (existing.kind === "edited") this.#refuse(output, problems.outputIsEdited(name, false));
    else {
      const text = textOf();
      const isDue = text !== undefined && !(existing.kind === "intact" && existing.text === text);
      if (isDue && this.#checksOnly) this.#refuse(output, problems.outputIsStale(name, existing.kind === "missing"));
      else if (isDue && (existing.kind !== "unsealed" || this.#backUp(output)))
        this.#change("Wrote", output, () => {
          mkdirSync(posix.dirname(output), { recursive: true });
          writeFileSync(output, text);
        });
    }
    this.#outputStamps.set(output, stampOf(output));
  }

  #backUp(output: string): boolean {
    const copy = `${output}.bak`;
    return this.#change("Kept the former text as", copy, () => copyFileSync(output, copy, constants.COPYFILE_EXCL));
  }

  #remove(orphan: string): void {
    const name = posix.basename(moldOf(orphan));
    if (existingAt(orphan).kind !== "intact") this.#refuse(orphan, problems.outputIsEdited(name, true));
    else if (this.#checksOnly) this.#refuse(orphan, problems.outputIsOrphan(name));
    else this.#change("Removed", orphan, () => rmSync(orphan, { force: true }));
    this.#outputStamps.set(orphan, stampOf(orphan));
  }

  /** Tells whether it was done. */
  #change(verb: string, fileName: string, action: () => void): boolean {
    try {
      action();
      this.#round.lines.push(`${verb} ${shownPath(fileName)}`);
      return true;
    } catch (error) {
      this.#fail(`error TS5033: Could not write file '${shownPath(fileName)}': ${(error as Error).message}.`);
      return false;
    }
  }

  #report(project: Project, fileName: string, diagnostics: readonly BuildDiagnostic[]): void {
    if (diagnostics.length === 0) return;
    this.#round.lines.push(formatDiagnostics(fileName, project.textOf(fileName), diagnostics));
    this.#round.hasErrors ||= diagnostics.some(({ severity }) => severity === "error");
  }

  #refuse(fileName: string, problem: Problem): void {
    this.#fail(`${shownPath(fileName)}(1,1): error TS${problem.code}: ${formatProblem(problem, undefined)}`);
  }

  #fail(line: string): void {
    this.#round.lines.push(line);
    this.#round.hasErrors = true;
  }
}
