import type { Checker } from "../checker/checker.js";
import type { TypeOptions, UserFunction } from "../read/calls/type-options.js";

/**
 * `near` laid over `far`. A converter or serializer replaces those for its own type, and leaves the others. Where one of
 * two converters only tidies, both run, unless the farther is among those of `outside`.
 */
export function withNearer(checker: Checker, far: TypeOptions, near: TypeOptions, outside = far): TypeOptions {
  const joined = (name: "converters" | "serializers") => {
    const own = near[name] ?? [];
    const targetOf = ({ signature }: UserFunction) =>
      name === "converters" ? checker.returnTypeOf(signature) : checker.parametersOf(signature)[0]?.type;
    const tidies = (it: UserFunction) => checker.parametersOf(it.signature)[0]?.type === targetOf(it);
    const runInTurn = (first: UserFunction, second: UserFunction) =>
      name === "converters" &&
      first.id !== second.id &&
      !outside.converters?.includes(first) &&
      [first, second].some(tidies);
    const inherited = (far[name] ?? []).filter(
      (outer) => !own.some((it) => targetOf(it) === targetOf(outer) && !runInTurn(outer, it)),
    );
    return own.length + inherited.length > 0
      ? {
          [name]: [
            ...inherited.filter((it) => own.some((nearer) => targetOf(nearer) === targetOf(it))),
            ...own,
            ...inherited.filter((it) => !own.some((nearer) => targetOf(nearer) === targetOf(it))),
          ],
        }
      : {};
  };
  return { ...far, ...near, ...joined("converters"), ...joined("serializers") };
}
