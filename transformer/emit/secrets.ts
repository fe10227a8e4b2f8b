import { WRITING_CALLS } from "../model/calls.js";
import { chartSecrets } from "../model/secret-chart.js";
import { js, literal, NOTHING, when, type Code } from "./code/code.js";
import type { Job } from "./job.js";

/** What an entry does around its root function, so that no issue shows a secret. Nothing for a type without one. */
export function shieldOf({ request, module, needsPath }: Job): { readonly before: Code; readonly after: Code } {
  const { call, shape, isSecret = false } = request;
  const chart = call === "is" ? undefined : chartSecrets(shape, isSecret, WRITING_CALLS.includes(call));
  if (!chart) return { before: NOTHING, after: NOTHING };
  const getChart = module.defineOnce("secretChart", js`() {\nreturn ${literal(chart)};\n}`);
  return {
    before: when(needsPath.size > 0, js`mold.enter(run, (faults) => mold.shield(faults, ${getChart}()));`),
    after: js`if (result === undefined) mold.shieldFailure(${getChart}());`,
  };
}
