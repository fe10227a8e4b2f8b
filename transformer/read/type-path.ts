import type { Name, Type } from "../checker/checker.js";

/** The way from the call's type to a part of it, as in `Order.items[].product`. */
export interface TypePath {
  readonly step: string;
  readonly before?: TypePath;
  /** The declaration of the type that this step leaves. */
  readonly from?: Name;
  /** The way ends at a class of a package, whose parts an error should not name. */
  readonly packageClass?: { readonly name: string; readonly type: Type };
}

const SHOWN_STEPS = 12;

export function formatTypePath(typePath: TypePath): string {
  const steps: string[] = [];
  for (let at: TypePath | undefined = typePath; at; at = at.before) steps.push(at.step);
  steps.reverse();
  if (steps.length > SHOWN_STEPS) steps.splice(SHOWN_STEPS / 2, steps.length - SHOWN_STEPS, ".…");
  return steps.join("");
}

export function propertyStep(name: string): string {
  return /^[\w$]+$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
}
