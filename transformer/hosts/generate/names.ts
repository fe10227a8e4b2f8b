import { OUTPUT_ENDING } from "../../read/calls/generated-files.js";

// How `x.mold.ts` and `x.gen.ts` are named after each other.

const MOLD = /\.mold(\.(?:[cm]?ts|tsx))$/;

export const isMold = (fileName: string): boolean => MOLD.test(fileName);

/** Other tools name their files so too. */
export const isNamedAsOutput = (fileName: string): boolean => OUTPUT_ENDING.test(fileName);

export const outputOf = (mold: string): string => mold.replace(MOLD, ".gen$1");

export const moldOf = (output: string): string => output.replace(OUTPUT_ENDING, ".mold$1");
