import type { Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";
import type { DecoratorFacts } from "../plan/classes/facts.js";

export interface DecoratedClass {
  readonly kind: "decorators";
  readonly name: string;
  readonly decorators: readonly DecoratorFacts[];
  readonly isWritten: boolean;
}

export function checkDecorators({ name, decorators, isWritten }: DecoratedClass): Problem[] {
  const [checks, conversions] = ["class-validator", "class-transformer"].map((library) =>
    decorators.filter((it) => it.library === library),
  );
  return [
    // Nobody expects a value to be validated on its way out.
    ...(checks?.length && !isWritten ? [problems.ignoredValidators(name, checks)] : []),
    ...(conversions?.length ? [problems.ignoredTransformers(name, conversions)] : []),
  ];
}
