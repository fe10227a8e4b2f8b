import type { Issue, PathKey } from "../../runtime/issues/issue.js";

/** What `issueTree` returns: the messages for one place in the input, and the trees beneath it. */
export interface IssueTree {
  /** The messages for this very place. */
  readonly messages: string[];
  /** By key or array position. It has no prototype, so any key is safe to look up. */
  readonly children: { [key: string]: IssueTree | undefined };
}

/** A path as a form names its field: `items[0].price`. */
function fieldName(path: readonly PathKey[]): string {
  let name = "";
  for (const key of path) {
    if (typeof key === "number" || /^$|[.[\]]/.test(key)) name += `[${JSON.stringify(key)}]`;
    else name += name === "" ? key : `.${key}`;
  }
  return name;
}

/**
 * The messages for each field, under names such as `items[0].price`; `""` is the input as a whole. The result has no
 * prototype, so any name is safe to look up.
 * @example const messages = issuesByPath(issues)["items[0].price"];
 */
export function issuesByPath(issues: readonly Issue[]): Record<string, string[]> {
  const groups = Object.create(null) as Record<string, string[]>;
  for (const issue of issues) (groups[fieldName(issue.path)] ??= []).push(issue.message);
  return groups;
}

function emptyTree(): IssueTree {
  return { messages: [], children: Object.create(null) as IssueTree["children"] };
}

/**
 * The messages in a tree that has the shape of the input.
 * @example const messages = issueTree(issues).children["address"]?.children["city"]?.messages;
 */
export function issueTree(issues: readonly Issue[]): IssueTree {
  const root = emptyTree();
  for (const issue of issues) {
    let tree = root;
    for (const key of issue.path) tree = tree.children[key] ??= emptyTree();
    tree.messages.push(issue.message);
  }
  return root;
}
