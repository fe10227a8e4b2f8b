import { isMap, isSet } from "../values/built-ins.js";

function refuseChange(): never {
  throw new TypeError("Cannot change a frozen collection");
}

/** While there is a list, freezing waits in it. */
let waiting: (() => void)[] | undefined;

/** A constructor or converter may sort or link up what it is given, so nothing is frozen until `build` is done. */
export function freezeAfter<T>(build: () => T): T {
  if (waiting) return build();
  const steps: (() => void)[] = (waiting = []);
  try {
    return build();
  } finally {
    waiting = undefined;
    // From the outside in, as `freezeDeeply` stops at what is frozen.
    for (const step of steps.reverse()) step();
  }
}

/** Runs `part` of a build, and adds what it would freeze to `steps`. */
export function gatherFreezes<T>(steps: (() => void)[], part: () => T): T {
  const outer = waiting;
  waiting = steps;
  try {
    return part();
  } finally {
    waiting = outer;
  }
}

/** `Object.freeze` alone leaves a `Map` or a `Set` open to change, and throws on bytes. */
export function freeze<T>(value: T): T {
  if (typeof value !== "object" || value === null || Object.isFrozen(value) || ArrayBuffer.isView(value)) return value;
  if (waiting?.push(() => freeze(value))) return value;
  if (isMap(value) || isSet(value)) {
    for (const method of ["set", "add", "delete", "clear"]) {
      if (method in value) Object.defineProperty(value, method, { value: refuseChange });
    }
  }
  return Object.freeze(value);
}

const spared = /* @__PURE__ */ new WeakSet<object>();

/** For an instance that is passed on from the input, which is never changed. */
export function neverFreeze<T extends object>(value: T): T {
  spared.add(value);
  return value;
}

/** For what a constructor or converter made, of which generated code knows nothing. */
export function freezeDeeply<T>(root: T): T {
  if (waiting?.push(() => freezeDeeply(root))) return root;
  const pending: unknown[] = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== "object" || value === null || Object.isFrozen(value) || ArrayBuffer.isView(value)) continue;
    if (spared.has(value)) continue;
    freeze(value);
    if (isMap(value) || isSet(value)) value.forEach((item, key) => pending.push(item, key));
    for (const property of Object.values(Object.getOwnPropertyDescriptors(value))) pending.push(property.value);
  }
  return root;
}
