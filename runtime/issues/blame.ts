import { atPath, fault, pathOf, type Faults } from "./faults.js";
import type { PathKey } from "./issue.js";

/** For each property that is not on its own key, or that leads to one: its keys, and the same for what it holds. */
type Spelling = () => {
  readonly properties?: Readonly<Record<string, readonly [keys: readonly PathKey[], inner?: Spelling]>>;
  readonly items?: Spelling;
};

/** The faults of a `CheckFields`. Those that name no property of their own are about `name`. */
export function blameProperty(faults: Faults | undefined, name: string): Faults | undefined {
  return faults?.flatMap((each) =>
    each.inner ? each : atPath(undefined, [name], fault({ ...each.cause, isBlame: true })),
  );
}

/** An `InvalidValue` blames a property by its name, and an issue's path is in the input's keys. */
export function onWireKeys(faults: Faults | undefined, root: Spelling): Faults | undefined {
  return faults?.flatMap((each) => {
    if (!each.cause.isBlame) return each;
    let spelling: Spelling | undefined = root;
    const path = pathOf(each).flatMap((name) => {
      const { properties = {}, items } = spelling?.() ?? {};
      const [keys, inner] = (Object.hasOwn(properties, name) && properties[name]) || [[name], items];
      spelling = inner;
      return keys;
    });
    return atPath(undefined, path, fault(each.cause));
  });
}
