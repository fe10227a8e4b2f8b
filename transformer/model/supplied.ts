/** The types of the parameters that the compiler fills in, each with the call whose result it passes. */
export const SUPPLIED_CALLS = { MapperFor: "mapper", WriterFor: "writer" } as const;

export type SuppliedName = keyof typeof SUPPLIED_CALLS;

export const SUPPLIED_NAMES = Object.keys(SUPPLIED_CALLS) as readonly SuppliedName[];

/** Whether a file with this text may declare such a parameter. */
export function mentionsSupplied(text: string): boolean {
  return SUPPLIED_NAMES.some((name) => text.includes(name));
}
