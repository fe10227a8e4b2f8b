function refuseChange(): never {
  throw new TypeError("Cannot change a frozen collection");
}

/** `Object.freeze` alone leaves a `Map` or a `Set` open to change, and throws on bytes. */
export function freeze<T>(value: T): T {
  if (typeof value !== "object" || value === null || Object.isFrozen(value) || ArrayBuffer.isView(value)) return value;
  if (value instanceof Map || value instanceof Set) {
    for (const method of ["set", "add", "delete", "clear"]) {
      if (method in value) Object.defineProperty(value, method, { value: refuseChange });
    }
  }
  return Object.freeze(value);
}

/** For what a constructor or converter made, of which generated code knows nothing. */
export function freezeDeeply<T>(root: T): T {
  const pending: unknown[] = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== "object" || value === null || Object.isFrozen(value) || ArrayBuffer.isView(value)) continue;
    freeze(value);
    if (value instanceof Map || value instanceof Set) value.forEach((item, key) => pending.push(item, key));
    for (const property of Object.values(Object.getOwnPropertyDescriptors(value))) pending.push(property.value);
  }
  return root;
}
