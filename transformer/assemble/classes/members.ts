import { DIRECTIONS } from "../../model/direction.js";
import type { Assigned, Feed, Outlet } from "../../plan/classes/plan.js";
import { namesakeOf } from "../../plan/classes/properties.js";
import type { ClassReader } from "../../read/classes/class-reader.js";
import { WIRING_NAMES, type WiringName } from "../../read/intrinsics.js";
import type { Member } from "../../read/types/properties.js";
import type { Place } from "../place.js";

// From a plan's facts back to the members that they were read from.

const GUARDS: readonly WiringName[] = ["Secret", "Message", ...DIRECTIONS];
export const PLACE_WIRING: readonly WiringName[] = ["Key", "From", ...GUARDS];
const EXTENTS = { all: WIRING_NAMES, place: PLACE_WIRING, guards: GUARDS, secret: ["Secret"] } as const;

function loanOf(source: ClassReader, { input, typeFrom, wiringFrom }: Feed, { bindings }: Place): Partial<Member> {
  const member = source.memberOf(input);
  const lent = wiringFrom.flatMap(({ property, extent }) => {
    const { declarations } = source.memberOf(property);
    const isOwn = declarations.every((it) => member.declarations.includes(it));
    // A constructor reads the keys of its argument at once.
    const names = EXTENTS[extent].filter((name) => name !== "Lazy" || member.role !== "property");
    return isOwn || (!source.isModified(property) && property !== typeFrom && extent === "secret")
      ? []
      : { declarations, names };
  });
  // The compiler has put the class's type arguments into a property's type, and not into a parameter's.
  const same = member.bindings?.size && member.role !== "property" ? namesakeOf(input) : undefined;
  const typed = typeFrom ?? (same?.isSame ? same.property : undefined);
  return { ...(lent.length > 0 && { lent }), ...(typed && { type: source.memberOf(typed).type, bindings }) };
}

export function fedMember(source: ClassReader, feed: Feed, place: Place): Member {
  return { ...source.memberOf(feed.input), ...loanOf(source, feed, place) };
}

/** `member` as the whole input, with what its keys take over from the class. */
export function wholeMember(source: ClassReader, member: Member, feeds: readonly Feed[], place: Place): Member {
  const isTelling = ({ typeFrom, wiringFrom }: Feed) =>
    typeFrom ?? wiringFrom.some(({ property }) => source.isModified(property) || place.options.docTags);
  const loans = feeds.filter(isTelling).map((feed) => [feed.input.name, loanOf(source, feed, place)] as const);
  const needed = loans.filter(([, loan]) => Object.keys(loan).length > 0);
  // An argument that is itself an instance takes nothing over, so a secret inside makes a secret of all of it.
  const secrets = feeds
    .flatMap(({ input, wiringFrom }) => (wiringFrom.length > 0 ? [] : input.comparisons))
    .filter(({ property }) => source.isSecret(property))
    .map(({ property }) => ({ declarations: source.memberOf(property).declarations, names: EXTENTS.secret }));
  // An optional argument is left out when the input has none of its keys, and a `Default` among them would go with it.
  const hasDefault = ({ input, wiringFrom }: Feed) =>
    [input, ...wiringFrom.flatMap(({ property, extent }) => (extent === "all" ? property : []))].some(({ wiring }) =>
      wiring.includes("Default"),
    );
  const isAlwaysGiven =
    member.role === "argument" && feeds.some(hasDefault) && feeds.every((it) => it.input.isOptional || hasDefault(it));
  const presence = isAlwaysGiven ? "required" : member.presence;
  return {
    ...member,
    presence,
    isWholeInput: true,
    loans: needed.length > 0 ? new Map(needed) : undefined,
    lent: secrets,
  };
}

export function assignedMember(source: ClassReader, { property, isRequired }: Assigned): Member {
  return { ...source.memberOf(property), presence: isRequired ? "required" : "optional" };
}

/** A key is written from its property, under the wiring of the parameter that reads it back. */
export function outletMember(source: ClassReader, outlet: Outlet, place: Place): Member {
  const own = assignedMember(source, outlet);
  if (outlet.holds) return wholeMember(source, own, outlet.holds, place);
  if (!outlet.feed) return own;
  const fed = fedMember(source, outlet.feed, place);
  // The writer checks each value, so a property that turns out to hold something else is an issue.
  if (outlet.property.isTypeHidden) return { ...fed, owner: fed.owner ?? own.owner };
  return { ...fed, type: own.type, owner: fed.owner ?? own.owner, bindings: undefined };
}
