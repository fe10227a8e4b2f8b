import lzString from "lz-string";

export interface Contents {
  readonly source: string;
  readonly input: string;
}

const PREFIX = "#code/";

/** The contents go in the fragment, which a browser sends to no server. */
export function fragmentOf({ source, input }: Contents): string {
  return PREFIX + lzString.compressToEncodedURIComponent(JSON.stringify({ source, input }));
}

export const hasContents = (fragment: string) => fragment.startsWith(PREFIX);

/** Nothing for a link that is damaged. */
export function contentsOf(fragment: string): Contents | undefined {
  try {
    const json = lzString.decompressFromEncodedURIComponent(fragment.slice(PREFIX.length));
    const { source, input }: Record<string, unknown> = JSON.parse(json);
    return typeof source === "string" && typeof input === "string" ? { source, input } : undefined;
  } catch {
    return undefined;
  }
}
