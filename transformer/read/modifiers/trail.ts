import type { Type } from "../../checker/checker.js";
import { memoizeFor } from "../../checker/shared.js";
import { Identities } from "../identities.js";
import { conceals } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import { NOTHING, type Found, type Modifier } from "./found.js";
import { narrowed } from "./members.js";
import { follow, itemOf, modifiersWithin, saysMore } from "./walks.js";
import { closedTypeOf, settle, type Written } from "./written.js";

export const MAX_ID_DEPTH = 8;
/** A trail passes from a call to its verifiers, whose own numbers are others. */
const idsOf = memoizeFor((checker, _: undefined) => new Identities(checker));

/** What is written for a place, where the checker's type does not show all of it: `Link[]` is just `string[]`. */
export class Trail {
  /** The same for two trails with the same effect. */
  readonly id: number;

  readonly found: Found;

  private constructor(
    private readonly reader: Reader,
    found: Found,
  ) {
    // The branches of a conditional type lead to the same ends, which would double at each level.
    const ends = new Map(found.ends.map((it) => [this.describe({ ...NOTHING, ends: [it] }, 0), it]));
    this.found = { ...found, ends: [...ends.values()] };
    this.id = idsOf(reader.checker, undefined).of(
      `${this.describe({ ...found, ends: [] }, 0)}${[...ends.keys()].join()}`,
    );
  }

  /** Nothing where no modifier is to be had, so that the type shares its shape with every other use. */
  static of(reader: Reader, found: Found): Trail | undefined {
    const leads = found.ends.some((it) => saysMore(reader.checker, it));
    const isTelling = leads || found.modifiers.length > 0 || (found.open.length > 0 && reader.file.mentions.hasSecret);
    return isTelling ? new Trail(reader, leads ? found : { ...found, ends: [] }) : undefined;
  }

  /** For a value whose own modifiers are still to be judged. */
  static ofValue(reader: Reader, found: Found): Trail | undefined {
    return Trail.of(reader, { ...found, modifiers: [...found.modifiers, ...secretKeysOf(reader, found)] });
  }

  /** The modifiers of the parts, at any depth. */
  get within(): Modifier[] {
    return this.found.ends.flatMap((it) => modifiersWithin(this.reader.checker, it));
  }

  /** Whether there is something to apply to the value itself. */
  get isModified(): boolean {
    return this.found.modifiers.length + this.found.open.length > 0;
  }

  /** For an item or an entry, by its step in a `TypePath`. */
  at(step: string): Trail | undefined {
    return /^\[(\d*|key)\]$/.test(step)
      ? Trail.ofValue(this.reader, itemOf(this.reader.checker, this.found.ends, step))
      : undefined;
  }

  /** For one member of a union, without what has been applied to the whole. */
  forMember(type: Type): Trail | undefined {
    const { checker } = this.reader;
    const hasParts = ["structure", "array", "tuple", "union", "intersection"].includes(checker.view(type).kind);
    const ends = hasParts ? narrowed(checker, this.found.ends, type) : [];
    const isSame = ends.length === this.found.ends.length && !this.isModified;
    return isSame ? this : Trail.of(this.reader, { ...NOTHING, ends });
  }

  /** A recursive generic passes its arguments on at each level, and must come round to the same text. */
  private describe({ modifiers, ends, open }: Found, depth: number): string {
    const { checker } = this.reader;
    const ids = idsOf(checker, undefined);
    const ofArgument = (it: Written): string => {
      const { node, key } = settle(checker, it);
      // Two constants may have one type.
      if (checker.is(node, "TypeQuery")) return String(ids.of(node));
      const leads = depth < MAX_ID_DEPTH && saysMore(checker, it);
      return leads
        ? this.describe(follow(checker, it), depth + 1)
        : JSON.stringify(key ?? ids.of(closedTypeOf(checker, it) ?? node));
    };
    const of = ({ node, scope }: Written) => `${ids.of(node)}<${[...scope.values()].map(ofArgument).join()}>`;
    const named = modifiers.map(
      ({ arguments: [subject], ways }) => `${subject && of(subject)}${[...new Set(ways)].join()}`,
    );
    const placed = ends.map(
      (it) => `${of(it)}${it.branch ? ids.of(it.branch.node) : ""}-${[...new Set(it.omitted)].join()}`,
    );
    return [named, placed, open.map(({ key }) => key ?? "*")].map((it) => `(${[...new Set(it)].join()})`).join("");
  }
}

/** The keys of a record are in the paths of its values' issues, so a `Secret` on them covers all of it. */
export function secretKeysOf({ checker, file }: Reader, { ends }: Found): Modifier[] {
  const { modifiers } = file.mentions.hasSecret ? itemOf(checker, ends, "[key]") : NOTHING;
  return modifiers.filter(({ name }) => conceals([name])).map((it) => ({ ...it, name: "Secret" }));
}
