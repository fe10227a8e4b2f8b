/** The faults of the call in progress. A caller notes the length first, and adds its own key to any that follow. */
export const issues = [];

function preview(value) {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function wrong(expected, value, ...path) {
  const received = preview(value);
  const code = value === undefined ? "missing_key" : "invalid_type";
  issues.push({ code, path, expected, received, message: `expected ${expected}, got ${received}` });
}

/** Puts the issues from `start` on under these keys, and gives the next start. */
export function under(start, ...keys) {
  for (let index = start; index < issues.length; index++) issues[index].path = [...keys, ...issues[index].path];
  return issues.length;
}

export function orThrow(value) {
  if (issues.length === 0) return value;
  const message = issues.map((issue) => `${issue.path.join(".")}: ${issue.message}`).join("\n");
  throw Object.assign(new Error(message), { issues: issues.splice(0) });
}
