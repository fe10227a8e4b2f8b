import { toIssue, type Faults } from "./faults.js";
import type { Issue } from "./issue.js";

/** In characters. An issue at the bottom of 512 levels with ordinary keys takes about half of it. */
const SIZE_PER_ISSUE = 10_000;
const LEAST_SIZE = 1_000_000;

function sizeOf({ code, path, message, params }: Issue): number {
  let size = message.length;
  for (const key of path) size += typeof key === "string" ? key.length + 3 : 2;
  if (code === "no_union_match" && Array.isArray(params?.issues))
    for (const inner of params.issues as Issue[]) size += sizeOf(inner);
  return size;
}

/** The first `maxIssues` issues, or fewer where each repeats a long way down through a recursive type. */
export function issuesWithin(faults: Faults, maxIssues: number): Issue[] {
  const issues: Issue[] = [];
  let room = Math.max(LEAST_SIZE, maxIssues * SIZE_PER_ISSUE);
  for (const each of faults.slice(0, maxIssues)) {
    const issue = toIssue(each);
    if (faults.length > 1 && (room -= sizeOf(issue)) < 0 && issues.length > 0) break;
    issues.push(issue);
  }
  return issues;
}
