import { issues, under, wrong } from "./issues.js";

const MAX_DEPTH = 512;

export function mapTree(input, depth) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return wrong("an object", input);
  if (depth >= MAX_DEPTH) return wrong(`at most ${MAX_DEPTH} levels of nesting`, input);
  const { id, label, children: list } = input;
  if (!Number.isFinite(id)) wrong("number", id, "id");
  if (typeof label !== "string") wrong("string", label, "label");
  if (!Array.isArray(list)) return wrong("an array", list, "children");
  const children = new Array(list.length);
  let start = issues.length;
  for (let index = 0; index < list.length; index++) {
    children[index] = mapTree(list[index], depth + 1);
    if (issues.length !== start) start = under(start, "children", index);
  }
  return { id, label, children };
}
