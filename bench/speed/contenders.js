// Who takes part, and where each one's modules are. `faultPaths` reads the result of a call that reports faults.
const issuePaths = (issues) => issues.map(({ path }) => [...path].join("."));
const compiled = (name) => ({
  index: `../dist/${name}/speed/contenders/${name}/index.js`,
  webhooks: `../dist/${name}/speed/contenders/${name}/webhooks.js`,
});

export const OURS = "typemold";
export const BY_HAND = "by-hand";

export const CONTENDERS = {
  [OURS]: { modules: compiled(OURS), faultPaths: ({ issues }) => issuePaths(issues) },
  [BY_HAND]: { modules: { index: "./contenders/by-hand/index.js" }, faultPaths: ({ issues }) => issuePaths(issues) },
  typia: {
    modules: compiled("typia"),
    faultPaths: ({ errors }) => errors.map(({ path }) => path.match(/\w+/g).slice(1).join(".")),
  },
  zod: { modules: { index: "./contenders/zod.js" }, faultPaths: issuePaths },
  sury: { modules: { index: "./contenders/sury.js" } },
  arktype: { modules: { index: "./contenders/arktype.js" }, faultPaths: issuePaths },
  "fast-json-stringify": { modules: { index: "./contenders/fast-json-stringify.js" } },
  JSON: { modules: { index: "./contenders/json.js" }, checksNothing: true },
};

export const isPeer = (name) => name !== OURS && name !== BY_HAND;

/** The function to time, or `undefined` where the contender cannot do the job. */
export async function loadCall(name, { module, call }) {
  const path = CONTENDERS[name].modules[module];
  return path && (await import(path))[call];
}
