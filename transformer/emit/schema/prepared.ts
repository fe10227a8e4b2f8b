import type { PreparedShape } from "../../model/shapes.js";
import type { Describer } from "./describer.js";
import { ANY_VALUE, type Schema } from "./dialect.js";

export function preparedSchema(describer: Describer, { step, inner }: PreparedShape): Schema {
  const { dialect, side } = describer;
  if (side === "output" || (step.kind === "call" && describer.isCanonical)) return describer.schemaOf(inner);
  // Only the function knows what it can mend. As under a `Fallback`, the first choice says what is meant.
  if (step.kind === "call") return { anyOf: [describer.schemaOf(inner), ANY_VALUE] };
  return {
    type: "string",
    ...dialect.unlessOpenApi30({ contentMediaType: "application/json" }),
    ...(!dialect.isOpenApi30 && dialect.target !== "draft-07" && { contentSchema: describer.schemaOf(inner) }),
  };
}
