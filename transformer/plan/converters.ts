/** Where a converter comes from, the nearest first. */
export const CONVERTER_SOURCES = ["Via", "With", "call", "project", "Factory", "inheritedFactory"] as const;
export type ConverterSource = (typeof CONVERTER_SOURCES)[number];

/** A converter whose result fits the target, leaving `null` and `undefined` aside. */
export interface Candidate {
  readonly source: ConverterSource;
  /** Its result is the very type, and neither a narrower one nor one with other blanks. */
  readonly isExact: boolean;
  /** Its one parameter is the type that it builds. */
  readonly keepsType: boolean;
  /** The same for two converters whose parameters have the same types. */
  readonly input: string;
  /** A value of the target's type could be meant for its parameter. */
  readonly takesTarget: boolean;
  /** It may return a `null` or `undefined` that the target takes. */
  readonly givesBlank: boolean;
}

export interface ConverterTarget {
  /** It takes `null` or `undefined`, beside something else. */
  readonly hasBlanks: boolean;
  /** What else it takes is one type, which is planned for in turn. */
  readonly isOneType: boolean;
  readonly isScalar: boolean;
}

export type ConverterPlan<Each extends Candidate> =
  | { readonly kind: "builtIn" }
  /** `last` runs after the mapping. Its parameter is planned without it, and so meets the others. */
  | { readonly kind: "refinement"; readonly last: Each }
  | {
      readonly kind: "replacement";
      /** The nearest first. Where converters of several tiers take an input, the first tier gets it. */
      readonly tiers: readonly (readonly Each[])[];
      /** A value that is of the target's type already needs no converter. */
      readonly keepsBuiltIn: boolean;
    };

const BUILT_IN = { kind: "builtIn" } as const;

/** Which converters apply to a type, and how. Reading, writing and the schema all follow it. */
export function planConverters<Each extends Candidate>(
  target: ConverterTarget,
  candidates: readonly Each[],
): ConverterPlan<Each> {
  const applying = target.hasBlanks ? atNullable(target, candidates) : candidates;
  const last = applying.findLast(({ keepsType }) => keepsType);
  if (last) return { kind: "refinement", last };
  if (applying.length === 0) return BUILT_IN;

  const tiers = tiersOf(applying);
  // `(text: string) => number | undefined` is most likely meant for the optional numbers, and must not cost the others.
  const keepsBuiltIn = target.isScalar && applying.every(({ isExact, takesTarget }) => !isExact && !takesTarget);
  return { kind: "replacement", tiers, keepsBuiltIn };
}

/** `T | null` is mostly left to the plan for `T`. It has one of its own where a converter's `null` is a result. */
function atNullable<Each extends Candidate>({ isOneType }: ConverterTarget, all: readonly Each[]): readonly Each[] {
  if (all.some(({ isExact }) => isExact)) return all.filter(({ isExact, keepsType }) => isExact || !keepsType);
  if (all.some(({ keepsType }) => keepsType)) return [];
  return !isOneType || all.some(({ givesBlank }) => givesBlank) ? all : [];
}

/** By source, and then the exact before the others. One that a nearer one with the same input would hide is left out. */
function tiersOf<Each extends Candidate>(candidates: readonly Each[]): Each[][] {
  const distance = ({ source, isExact }: Each) => CONVERTER_SOURCES.indexOf(source) * 2 + Number(!isExact);
  const visible = candidates.filter(
    (each) => !candidates.some((other) => other.input === each.input && distance(other) < distance(each)),
  );
  const distances = [...new Set(visible.map(distance))].sort((a, b) => a - b);
  return distances.map((it) => visible.filter((each) => distance(each) === it));
}
