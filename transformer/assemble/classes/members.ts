import { DIRECTIONS } from "../../model/direction.js";
import type { Assigned, ParameterBinding, WrittenProperty } from "../../plan/classes/plan.js";
import { namesakeOf } from "../../plan/classes/properties.js";
import type { ClassReader } from "../../read/classes/class-reader.js";
import { MODIFIER_NAMES, type ModifierName } from "../../read/intrinsics.js";
import type { DeclaredProperty } from "../../read/types/properties.js";
import type { Place } from "../place.js";

// From a plan's facts back to the members that they were read from.

const GUARDS: readonly ModifierName[] = ["Secret", "Message", ...DIRECTIONS];
export const PLACE_MODIFIERS: readonly ModifierName[] = ["Key", "From", ...GUARDS];
const EXTENTS = { all: MODIFIER_NAMES, place: PLACE_MODIFIERS, guards: GUARDS, secret: ["Secret"] } as const;

function inheritedFor(
  source: ClassReader,
  { input, typeFrom, modifiersFrom }: ParameterBinding,
  { bindings }: Place,
): Partial<DeclaredProperty> {
  const member = source.memberOf(input);
  const inherited = modifiersFrom.flatMap(({ property, extent }) => {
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
  return { ...(inherited.length > 0 && { inherited }), ...(typed && { type: source.memberOf(typed).type, bindings }) };
}

export function boundProperty(source: ClassReader, parameterBinding: ParameterBinding, place: Place): DeclaredProperty {
  return { ...source.memberOf(parameterBinding.input), ...inheritedFor(source, parameterBinding, place) };
}

/** `member` as the whole input, with what its keys take over from the class. */
export function wholeMember(
  source: ClassReader,
  member: DeclaredProperty,
  parameterBindings: readonly ParameterBinding[],
  place: Place,
): DeclaredProperty {
  const isTelling = ({ typeFrom, modifiersFrom }: ParameterBinding) =>
    typeFrom ?? modifiersFrom.some(({ property }) => source.isModified(property) || place.options.docTags);
  const inheritedByKey = parameterBindings
    .filter(isTelling)
    .map((parameterBinding) => [parameterBinding.input.name, inheritedFor(source, parameterBinding, place)] as const);
  const needed = inheritedByKey.filter(([, inheritance]) => Object.keys(inheritance).length > 0);
  // An argument that is itself an instance takes nothing over, so a secret inside makes a secret of all of it.
  const secrets = parameterBindings
    .flatMap(({ input, modifiersFrom }) => (modifiersFrom.length > 0 ? [] : input.comparisons))
    .filter(({ property }) => source.isSecret(property))
    .map(({ property }) => ({ declarations: source.memberOf(property).declarations, names: EXTENTS.secret }));
  // An optional argument is left out when the input has none of its keys, and a `Default` among them would go with it.
  const hasDefault = ({ input, modifiersFrom }: ParameterBinding) =>
    [input, ...modifiersFrom.flatMap(({ property, extent }) => (extent === "all" ? property : []))].some(
      ({ modifiers }) => modifiers.includes("Default"),
    );
  const isAlwaysGiven =
    member.role === "argument" &&
    parameterBindings.some(hasDefault) &&
    parameterBindings.every((it) => it.input.isOptional || hasDefault(it));
  const presence = isAlwaysGiven ? "required" : member.presence;
  return {
    ...member,
    presence,
    isWholeInput: true,
    inheritedByKey: needed.length > 0 ? new Map(needed) : undefined,
    inherited: secrets,
  };
}

export function assignedMember(source: ClassReader, { property, isRequired }: Assigned): DeclaredProperty {
  return { ...source.memberOf(property), presence: isRequired ? "required" : "optional" };
}

/** A key is written from its property, under the modifiers of the parameter that reads it back. */
export function memberOfWritten(source: ClassReader, writtenProperty: WrittenProperty, place: Place): DeclaredProperty {
  const own = assignedMember(source, writtenProperty);
  if (writtenProperty.holds) return wholeMember(source, own, writtenProperty.holds, place);
  if (!writtenProperty.parameterBinding) return own;
  const fed = boundProperty(source, writtenProperty.parameterBinding, place);
  // The writer checks each value, so a property that turns out to hold something else is an issue.
  if (writtenProperty.property.isTypeHidden) return { ...fed, owner: fed.owner ?? own.owner };
  return { ...fed, type: own.type, owner: fed.owner ?? own.owner, bindings: undefined };
}
