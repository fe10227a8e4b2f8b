/** So many arguments are safe in one call. */
const CHUNK = 8192;

/** The standard alphabet, with the right padding or none. White space and stray bits at the end are refused. */
export function readBase64(text: string): Uint8Array | undefined {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    return undefined;
  }
  // `atob` forgives both, so only the text that `btoa` would write counts.
  const canonical = btoa(binary);
  if (canonical !== text && canonical.replace(/==?$/, "") !== text) return undefined;
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

export function writeBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += CHUNK)
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK)) as string;
  return btoa(binary);
}
