import { caught, fail, hasFailed, mustStop, passed } from "../calls/failure.js";
import { tooDeep } from "../calls/limits.js";
import { enter, leave, type Run } from "../calls/run.js";
import { atPath, fault, isFatal, join, notAmong, wrongValue, type Fault, type Faults } from "../issues/faults.js";
import type { PathKey } from "../issues/issue.js";
import type { Keyed } from "../mapping/keys.js";
import type { Completion } from "./completion.js";
import { assemble, partsOf, reads, type Part } from "./parts.js";
import type { Form, Kind, Place, PlaceOf } from "./places.js";

// The values that have not ended lie on one path. Along it, this follows every member of a union that can still become
// right, all at once. Each is probed once at each step, so the time is in step with the text.

/** Nothing is known of a value yet. */
const UNKNOWN = /* @__PURE__ */ Symbol();

/** Where a value stands: how many keys down the open path, and how many levels of a recursive type. */
interface Position {
  readonly step: number;
  readonly depth: number;
}

const kindOf = (input: unknown) => (input === null ? "null" : Array.isArray(input) ? "array" : typeof input) as Kind;
const isWrongTag = ({ cause, inner }: Fault) => cause.code === "invalid_value" && inner !== undefined && !inner.inner;

/** Of members that all fail, the faults of the one that the input was most likely meant for. */
function likeliest(all: readonly Faults[]): Faults {
  const meant = all.find(isFatal) ?? all.filter((it) => !it.some(isWrongTag)).sort((a, b) => a.length - b.length)[0];
  if (meant) return meant;
  const tags = all.map((it) => it.find(isWrongTag) as Fault);
  const [{ key, cause }] = tags as [Fault];
  const choices = tags.flatMap((it) => (it.key === key ? ((it.cause.params?.choices ?? []) as unknown[]) : []));
  // A secret's faults have lost their choices, and a `Message` has words of its own.
  if (all.length === 1 || choices.length === 0 || cause.message || cause.received) return all[0] as Faults;
  return atPath(undefined, [key as PathKey], wrongValue([...new Set(choices)], cause.value));
}

class OpenReader {
  private readonly probed: Map<Form, Faults | undefined>[] = [];

  constructor(
    private readonly open: readonly PathKey[],
    private readonly hasStandIn: boolean | undefined,
    private readonly run: Run,
  ) {}

  /** What the places agree on about an open value. It fails as a map function does. */
  read(places: readonly Place[], input: unknown, at: Position, isProbe: boolean): unknown {
    const [first] = places as [Place];
    const result = this.readByKind(places, input, at, isProbe);
    if (!hasFailed()) return result;
    const faults = caught();
    return first.hasFallback && !isFatal(faults) ? UNKNOWN : fail(first.reword?.(faults) ?? faults);
  }

  private readByKind(places: readonly Place[], input: unknown, at: Position, isProbe: boolean): unknown {
    const kind = kindOf(input);
    if (places.every((it) => it.showsAll)) return isProbe ? UNKNOWN : this.asItIs(input, at.step);
    if (kind === "string" && places.some((it) => it.showText)) {
      const texts = new Set(places.map((it) => it.showText?.(input as string) ?? UNKNOWN));
      return texts.size === 1 ? [...texts][0] : UNKNOWN;
    }
    // Too much may count as `null` to say here, and it is three characters off at most.
    const mayWait = kind === "null" || input === "" || places.some((it) => it.awaits?.includes(kind));
    const forms = [...new Set(places.flatMap((it) => it.forms?.filter((form) => reads(form, input)) ?? []))];
    if (forms.length === 0) return mayWait ? UNKNOWN : this.awaitScalar(places, input, kind);

    const isSettled = forms.length === 1 && !mayWait && !isProbe && !forms[0]?.isWithheld;
    const faults = forms.map((form) => (isSettled ? undefined : this.probe(form, input, at)));
    const left = forms.filter((_, i) => !faults[i]);
    if (left.length === 0 && !mayWait) return fail(likeliest(faults as Faults[]));
    const shown = isProbe ? [] : left.filter((it) => !it.isWithheld);
    const isAlike = shown.length > 0 && shown.every((it) => it.into === shown[0]?.into);
    return isAlike ? this.readParts(shown, input, at, false) : UNKNOWN;
  }

