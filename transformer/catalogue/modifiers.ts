import { problem } from "./problem.js";

const DECLARE = "Write the type out here, with the modifiers that it should have";

/** For each way of deriving a type that refuses some modifier, what happened and what to do. */
const UNCLEAR: Readonly<Record<string, readonly [string, string]>> = {
  renamed: [
    "names a key that a mapped type renames",
    'Use the "keys" option, or write a Key in the mapped type, as in { [K in keyof T]: Key<T[K], `x_${K & string}`> }',
  ],
  absorbed: [
    "is on a property that Omit merges into an index signature",
    'Omit with "as", as in { [K in keyof T as Exclude<K, "id">]: T[K] }',
  ],
  redeclared: [
    "changes the form on the wire, and the property is declared again without it",
    "Write it again in the new declaration",
  ],
  joined: [
    "is on a property that another part of the intersection modifies too",
    "Declare the property once, with all of its modifiers",
  ],
  borrowed: ["is on a property of another name", DECLARE],
  indexedItem: ["is on a property, and this is an item or the root", DECLARE],
  generic: ["changes the form on the wire, and comes through a type parameter", DECLARE],
  beside: ["is on one member of a union", DECLARE],
  key: ["is on the key of a record", "Use a Map, or write the key's type without it"],
  converted: [
    "is inside a type that a function builds or writes",
    "Move it to that function's parameter, or leave it out",
  ],
};

export const modifiers = {
  separatedNoList: (type: string) =>
    problem(
      91085,
      `Separated needs an array, a tuple or a Set that no converter builds, and ${type} is none`,
      'Wrap only the list, as in Separated<string[], ","> | "all"',
    ),
  separatedNoText: (item: string) =>
    problem(
      91086,
      `the items of a Separated list come as text, and ${item} cannot be read from such text`,
      "Give the item a converter from string, or a list inside the list a separator of its own",
    ),

  stickyCheckbox: () =>
    problem(
      92041,
      "this boolean may be true when its key is missing, and a browser sends no key for an unticked box",
      'Make it a plain boolean, or put a hidden field with the value "0" before the box and accept this with "// typemold-ignore 92041"',
    ),
  mangledKey: (name: string, key: string) =>
    problem(
      92016,
      `the option "keys" would put ${JSON.stringify(name)} on the key ${JSON.stringify(key)}, which has lost part of the name`,
      `Name the key, as in Key<T, ${JSON.stringify(name)}>, or Key<T, ${JSON.stringify(key)}> if that is what you have stored`,
    ),
  listedKey: (name: string, key: string) =>
    problem(
      92017,
      `a mapped type lists this key, so it is not plain whether "keys" is to write it as ${JSON.stringify(key)}`,
      `For ${JSON.stringify(key)}, use Pick, Omit or { [P in keyof T as Exclude<P, K>]: T[P] }. To keep ${JSON.stringify(name)}, accept this with "// typemold-ignore 92017"`,
    ),
  unfitCheck: () =>
    problem(
      92044,
      "the type that this is mapped from has a Check on the whole object, whose predicate does not take this type",
      "Map the object without its Check, and add one that fits. For an update, use Patch, which runs none",
    ),
  unclearConstraint: (name: string) =>
    problem(
      92049,
      `a utility type has made this from a collection with ${name}, and it is not plain whether that holds here`,
      "Write the collection out, with the constraints that it should have. For a property, Omit it and declare it again",
    ),
  oneWayBesideRecord: (name: string, direction: string) =>
    problem(
      92060,
      `${name} is ${direction} in one member of this union, and another would take it from the input, into a record or an unknown value`,
      "Give the members a tag, or move the union down to the object that has the property",
    ),
  neededReadOnly: () =>
    problem(
      92047,
      "this property is @readOnly, so input may not set it, and yet it is required",
      'For a request, leave it out with Omit. A client, which reads it in a response, sets docTags to "client"',
    ),
  unclearModifier: (name: string, typePath: string) => {
    const [where, fix] = UNCLEAR[typePath] ?? ["comes through a type that cannot be followed", DECLARE];
    return problem(92040, `the ${name} that this type leads to ${where}, so what it means here is not plain`, fix);
  },
};
