import type { Type } from "../../checker/checker.js";
import { ancestors, type Node } from "../../checker/syntax.js";
import { NO_BINDINGS } from "../bindings.js";
import { platformName } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import { typesIn } from "../types/kinds.js";

export function isUninferred({ checker, call }: Reader, type: Type | undefined): boolean {
  return !type || (!call.typeArguments && ["unknown", "any"].includes(checker.view(type).kind));
}

/** Where a promise would do as well, as after `return` in an async function, `User | PromiseLike<User>` is inferred. */
export function withoutPromise(reader: Reader, inferred: Type): Type {
  const { checker } = reader;
  const members = reader.call.typeArguments ? [] : typesIn(reader, inferred, { bindings: NO_BINDINGS });
  const promised = members.flatMap((member) => {
    const view = checker.view(member);
    const isPromise = view.kind === "structure" && /^Promise(Like)?$/.test(platformName(checker, view.symbol) ?? "");
    return isPromise ? view.typeArguments.slice(0, 1) : [];
  });
  const [value] = promised;
  return value && promised.length < members.length && checker.isAssignable(value, inferred) ? value : inferred;
}

/** Where the type of a call may be written: in its type arguments, or else on the variable or function that gets its result. */
export function rootAnnotations(call: Node): readonly Node[] {
  const around = [...ancestors(call)];
  const returned = around[0]?.expression === call ? around.find((it) => it.parameters) : undefined;
  return call.typeArguments ?? [...around.slice(0, 2), returned].flatMap((it) => it?.type ?? []);
}
