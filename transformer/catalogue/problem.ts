export interface Problem {
  readonly code: number;
  readonly cause: string;
  readonly fix: string;
}

export const problem = (code: number, cause: string, fix: string): Problem => ({ code, cause, fix });

/** Errors are 91xxx and warnings 92xxx. */
export const isWarning = ({ code }: Pick<Problem, "code">): boolean => code >= 92000 && code < 93000;

export function formatProblem({ cause, fix }: Problem, way: string | undefined): string {
  const end = fix.startsWith("Did you mean") ? "?" : ".";
  return `typemold: ${way ? `${way}: ` : ""}${cause}. Fix: ${fix}${end}`;
}
