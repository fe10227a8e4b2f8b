// The ways in which a job can grow. Each gives, for a size, the source of a type `Subject` and an input for it.
// An invalid input is wrong only at the very end, so that all of it must be read. Under the long key, all items are.
const list = (length, make) => Array.from({ length }, (_, index) => make(index));
const amount = (index, size, isValid) => (isValid || index < size - 1 ? index : "none");

const ITEM = "interface Item { name: string; amount: number }";
const item = (index, size, isValid) => ({ name: `item ${index}`, amount: amount(index, size, isValid) });

function chain(size, isValid) {
  let link = null;
  for (let index = size - 1; index >= 0; index--) link = { ...item(index, size, isValid), next: link };
  return link;
}

/** Each level has four leaves, and then all the other levels. */
function comb(size, isValid) {
  const node = (index, kids) => ({ ...item(index, size, isValid), note: "n", tag: "t", kids });
  let level = node(size - 1, []);
  for (let index = size - 2; index >= 0; index--) level = node(index, [...list(4, (leaf) => node(-leaf, [])), level]);
  return level;
}

const atEachLevel = (id, title, declarations, extras) => ({
  id,
  title: `${title} at each level`,
  size: 40,
  type: () => `import type * as t from "typemold";\n${ITEM}\n${declarations}`,
  input: comb,
  ...extras,
});

const properties = (id, usual) => ({
  id,
  title: "Properties of a type",
  size: usual,
  growsType: true,
  type: (size) => `interface Subject { ${list(size, (index) => `field${index}: number`).join("; ")} }`,
  input: (size, isValid) => Object.fromEntries(list(size, (index) => [`field${index}`, amount(index, size, isValid)])),
});

export const DIMENSIONS = [
  {
    id: "array",
    title: "Array length",
    size: 1000,
    type: () => `${ITEM}\ntype Subject = Item[];`,
    input: (size, isValid) => list(size, (index) => item(index, size, isValid)),
  },
  {
    id: "record",
    title: "Record keys",
    size: 1000,
    type: () => `${ITEM}\ntype Subject = Record<string, Item>;`,
    input: (size, isValid) => Object.fromEntries(list(size, (index) => [`key${index}`, item(index, size, isValid)])),
  },
  {
    id: "string",
    title: "String length",
    size: 1000,
    // A plain string is not read at all, so these are of the kinds that are.
    type: () => `import type { Format } from "typemold";
interface Subject { email: string & Format<"email">; url: string & Format<"url">; code: \`\${string}-\${number}\`; bytes: Uint8Array }`,
    input(size, isValid) {
      const text = "abcd".repeat(size / 4);
      const end = isValid ? "" : " !";
      return {
        email: `${text}@example.org${end}`,
        url: `https://example.org/${text}${end}`,
        code: `${text}-1${end}`,
        bytes: text + end,
      };
    },
  },
  {
    id: "depth",
    title: "Depth of a recursive value",
    size: 50,
    type: () => "interface Subject { name: string; amount: number; next: Subject | null }",
    input: chain,
  },
  atEachLevel("unique", "`Unique`", "interface Subject extends Item { kids: Subject[] & t.Unique }"),
  atEachLevel("secret", "`Secret`", "interface Subject extends Item { kids: t.Secret<Subject[]> }"),
  atEachLevel("lazy", "`Lazy`", "interface Subject extends Item { kids: t.Lazy<Subject[]> }", {
    call: `{
  const readAll = (node: Subject): void => node.kids.forEach(readAll);
  try {
    readAll(map<Subject>(input));
    return { ok: true };
  } catch {
    return { ok: false };
  }
}`,
  }),
  atEachLevel(
    "overlap",
    "Overlapping members",
    `interface Base extends Item { kids: Base[]; tag?: string }
interface Rich extends Item { kids: Subject[]; note?: string }
type Subject = Base | Rich;`,
  ),
  {
    id: "key",
    title: "Length of a key above 100 items",
    size: 10_000,
    type: () => "type Subject = Record<string, number[]>;",
    input: (size, isValid) => ({ ["k".repeat(size)]: list(100, (index) => (isValid ? index : "none")) }),
  },
  {
    id: "nesting",
    title: "Depth of a type",
    size: 10,
    growsType: true,
    type(size) {
      const next = (index) => (index < size - 1 ? `Level${index + 1}` : "null");
      const levels = list(
        size,
        (index) => `interface Level${index} { name: string; amount: number; next: ${next(index)} }`,
      );
      return `${levels.join("\n")}\ntype Subject = Level0;`;
    },
    input: chain,
  },
  {
    id: "union",
    title: "Union members, one value of each",
    size: 20,
    growsType: true,
    type: (size) =>
      `type Subject = (${list(size, (index) => `{ kind: "kind${index}"; field${index}: number }`).join(" | ")})[];`,
    input: (size, isValid) =>
      list(size, (index) => ({ kind: `kind${index}`, [`field${index}`]: amount(index, size, isValid) })),
  },
  properties("properties", 10),
  // V8 keeps an object of 128 keys or more as a dictionary. The first of these crosses that line, and the second is past it.
  properties("wide", 50),
  properties("widest", 200),
].map((dimension) => ({ ...dimension, sizes: [dimension.size, dimension.size * 10] }));

export const dimensionNamed = (id) => DIMENSIONS.find((dimension) => dimension.id === id);

export const moduleName = ({ id }, size) => `${id}-${size}`;

export const moduleSource = (
  { type, call = "tryMap<Subject>(input)" },
  size,
) => `import { map, tryMap } from "typemold";
${type(size)}
export default (input: unknown) => ${call};
`;
