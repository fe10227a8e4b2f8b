import { MappingError } from "../../runtime/index.js";
import { faults } from "./results.js";

/** The issues that `write` throws, each as "code path", or "ok". */
export function refusal(write: () => unknown) {
  try {
    write();
    return "ok";
  } catch (error) {
    if (!(error instanceof MappingError)) throw error;
    return faults({ ok: false, issues: error.issues });
  }
}

export async function collected(pieces: AsyncIterable<string>) {
  let text = "";
  for await (const piece of pieces) text += piece;
  return text;
}
