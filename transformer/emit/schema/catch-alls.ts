import type { CatchAll } from "../../model/catch-alls.js";
import { essenceOf } from "../../model/input-kinds.js";
import type { Shape } from "../../model/shapes.js";
import type { Describer } from "./describer.js";
import { allOf, type Schema } from "./dialect.js";

/** The schema of a union's member. One with a `Fallback` on its tag takes any tag but those of the others. */
export function withoutClaimedTags(describer: Describer, catchAlls: readonly CatchAll[], member: Shape): Schema {
  const own = catchAlls.filter((it) => essenceOf(it.member) === member);
  const refusals = own.map(({ discriminant: { key }, claimed }) => ({
    not: {
      type: "object",
      properties: { [key]: describer.dialect.literals(claimed) },
      ...(!claimed.includes(undefined) && { required: [key] }),
    },
  }));
  return allOf([describer.schemaOf(member), ...refusals]);
}
