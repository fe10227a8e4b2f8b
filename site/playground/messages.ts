// What the page, the compiler's worker and the sandbox send each other.

export interface BuildMessage {
  readonly from: number;
  readonly to: number;
  readonly severity: "error" | "warning";
  readonly message: string;
}

/** CommonJS modules. */
export interface Program {
  readonly main: string;
  /** Exports the JSON Schema, or else `reason` says why there is none. */
  readonly schema: { readonly code: string } | { readonly reason: string };
}

export interface Build {
  readonly messages: readonly BuildMessage[];
  /** Nothing if there is an error. */
  readonly output?: { readonly generated: string; readonly program: Program };
}

export interface Outcome {
  readonly kind: "value" | "issues" | "error";
  /** The value, the error, or a line for each issue. */
  readonly text: string;
  readonly logs: string;
  readonly schema: string;
}

export interface Job {
  /** The whole text of a worker, which takes `input` and answers with an `Outcome`. */
  readonly script: string;
  readonly input: string;
}

export const failure = (text: string): Outcome => ({ kind: "error", text, logs: "", schema: "" });
