// Node's `Buffer` is used where there is one: for ASCII, `TextEncoder` takes 15 times as long on Node 24.16.

interface NodeBuffer extends Uint8Array {
  /** The polyfill for browsers, which is slow, lacks it. */
  readonly utf8Write?: unknown;
  write(text: string): number;
}

let encoder: InstanceType<typeof TextEncoder> | undefined;

/** The bytes have an `ArrayBuffer` to themselves. A bare `Buffer` would make some bundlers add the polyfill. */
export function allocate(size: number): Uint8Array {
  // Some pages set it to a stub.
  return (
    (globalThis as { Buffer?: { alloc?(size: number): Uint8Array } }).Buffer?.alloc?.(size) ?? new Uint8Array(size)
  );
}

/** Gives the number of bytes, for all of which there must be room. */
export function encodeInto(bytes: Uint8Array, text: string): number {
  return (bytes as NodeBuffer).utf8Write
    ? (bytes as NodeBuffer).write(text)
    : (encoder ??= new TextEncoder()).encodeInto(text, bytes).written;
}