  private awaitScalar(places: readonly Place[], input: unknown, kind: Kind): unknown {
    const [{ expected, choices }] = places as [Place];
    if (kind === "string" && places.some((it) => it.choices?.some((text) => text.startsWith(input as string))))
      return UNKNOWN;
    if (kind === "string" && choices) return fail(notAmong(choices, expected, input));
    const received = kind === "number" || kind === "boolean" ? `a ${kind}` : undefined;
    return fail(fault({ code: "invalid_type", expected, value: input, received }));
  }

  private asItIs(input: unknown, step: number): unknown {
    if (!this.hasStandIn) return input;
    if (step === this.open.length) return UNKNOWN;
    const holder = this.open.slice(step, -1).reduce((outer, key) => (outer as Keyed)[key], input);
    const key = this.open.at(-1) as PathKey;
    if (Array.isArray(holder)) holder.length = key as number;
    else delete (holder as Keyed)[key];
    return input;
  }

  private probe(form: Form, input: unknown, at: Position): Faults | undefined {
    const known = (this.probed[at.step] ??= new Map());
    if (!known.has(form)) {
      this.readParts([form], input, at, true);
      known.set(form, hasFailed() ? caught() : undefined);
    }
    return known.get(form);
  }

  private readParts(forms: readonly Form[], input: unknown, { step, depth }: Position, isProbe: boolean): unknown {
    const { open, run } = this;
    const [form] = forms as [Form];
    const { isLevel, maxDepth = run.maxDepth } = form;
    if (isLevel && depth >= maxDepth) return fail(tooDeep(maxDepth, input));
    let issues: Fault[] | undefined;
    const report = (faults: Faults) => void (issues = join(issues, faults));
    const known: [Part, unknown][] = [];

    for (const rivals of byPath(forms.map((it) => partsOf(it, input, report)))) {
      const [part] = rivals as [Part];
      const at = { step: step + part.path.length, depth: depth + Number(isLevel === true) };
      const isOpen = !part.isKey && part.path.every((key, i) => key === open[step + i]);
      enter(run, part.path);
      const value = this.readPart(rivals, at, isOpen, isProbe);
      leave(run);
      const faults = hasFailed() ? caught() : undefined;
      if (!faults && value !== UNKNOWN) known.push([part, value]);
      if (!faults || (part.isForgiven && !isFatal(faults))) continue;
      if (mustStop((issues = atPath(issues, part.path, faults)), run)) break;
    }
    return issues ? fail(issues) : isProbe ? UNKNOWN : assemble(form, known, open[step]);
  }

  /** `rivals` has the same part of the input, once for each member that reads it. */
  private readPart(rivals: readonly Part[], at: Position, isOpen: boolean, isProbe: boolean): unknown {
    const [{ input }] = rivals as [Part];
    const places = [...new Set(rivals.flatMap(({ place }) => place?.() ?? []))];
    const [first] = places;
    if (!first) return isOpen && !isProbe ? this.asItIs(input, at.step) : input;
    if (isOpen) return this.read(places, input, at, isProbe);
    const probe = (place: Place) => (place.probe ?? place.map)(input, this.run, at.depth);
    if (isProbe) return probe(first);
    // Members that read it in different ways agree only on a scalar that each takes as it is.
    const takesAsItIs = (place: Place) => {
      const result = probe(place);
      return passed(result) && result === input;
    };
    if (places.some(({ map }) => map !== first.map)) return places.every(takesAsItIs) ? input : UNKNOWN;
    return first.map(input, this.run, at.depth);
  }
}

function byPath(partsOfEach: readonly (readonly Part[])[]): Iterable<readonly Part[]> {
  if (partsOfEach.length === 1) return partsOfEach.flat().map((part) => [part]);
  const groups = new Map<string, Part[]>();
  for (const part of partsOfEach.flat()) {
    const id = JSON.stringify([part.path, part.isKey, part.gives]);
    groups.set(id, [...(groups.get(id) ?? []), part]);
  }
  return groups.values();
}

/** What is known so far of the data of a completed text. It fails as a map function does. */
export function readBeginning(root: PlaceOf, input: unknown, { open, hasStandIn }: Completion, run: Run): unknown {
  if (!open) return root().map(input, run, 0);
  const result = new OpenReader(open, hasStandIn, run).read([root()], input, { step: 0, depth: 0 }, false);
  return result === UNKNOWN ? undefined : result;
}
