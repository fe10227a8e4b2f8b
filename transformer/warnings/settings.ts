import { canBeAccepted, type Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";

type PluginEntry = Readonly<Record<string, unknown>>;

export interface WarningSettings {
  readonly areErrors: boolean;
  readonly ignored: ReadonlySet<number>;
  /** What is wrong with the settings themselves. */
  readonly problems: readonly Problem[];
  /** The rest of the plugin entry. */
  readonly others: PluginEntry;
}

/** A code is written as `92001`, or as the compiler shows it, `TS92001`. */
export function readCodes(written: readonly unknown[], place: string): { codes: number[]; problems: Problem[] } {
  const codeOf = (it: unknown) => Number(/^(?:TS)?(\d+)$/i.exec(String(it))?.[1]);
  const isOfWarning = (it: unknown) => typeof it !== "object" && canBeAccepted({ code: codeOf(it) });
  return {
    codes: written.filter(isOfWarning).map(codeOf),
    problems: written.filter((it) => !isOfWarning(it)).map((it) => problems.notAWarning(place, JSON.stringify(it))),
  };
}

export function readWarningSettings({
  warnings = "warn",
  ignoreWarnings = [],
  ...others
}: PluginEntry): WarningSettings {
  const listed = readCodes(Array.isArray(ignoreWarnings) ? ignoreWarnings : [], '"ignoreWarnings"');
  if (warnings !== "warn" && warnings !== "error")
    listed.problems.push(problems.badOption("warnings", '"warn" or "error". "ignoreWarnings" turns warnings off'));
  if (!Array.isArray(ignoreWarnings))
    listed.problems.push(problems.badOption("ignoreWarnings", "a list of codes, such as [92001]"));
  return { areErrors: warnings === "error", ignored: new Set(listed.codes), problems: listed.problems, others };
}
