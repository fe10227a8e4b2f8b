import { RegExpParser, visitRegExpAST, type AST } from "@eslint-community/regexpp";
import type { Dice } from "./dice.js";

// The library parses, and the engine itself says which characters a class has. The packages that make text from a
// pattern know neither `\p{…}` nor lookbehind nor characters beyond 16 bits, and `Pattern` has the `u` flag by default.

const span = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i));

const PRINTABLE = span(0x20, 0x7e);
const LAST_CODE_POINT = 0x10ffff;
const BLOCK = 0x400;

/** Printable ASCII and the letters that the class spells out, or else the first block of Unicode that has any. */
function charactersOf(node: AST.Node, flags: string): readonly string[] {
  const named: string[] = [];
  visitRegExpAST(node, {
    onCharacterClassRangeEnter({ min, max }) {
      if (min.value > 0x7e) named.push(...span(min.value, Math.min(max.value, min.value + 63)));
    },
  });
  const expression = new RegExp(`^${node.raw}$`, flags.replace("m", ""));
  const matches = (character: string) => expression.test(character);
  let found = [...PRINTABLE, ...named].filter(matches);
  for (let first = 0; found.length === 0 && first < LAST_CODE_POINT; first += BLOCK)
    found = span(first, first + BLOCK - 1).filter(matches);
  return found;
}

const parsed = new Map<string, AST.Pattern>();
const classes = new WeakMap<AST.Node, readonly string[]>();

/** Text that is likely to match. Assertions are not solved: whoever asks tests the text, and asks again. */
export function drawMatch(dice: Dice, source: string, flags: string, minLength = 0): string {
  const key = `${flags}/${source}`;
  const mode = { unicode: flags.includes("u"), unicodeSets: flags.includes("v") };
  const pattern = parsed.get(key) ?? new RegExpParser().parsePattern(source, 0, source.length, mode);
  parsed.set(key, pattern);
  const captured = new Map<AST.Node, string>();
  // One way for the whole text, so that some tries are short and some are long.
  const extra = dice.misses > 0 ? dice.pick([0, 1, 4, 12, minLength, 2 * minLength]) : Math.max(4, minLength);

  const oneOf = (alternatives: readonly AST.Alternative[]) => dice.pick(alternatives).elements.map(textOf).join("");

  function textOf(node: AST.Element): string {
    switch (node.type) {
      case "Character":
        return String.fromCodePoint(node.value);
      case "CharacterClass":
      case "CharacterSet":
      case "ExpressionCharacterClass": {
        const characters = classes.get(node) ?? charactersOf(node, flags);
        classes.set(node, characters);
        return dice.pick(characters) ?? "";
      }
      case "Group":
      case "CapturingGroup": {
        const text = oneOf(node.alternatives);
        captured.set(node, text);
        return text;
      }
      case "Backreference":
        return [node.resolved].flat().reduce((text, group) => captured.get(group) ?? text, "");
      case "Quantifier": {
        // Repeats within repeats multiply, so only those of one character go far.
        const most = node.element.type.endsWith("Group") && isRepeated(node) ? Math.min(extra, 2) : extra;
        const wanted =
          most > 0 && most === minLength ? minLength - dice.between(0, 8) : dice.between(node.min, node.min + most);
        const length = Math.min(Math.max(wanted, node.min), node.max);
        return Array.from({ length }, () => textOf(node.element)).join("");
      }
      case "Assertion": {
        // `^(?=.*\d)` alone needs its digit, where `^(?=.*\d).{8}$` has no room for more.
        const isWanted = "alternatives" in node && !node.negate && dice.misses > 0 && dice.misses % 2 === 0;
        return isWanted ? oneOf(node.alternatives) : "";
      }
    }
  }
  return oneOf(pattern.alternatives);
}

function isRepeated({ parent }: AST.Node): boolean {
  return parent !== null && (parent.type === "Quantifier" || isRepeated(parent));
}
