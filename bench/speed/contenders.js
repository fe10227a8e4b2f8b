// Who takes part, and where each one's modules are. `faultPaths` reads the result of a call that reports faults.
import { fromText } from "./from-text.js";

const issuePaths = (issues) => issues.map(({ path }) => [...path].join("."));
const compiled = (name) => ({
  index: `../dist/${name}/speed/contenders/${name}/index.js`,
  webhooks: `../dist/${name}/speed/contenders/${name}/webhooks.js`,
});

export const OURS = "typemold";
export const OURS_FOR_SIZE = "typemold-for-size";
export const BY_HAND = "by-hand";

export const CONTENDERS = {
  [OURS]: { modules: compiled(OURS), faultPaths: ({ issues }) => issuePaths(issues) },
  [OURS_FOR_SIZE]: {
    modules: { index: "../dist/typemold/speed/contenders/typemold/for-size.js" },
    faultPaths: ({ issues }) => issuePaths(issues),
  },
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

export const isPeer = (name) => name !== OURS && name !== OURS_FOR_SIZE && name !== BY_HAND;

/** The function to time, or `undefined` where the contender cannot do the job. */
export async function loadCall(name, workload) {
  const { modules, checksNothing } = CONTENDERS[name];
  const functions = modules[workload.module] ? await import(modules[workload.module]) : {};
  if (workload.job !== "parse" || workload.call in functions) return functions[workload.call];
  const check = checksNothing ? (data) => data : functions[workload.maps];
  return check && fromText(check, workload);
}
