import { NO_BINDINGS, resolve, type Bound } from "../../read/bindings.js";
import type { UserFunction } from "../../read/calls/type-options.js";
import { nearMissOf, takesBaseOf } from "../../read/converters/near-misses.js";
import { functionFactsIn } from "../../read/converters/results.js";
import { intrinsicType, TAG_NAMES } from "../../read/intrinsics.js";
import { nameOf } from "../../read/types/names.js";
import type { TypePath } from "../../read/type-path.js";
import type { Assembler, FileState } from "../assembler.js";
import type { Place } from "../place.js";

// Finds the functions that look meant for a type and are not used for it, and hands them to the check stage.

/** By file, as its calls share their shapes: a later call does not meet again the type that a converter applied to. */
const applied = new WeakMap<FileState, Set<string>>();

interface Sighting {
  readonly converter: UserFunction;
  readonly targets: { readonly target: Bound; readonly typePath: TypePath }[];
}
const sightings = new WeakMap<Assembler, Map<string, Sighting>>();

export function noteApplied({ file, waits }: Assembler, { id }: UserFunction): void {
  applied.set(file, (applied.get(file) ?? new Set()).add(`${id}${waits}`));
}

/** Notes a type that these converters were in scope for. Those that apply to none are looked at when all is read. */
export function watchIdle(
  assembler: Assembler,
  converters: readonly UserFunction[],
  target: Bound,
  typePath: TypePath,
): void {
  if (!assembler.builds) return;
  let seen = sightings.get(assembler);
  if (!seen) {
    const all = (seen = new Map<string, Sighting>());
    sightings.set(assembler, all);
    assembler.completeLater(() => all.forEach((each) => handOver(assembler, each)));
  }
  for (const converter of converters) {
    const sighting = seen.get(converter.id) ?? { converter, targets: [] };
    seen.set(converter.id, sighting);
    sighting.targets.push({ target, typePath });
  }
}

function handOver(assembler: Assembler, { converter, targets }: Sighting): void {
  if (applied.get(assembler.file)?.has(`${converter.id}${assembler.waits}`) || converter.source === "inheritedFactory")
    return;
  const { result } = functionFactsIn(assembler, converter.signature);
  const misses = targets.flatMap(({ target, typePath }) => {
    const miss = nearMissOf(assembler, converter, target);
    return miss ? [{ miss, target, typePath }] : [];
  });
  // The members of a union come after it, and `T` makes a better name than `T | null`.
  const nearest =
    misses.find(({ miss }) => miss === "part") ?? misses.findLast(({ typePath }) => typePath === misses[0]?.typePath);
  if (!nearest) return;
  assembler.checkLater(
    {
      kind: "idleConverter",
      name: converter.name,
      miss: nearest.miss,
      result: textOf(assembler, { type: result, bindings: NO_BINDINGS }),
      target: textOf(assembler, nearest.target),
    },
    nearest.typePath,
  );
}

/** For a type that no serializer writes. */
export function watchBypassed(assembler: Assembler, target: Bound, place: Place): void {
  const { checker } = assembler;
  const view = checker.view(target.type);
  // The one part of `Partial<User> & With<…>` has been looked at.
  if (view.kind === "intersection" && view.members.filter((it) => !intrinsicType(checker, it, TAG_NAMES)).length < 2)
    return;
  for (const serializer of place.options.serializers ?? []) {
    // What a serializer returns is written without it.
    if (place.excluded.some(({ converter }) => converter.id === serializer.id)) continue;
    const base = takesBaseOf(assembler, serializer, target);
    if (!base) continue;
    const names = { base: textOf(assembler, { type: base, bindings: NO_BINDINGS }), target: textOf(assembler, target) };
    assembler.checkLater({ kind: "bypassedSerializer", name: serializer.name, ...names }, place.typePath);
  }
}

function textOf({ checker }: Assembler, bound: Bound): string {
  const { type, bindings } = resolve(checker, bound);
  const name = bindings.size > 0 ? nameOf(checker, type, bindings) : undefined;
  return name ?? checker.typeText(type).replace(/( \| (null|undefined))+$/, "");
}
