import { issues, under, wrong } from "./issues.js";

function mapLimits(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return wrong("an object", input);
  const { plan, seats, trial } = input;
  if (typeof plan !== "string") wrong("string", plan, "plan");
  if (!Number.isFinite(seats)) wrong("number", seats, "seats");
  if (typeof trial !== "boolean") wrong("boolean", trial, "trial");
  return { plan, seats, trial };
}

export function mapSmall(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return wrong("an object", input);
  const { id, score, balance, name, bio, active } = input;
  if (!Number.isFinite(id)) wrong("number", id, "id");
  if (!Number.isFinite(score)) wrong("number", score, "score");
  if (!Number.isFinite(balance)) wrong("number", balance, "balance");
  if (typeof name !== "string") wrong("string", name, "name");
  if (typeof bio !== "string") wrong("string", bio, "bio");
  if (typeof active !== "boolean") wrong("boolean", active, "active");
  const start = issues.length;
  const limits = mapLimits(input.limits);
  if (issues.length !== start) under(start, "limits");
  return { id, score, balance, name, bio, active, limits };
}

function countKeys(object) {
  let count = 0;
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- the quickest way to count keys
  for (const key in object) count++;
  return count;
}

function reportUnknownKeys(input, known, ...path) {
  for (const key in input) if (!Object.hasOwn(known, key)) wrong("no such key", input[key], ...path, key);
}

export function mapSmallStrictly(input) {
  const small = mapSmall(input);
  if (small === undefined) return undefined;
  // With every declared key present, the right count leaves no room for another.
  if (issues.length > 0 || countKeys(input) !== 7 || countKeys(input.limits) !== 3) {
    if (small.limits) reportUnknownKeys(input.limits, small.limits, "limits");
    reportUnknownKeys(input, small);
  }
  return small;
}

export function isSmall(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return false;
  const { limits } = input;
  return (
    Number.isFinite(input.id) &&
    Number.isFinite(input.score) &&
    Number.isFinite(input.balance) &&
    typeof input.name === "string" &&
    typeof input.bio === "string" &&
    typeof input.active === "boolean" &&
    typeof limits === "object" &&
    limits !== null &&
    !Array.isArray(limits) &&
    typeof limits.plan === "string" &&
    Number.isFinite(limits.seats) &&
    typeof limits.trial === "boolean"
  );
}
