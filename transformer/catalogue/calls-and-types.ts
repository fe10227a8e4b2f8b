import { problem } from "./problem.js";

export const callsAndTypes = {
  // Calls and options
  nothingToInfer: (call: string) =>
    problem(
      91001,
      `${call}() has no type argument, and nothing to infer one from`,
      "Write the type, as in map<User>(input)",
    ),
  notACall: (name: string) =>
    problem(
      91002,
      `${name} is compiled at each call, so it cannot be used as a value`,
      "Call it inside a function, as in (input) => map<User>(input), or pass mapper<User>().map",
    ),
  looseNullChecks: () =>
    problem(
      91003,
      "strictNullChecks is off, so types do not say where null and undefined belong",
      'Set "strict" or "strictNullChecks" to true in tsconfig.json',
    ),
  unknownOption: (name: string, nearest: string | undefined) =>
    problem(91004, `there is no option "${name}"`, nearest ? `Did you mean "${nearest}"` : "Remove it"),
  optionNotLiteral: (name: string) =>
    problem(
      91005,
      `${name} is read at build time, so it must be a literal`,
      'Write the value in place, or share options with options({ … }) or "as const"',
    ),
  badOption: (name: string, expected: string) =>
    problem(91006, `the option "${name}" has a wrong value`, `Give it ${expected}`),
  misplacedOption: (name: string, place: string) =>
    problem(91007, `the option "${name}" cannot be set in ${place}`, "Pass it to the call"),
  optionsModuleMissing: (fileName: string) =>
    problem(
      91019,
      `the options module ${fileName} is not among the project's files`,
      'Give "options" in the plugin entry the path of a TypeScript file, from its tsconfig, that "include" or "files" covers',
    ),
  optionsNotExported: (fileName: string) =>
    problem(
      91019,
      `the options module ${fileName} has no options as its default export`,
      "Write export default options({ … })",
    ),
  unusableOption: (name: string, call: string) =>
    problem(
      92014,
      `${call}() has no use for the option "${name}"`,
      "Remove it, or pass it to the call that it is meant for",
    ),
  optionsOnParameter: (names: readonly string[], type: string, isWritten: boolean) =>
    problem(
      92015,
      `${names.map((name) => `"${name}"`).join(" and ")} cannot apply to ${type}, whose ${isWritten ? "writer" : "mapper"} the caller supplies`,
      `Set it in the plugin entry, or have the caller pass ${isWritten ? "writer" : "mapper"}<…>({ ${names[0]}: … }). If it is meant only for the type around ${type}, accept this with "// typemold-ignore 92015"`,
    ),
  spreadArguments: () =>
    problem(91008, "the arguments are spread, so their places are unknown at build time", "Write each argument out"),
  computedModule: (name: string) =>
    problem(
      91009,
      `the whole of what stands before ${name} is replaced, so it would not be evaluated`,
      "Put the module in a constant first, check that it is there, and make the call on that",
    ),

  // Types
  openTypeParameter: (name: string, isWritten: boolean) =>
    problem(
      91010,
      `the type parameter ${name} is not known at build time`,
      isWritten
        ? `Use a concrete type, or add a last parameter "writer?: WriterFor<${name}>" to the generic function`
        : `Use a concrete type, or add a last parameter "mapper?: MapperFor<${name}>" to the generic function and use map, tryMap or parse`,
    ),
  computedFromParameter: (type: string) =>
    problem(
      91011,
      `${type} is computed from a type parameter, and cannot be worked out here`,
      "Use a concrete type, or make it the type of a public property, or ask for a MapperFor or WriterFor of this whole type",
    ),
  unresolved: () =>
    problem(91012, "the type cannot be resolved", "Mend the import or declaration that the compiler complains of"),
  unmappable: (type: string, instead: string) => problem(91013, `${type} cannot come from input`, instead),
  endless: (name: string) =>
    problem(
      91014,
      `the generic type ${name} expands for ever, as it refers to itself with ever new arguments`,
      "Make it refer to itself with the same type arguments",
    ),
  tooLarge: (limit: string) =>
    problem(
      91018,
      `the type leads to more than ${limit} properties, which is too much code for one file`,
      "Pick the properties that you read, and declare the far parts as unknown or as types of your own",
    ),
  permissive: (type: string) =>
    problem(91015, `${type} accepts anything, and permissiveTypes is false`, "Give it a precise type"),
  clashingItems: () =>
    problem(
      91016,
      "the parts of this list type give one item different types, and none of them includes the others",
      "Write one array or tuple, with the intersection inside it, as in [A & B]",
    ),
  lostConstraints: (kind: string) =>
    problem(
      91017,
      `a mapped type has taken a constrained ${kind} for an object, which loses its constraints`,
      "Make the mapped type leave primitives and arrays alone, as in T extends string | number ? T : T extends object ? …",
    ),

  // Classes, and other things that need code to build them
  notExported: (name: string, file: string) =>
    problem(
      91021,
      `${name} is not exported as a value from ${file}, so generated code cannot reach it`,
      `Export ${name}`,
    ),
  outOfScope: (name: string) =>
    problem(
      91022,
      `${name} is not in scope at this call, so generated code cannot reach it`,
      `Declare ${name} at the top level of a module and export it, or move the call to where it is in scope`,
    ),
  unnamedParameter: (owner: string) =>
    problem(91023, `a parameter of ${owner} is destructured, so it has no key`, "Give the parameter a name"),
  badConverter: (name: string, reason: string) =>
    problem(91024, `${name} ${reason}`, "Use a named function that takes the input and returns the type to build"),
  twinConverters: (first: string, second: string, target: string) =>
    problem(
      91025,
      `the converters ${first} and ${second} both build ${target} from the same input, so they cannot be told apart`,
      "Remove one, merge the two, or give their parameters different types or constraints",
    ),

  // Constraints and modifiers
  inapplicableConstraint: (constraint: string, type: string, appliesTo: string) =>
    problem(91030, `${constraint} does not apply to ${type}`, `Use it on ${appliesTo}`),
  badArgument: (name: string, reason: string, expected: string) =>
    problem(91031, `the argument of ${name} ${reason}`, `Give it ${expected}`),
  impossibleConstraints: (rules: string) =>
    problem(91032, `no value can be ${rules}, so the constraints can never hold`, "Loosen or remove one of them"),
  misplacedModifier: (name: string, isInUnion = false) =>
    name === "Factory"
      ? problem(91033, "Factory must wrap the return type of a static method", "Move it there")
      : problem(
          91033,
          `${name} must wrap ${isInUnion ? "the whole union, and not one member of it" : "the whole annotation of a property or parameter"}`,
          `Move it outward, as in "${isInUnion ? `${name}<string | number, …>` : `tags: ${name}<string[], …>`}"`,
        ),
  inapplicableModifier: (name: string, reason: string, fix: string) => problem(91034, `${name} ${reason}`, fix),
  unusedWording: (what: string, known: readonly string[]) =>
    problem(92013, `Message names ${what}, which no issue of this property has`, `Use one of ${known.join(", ")}`),
  sharedKey: (key: string, first: string, second: string) =>
    problem(91035, `${first} and ${second} are both on the key "${key}"`, "Rename one, or give one a Key of its own"),
  unfitValue: (modifier: string, value: string, type: string) =>
    problem(
      91036,
      `the ${modifier} value ${value} does not fit ${type}`,
      "Give it a value that meets the type and its constraints",
    ),

  // Serializing
  needsViaWriter: (read: string) =>
    problem(
      91042,
      `Via reads this property with ${read}, and nothing says how to write it`,
      `Add the function that writes it, as in Via<T, typeof ${read}, typeof write>`,
    ),
  unreachableMember: (name: string, other: string) =>
    problem(
      91043,
      `only instanceof can tell ${name} from ${other}, and generated code cannot reach ${name}`,
      `Export ${name}, or give the two a discriminant`,
    ),
  twinMembers: (first: string, second: string) =>
    problem(
      91044,
      `${first} has a serializer, and at run time its values cannot be told from those of ${second}`,
      "Give the whole union one serializer",
    ),
};
