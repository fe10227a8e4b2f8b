import { problem } from "./problem.js";

export const wiring = {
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
  buriedWiring: (name: string, index: string) =>
    problem(
      92042,
      `${index} is inside another type here, so it loses its ${name}`,
      `Write the ${name} again around the whole annotation`,
    ),
  overriddenWiring: (names: readonly string[]) =>
    problem(
      92043,
      `this property is declared again, so it loses the ${names.join(" and ")} of the type that it extends or implements`,
      "Write that wiring again in the new declaration",
    ),
  unlinkedWiring: (names: readonly string[], property: string) =>
    problem(
      92040,
      `a mapped type that is not over "keyof T", or that renames keys, loses the ${names.join(" and ")} of "${property}"`,
      'Use Pick or Omit, and the "keys" option for names, or declare the property again with its wiring',
    ),
};
