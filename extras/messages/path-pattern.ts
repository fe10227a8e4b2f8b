import type { PathKey } from "../../runtime/issues/issue.js";

/** The keys of a path as text, with `undefined` for a step that matches any key. */
export type PathPattern = readonly (string | undefined)[];

function unquote(quoted: string): string {
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return quoted.slice(1, -1);
  }
}

/** Reads `items[0].price`, `items.0.price`, `$.items[0].price`, `items[*].price`, `items[].price` and `["a.b"]`. */
export function readPathPattern(text: string): PathPattern {
  const steps = text.replace(/^\$(?=$|[.[])/, "").matchAll(/\[("(?:[^"\\]|\\.)*"|'[^']*')\]|\[([^\]]*)\]|[^.[]+/g);
  return Array.from(steps, ([step, quoted, bracketed]) => {
    if (quoted) return unquote(quoted);
    const key = bracketed ?? step;
    return key === "*" || key === "" ? undefined : key;
  });
}

export function matchesPath(pattern: PathPattern, path: readonly PathKey[]): boolean {
  return (
    pattern.length === path.length && pattern.every((key, depth) => key === undefined || key === String(path[depth]))
  );
}

export function countWildcards(pattern: PathPattern): number {
  return pattern.filter((key) => key === undefined).length;
}
