import type { AfterStep } from "../../model/construction.js";
import { directionIn } from "../../model/direction.js";
import type { BodyFacts, InputFacts, Source } from "./facts.js";
import type { Argument, ParameterBinding } from "./plan.js";
import { holdsAsIs } from "./properties.js";

/**
 * A property's constraints and modifiers hold however its value gets in. What can be known before the constructor runs is
 * inherited by the parameter or key. after-steps.ts sees to the rest afterwards.
 */
export function planBinding(body: BodyFacts, input: InputFacts, source: Source, mayInherit = true): ParameterBinding {
  const comparisons = mayInherit ? input.comparisons : [];
  const stricter = comparisons.find((it) => it.asksForMore && holdsAsIs(body, it.property, source));
  const modifiersFrom = comparisons.map(({ property, fitsInput }) => {
    const extent = property.name !== input.name ? "secret" : fitsInput ? "all" : "place";
    return { property, extent } as const;
  });
  const open = input.comparisons.filter(({ property }) => property.visibility === "public");
  const store =
    open.find(({ property }) => holdsAsIs(body, property, source)) ??
    open.find(({ property, isSame }) => isSame && property.name === input.name);
  return { input, typeFrom: stricter?.property, modifiersFrom, storedIn: store?.property.name };
}

/**
 * What a converter does with its parameters is its own affair. But one that is named after a secret is a secret, and one
 * that is named after a property that is never read is not read.
 */
export function planConverterBinding(input: InputFacts): ParameterBinding {
  const guarded = input.comparisons.filter(
    ({ property: { modifiers } }) =>
      modifiers.includes("Secret") || modifiers.includes("Message") || directionIn(modifiers),
  );
  return { input, typeFrom: undefined, modifiersFrom: guarded.map(({ property }) => ({ property, extent: "guards" })) };
}

export interface Supply {
  readonly parameterBinding: ParameterBinding;
  readonly source: Source;
  /** Where its checked value is, once the input has been read. */
  readonly given: NonNullable<AfterStep["given"]>;
}

/** Every parameter and key that these arguments fill. */
export function suppliesOf(all: readonly Argument[]): Supply[] {
  return all.flatMap((argument, parameter): Supply[] => {
    const { name } = argument.parameter;
    if (argument.from === "key")
      return [{ parameterBinding: argument.parameterBinding, source: { parameter }, given: [name] }];
    if (argument.from === "fields") return [];
    return argument.parameterBindings.map((parameterBinding) => ({
      parameterBinding,
      source: { parameter, key: parameterBinding.input.name },
      given: [name, parameterBinding.input.name],
    }));
  });
}
