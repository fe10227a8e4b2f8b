export { formatIssues, type FormatOptions, type Messages, type Replacement } from "./format-issues.js";
export { issuesByPath, issueTree, type IssueTree } from "./group-issues.js";
