import { WRITING_CALLS } from "../model/calls.js";
import { essenceOf } from "../model/input-kinds.js";
import { chartSecrets, hasOwnSecrets } from "./tables/secret-chart.js";
import { joined, js, literal, member, NOTHING, when, type Code } from "./code/code.js";
import type { Job } from "./job.js";

// A type parameter may stand for a type with a secret, which only its mapper knows. Such a mapper brings the code that
// conceals, so that a program without secrets need not ship it.

function hasSecrets({ request }: Job): boolean {
  return request.call !== "is" && hasOwnSecrets(request.shape);
}

/** An expression for the shield of any `MapperFor` in the type, which is `undefined` at run time if none has one. */
function borrowedShield({ traits }: Job): Code {
  const paths = traits.shapes.flatMap((shape) =>
    shape.kind === "parameter" && shape.mapper.kind === "local" ? [shape.mapper.path] : [],
  );
  return joined(
    paths.map((path) => js`${path.reduce(member, js`locals`)}?.["~shield"]`),
    " ?? ",
  );
}

/** What an entry does around its root function, so that no issue shows a secret. Nothing for a type without one. */
export function shieldOf(job: Job): { readonly before: Code; readonly after: Code } {
  const { call, shape } = job.request;
  const isOwn = hasSecrets(job);
  const borrowed = when(call !== "is" && essenceOf(shape).kind !== "parameter", borrowedShield(job));
  if (!isOwn && borrowed.isEmpty) return { before: NOTHING, after: NOTHING };
  const chart = literal(chartSecrets(shape, WRITING_CALLS.includes(call)));
  const getChart = job.module.defineOnce("secretChart", js`() {\nreturn ${chart};\n}`);
  const step = isOwn ? js`mold.shield(faults, ${getChart}())` : js`(${borrowed})?.(faults, ${getChart}()) ?? faults`;
  return {
    before: when(job.needsPath.size > 0, js`mold.enter(run, (faults) => ${step});`),
    after: isOwn
      ? js`if (result === undefined) mold.shieldFailure(${getChart}());`
      : js`if (result === undefined && mold.hasFailed()) {
          const faults = mold.caught();
          mold.fail(${step});
        }`,
  };
}

/** A mapper that tells a generic function whether its type has a secret. */
export function withShield(job: Job, mapper: Code): Code {
  const shield = hasSecrets(job) ? js`mold.shield` : borrowedShield(job);
  return shield.isEmpty ? mapper : js`Object.defineProperty(${mapper}, "~shield", { value: ${shield} })`;
}
