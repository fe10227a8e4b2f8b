export interface Problem {
  readonly code: number;
  readonly cause: string;
  readonly fix: string;
}

export const problem = (code: number, cause: string, fix: string): Problem => ({ code, cause, fix });

/** With a 91xxx there is no code to give. With a 92xxx there is, so a user who knows it to be harmless may accept it. */
export const canBeAccepted = ({ code }: Pick<Problem, "code">): boolean => code >= 92000 && code < 93000;

/** Only what cannot make a program wrong, stale or leaky lets the build pass. */
export const isWarning = ({ code }: Pick<Problem, "code">): boolean => [92008, 92013, 92014, 92056].includes(code);

/** The package ships this page, which has an anchor for each code. */
const PAGE = "node_modules/typemold/docs/refused.md";

export function formatProblem({ code, cause, fix }: Problem, typePath: string | undefined): string {
  const end = fix.startsWith("Did you mean") ? "?" : ".";
  return `typemold: ${typePath ? `${typePath}: ` : ""}${cause}. Fix: ${fix}${end} See ${PAGE}#${code}`;
}
