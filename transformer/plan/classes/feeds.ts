import type { Settling } from "../../model/construction.js";
import { directionIn } from "../../model/direction.js";
import type { BodyFacts, InputFacts, Source } from "./facts.js";
import type { Argument, Feed } from "./plan.js";
import { holdsAsIs } from "./properties.js";

/**
 * A property's constraints and wiring hold however its value gets in. What can be known before the constructor runs is
 * lent to the parameter or key. settlings.ts sees to the rest afterwards.
 */
export function planFeed(body: BodyFacts, input: InputFacts, source: Source, mayLend = true): Feed {
  const comparisons = mayLend ? input.comparisons : [];
  const lender = comparisons.find((it) => it.asksForMore && holdsAsIs(body, it.property, source));
  const wiringFrom = comparisons.map(({ property, fitsInput }) => {
    const extent = property.name !== input.name ? "secret" : fitsInput ? "all" : "place";
    return { property, extent } as const;
  });
  return { input, typeFrom: lender?.property, wiringFrom };
}

/**
 * What a converter does with its parameters is its own affair. But one that is named after a secret is a secret, and one
 * that is named after a property that is never read is not read.
 */
export function planConverterFeed(input: InputFacts): Feed {
  const guarded = input.comparisons.filter(
    ({ property: { wiring } }) => wiring.includes("Secret") || wiring.includes("Message") || directionIn(wiring),
  );
  return { input, typeFrom: undefined, wiringFrom: guarded.map(({ property }) => ({ property, extent: "guards" })) };
}

export interface Supply {
  readonly feed: Feed;
  readonly source: Source;
  /** Where its checked value is, once the input has been read. */
  readonly given: NonNullable<Settling["given"]>;
}

/** Every parameter and key that these arguments fill. */
export function suppliesOf(all: readonly Argument[]): Supply[] {
  return all.flatMap((argument, parameter): Supply[] => {
    const { name } = argument.parameter;
    if (argument.from === "key") return [{ feed: argument.feed, source: { parameter }, given: [name] }];
    if (argument.from === "fields") return [];
    return argument.feeds.map((feed) => ({
      feed,
      source: { parameter, key: feed.input.name },
      given: [name, feed.input.name],
    }));
  });
}
