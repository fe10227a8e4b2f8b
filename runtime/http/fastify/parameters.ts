import type { Keyed } from "../../mapping/keys.js";
import type { Components } from "./components.js";
import { asSwagger2Parameter } from "./swagger-2.js";

function objectsIn(schema: Keyed, components: Components): Keyed[] {
  const resolved = components.resolved(schema);
  const members = (resolved.anyOf ?? resolved["x-anyOf"]) as Keyed[] | undefined;
  return members ? members.flatMap((it) => objectsIn(it, components)) : resolved.type === "object" ? [resolved] : [];
}

/**
 * @fastify/swagger lists parameters one by one, from `properties`. So a union becomes one object, which requires the keys
 * that all of its members require.
 */
export function asParameters(schema: Keyed, components: Components, isRepeatable: boolean): Keyed {
  const objects = objectsIn(schema, components);
  const choices = new Map<string, Map<string, Keyed>>();
  for (const [key, part] of objects.flatMap(({ properties = {} }) => Object.entries(properties as Keyed))) {
    const resolved = components.resolved(part as Keyed);
    choices.set(key, (choices.get(key) ?? new Map<string, Keyed>()).set(JSON.stringify(resolved), resolved));
  }
  const parameterOf = ([only, ...others]: Keyed[]): Keyed => {
    const whole = only && others.length === 0 ? only : { anyOf: [only, ...others] };
    if (!components.isSwagger2) return whole;
    // By default a client of Swagger 2.0 joins a list with commas.
    return {
      ...asSwagger2Parameter(whole),
      ...(isRepeatable && whole.type === "array" && { collectionFormat: "multi" }),
    };
  };
  return {
    type: "object",
    properties: Object.fromEntries([...choices].map(([key, parts]) => [key, parameterOf([...parts.values()])])),
    required: [...choices.keys()].filter((key) =>
      objects.every(({ required = [] }) => (required as string[]).includes(key)),
    ),
  };
}
