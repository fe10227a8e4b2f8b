import { Dice } from "../support/quick-path/dice.js";
import { COLLECTIONS } from "./collections.js";
import { DERIVED } from "./derived.js";
import { LEAVES, TEXT } from "./leaves.js";
import type { Row, Sort } from "./model.js";
import { MODIFIER_ROWS } from "./modifiers.js";
import { OBJECT, OBJECTS } from "./objects.js";
import { OPTIONS, type Option } from "./options.js";
import { PREPARED, TIDY_LEAVES } from "./prepared.js";
import { SPELLINGS, type Spelling } from "./spellings.js";
import { UNIONS } from "./unions.js";

export interface Tree {
  readonly row: Row;
  readonly id: number;
  /** For the row's own choices, which so stay the same while the tree around it shrinks. */
  readonly seed: number;
  /** Whether another spelling of the type rewrites this part. */
  readonly isRespelled: boolean;
  readonly parts: readonly Tree[];
}

export interface Case {
  readonly seed: number;
  readonly tree: Tree;
  readonly options: readonly Option[];
  /** Whether the call has a converter that trims every string. */
  readonly tidies: boolean;
  readonly spellings: readonly Spelling[];
}

const ROWS = [
  ...LEAVES,
  ...MODIFIER_ROWS,
  ...OBJECTS,
  ...COLLECTIONS,
  ...UNIONS,
  ...DERIVED,
  ...TIDY_LEAVES,
  ...PREPARED,
];

const fits = (given: Sort, wanted: Sort) =>
  given === wanted || wanted === "property" || (given === "object" && wanted === "value");

const weighted = (rows: readonly Row[]) => rows.flatMap((row) => Array<Row>(row.weight ?? 1).fill(row));

function rowsFor(sort: Sort, depth: number, dice: Dice): readonly Row[] {
  if (sort === "guarded") return ROWS.filter(({ gives }) => gives === sort);
  if (sort === "property" && depth >= 0 && dice.oneIn(2)) return ROWS.filter(({ gives }) => gives === sort);
  if (sort === "object") return depth > 0 ? ROWS.filter(({ gives }) => gives === sort) : [OBJECT];
  const isLeaf = depth <= 0 || (depth < 3 && dice.oneIn(3));
  return ROWS.filter(({ gives, parts }) => fits(gives, "value") && (parts.length === 0) === isLeaf);
}

export function caseOf(seed: number): Case {
  const dice = new Dice(seed);
  let ids = 0;
  const grow = (sort: Sort, depth: number): Tree => {
    const row = dice.pick(weighted(rowsFor(sort, depth, dice)));
    const { length } = row.parts;
    const sorts = row.parts.slice(0, length - dice.below(length - (row.least ?? length) + 1));
    // A modifier is no level of the data, so several may meet on one property.
    const below = depth - (row.gives === "property" ? 0.25 : 1);
    const own = { row, id: ids++, seed: dice.below(2 ** 31), isRespelled: !dice.oneIn(3) };
    return { ...own, parts: sorts.map((it) => grow(it, below)) };
  };
  return {
    seed,
    tree: grow("value", dice.pick([2, 3, 3])),
    options: OPTIONS.filter(() => dice.oneIn(3)).map((it) => dice.pick(it)),
    tidies: dice.oneIn(8),
    spellings: dice.shuffle([...SPELLINGS]).slice(0, 2),
  };
}

const descendantsOf = (tree: Tree): Tree[] => tree.parts.flatMap((it) => [it, ...descendantsOf(it)]);

function smallerTrees(tree: Tree, sort: Sort): Tree[] {
  const { row, parts } = tree;
  return [
    ...descendantsOf(tree).filter((it) => fits(it.row.gives, sort)),
    ...(row !== TEXT && fits("value", sort) ? [{ ...tree, row: TEXT, parts: [] }] : []),
    ...(parts.length > (row.least ?? Infinity) ? parts.map((_, i) => ({ ...tree, parts: parts.toSpliced(i, 1) })) : []),
    ...(tree.isRespelled ? [{ ...tree, isRespelled: false }] : []),
    ...parts.flatMap((part, i) =>
      smallerTrees(part, row.parts[i] as Sort).map((it) => ({ ...tree, parts: parts.with(i, it) })),
    ),
  ];
}

/** The cases that are one step simpler, the smallest first. */
export function smallerCases(whole: Case): Case[] {
  const trees = smallerTrees(whole.tree, "value").sort((a, b) => descendantsOf(a).length - descendantsOf(b).length);
  return [
    ...whole.options.map((_, i) => ({ ...whole, options: whole.options.toSpliced(i, 1) })),
    ...(whole.tidies ? [{ ...whole, tidies: false }] : []),
    ...trees.map((tree) => ({ ...whole, tree })),
  ];
}
