import { Dice } from "./dice.js";

const words = (text: string) => text.split(" ");

const PIECES = [
  ...words("a b Z 7 word twelve-chars more-than-thirteen ! # [ ] { } , : ' / ~ é Ж 日本 🙂"),
  ...words('\\" \\\\ \\/ \\b \\f \\n \\r \\t \\u0041 \\u00e9 \\u0000 \\uD83D\\uDE42 \\ud800 \\uDC00'),
  ...[" ", "\x7f", "\x80", "\u07ff", "\u0800", "\u2028", "\ufeff", "\ufffd", "\ud800", "\udfff", "x".repeat(140)],
];
const NUMBERS = words(
  "0 -0 0.0 -0.0 0e0 1 -1 12 1.5 1.50 0.1 0.07 1e3 1E+3 1e-7 -2.5E-3 1073741824 2147483648 999999999999999 " +
    "9007199254740991 9007199254740993 0.30000000000000004 123456789012345678901234567890 1.7976931348623157e308 " +
    "-133.18305555555557 0.00012345678901234567 9007199254740991.5 5e-324 1e-999 0.000000000000001 99999999999999.9 4.35",
);
const OUT_OF_PLACE = [
  ...words('null true false "" "a" 0 1.5 [] {} [null] {"a":1} {"__proto__":{"a":1}} 1e999 -1e999'),
  ...words(
    '01 - -a 1. .5 1e 1e+ +1 0x1 1.e1 NaN Infinity nul nulL tru fals falsy True undefined [,] [1,] [1} {"a"} {"a":}',
  ),
  ...words(
    '{"a":1,} {a:1} {1:1} {"a":1] \'a\' "\\x41" "\\u12" "\\u12G4" "\\u00:0" "\\a" "\\é" "\t" "\n" "\0" "\x1f" "a "\\',
  ),
  "[".repeat(300) + "]".repeat(300),
  '{"a":'.repeat(40) + "0" + "}".repeat(40),
];
const OTHER_KEYS = words('a b type kind id __proto__ constructor toString é 0 7 a\\"b \\u0061 \\u0074ype typ types ');
const SPACES = [" ", "  ", "\n", "\r\n\t"];
const STRAY = [...'"\\,:{}[] \n\t\0\v\f-+.eE019antfu\u00a0\ufeff\u2028é\ud83d'];
const BAD_BYTES = [[0xff], [0x80], [0xc0, 0xa2], [0xe2, 0x82], [0xed, 0xa0, 0x80], [0xf4, 0x90, 0x80, 0x80], [0]];

export type Write = (pen: Pen) => string;

/** Writes JSON text. How odd it is, and whether it is meant to be valid, is drawn anew for each text. */
export class Pen extends Dice {
  depth = 0;
  /** The text has one value of the type, and no key that the type lacks. */
  isFaithful = true;
  private isSpaced = false;
  private isShuffled = false;

  private space() {
    return this.isSpaced && this.oneIn(3) ? this.pick(SPACES) : "";
  }

  private strays(odds: number) {
    return !this.isFaithful && this.oneIn(odds);
  }

  string() {
    let text = '"';
    for (let count = this.below(5); count > 0; count--) text += PIECES[this.below(this.oneIn(3) ? PIECES.length : 7)];
    return `${text}"`;
  }

  number() {
    if (this.oneIn(3)) return this.pick(NUMBERS);
    const digits = () => String(this.below(10 ** (1 + this.below(9))));
    return (this.oneIn(4) ? "-" : "") + digits() + (this.oneIn(2) ? `.${digits()}` : "");
  }

  anything(): string {
    const kind = this.below(this.depth > 3 ? 3 : 5);
    if (kind < 3) return kind === 0 ? this.string() : kind === 1 ? this.number() : this.pick(["null", "true", "false"]);
    const parts = this.list(this.below(3), () => (pen: Pen) => pen.anything());
    return kind === 3 ? this.array(parts) : this.object(parts.map((part) => [this.pick(OTHER_KEYS), part]));
  }

  value(write: Write) {
    this.depth++;
    const text = !this.strays(24) ? write(this) : this.oneIn(2) ? this.pick(OUT_OF_PLACE) : this.anything();
    this.depth--;
    return this.space() + text + this.space();
  }

  array(items: Write[]) {
    return `[${items.map((item) => this.value(item)).join() || this.space()}]`;
  }

  /** Keys are given as they are spelled between their quotes. */
  object(entries: (readonly [string, Write])[]) {
    if (entries.length > 0 && this.strays(16)) entries.splice(this.below(entries.length), 1);
    if (entries.length > 0 && this.strays(8)) entries.push(this.pick(entries));
    while (this.strays(4)) entries.push([this.pick(OTHER_KEYS), (pen) => pen.anything()]);
    if (this.isShuffled) this.shuffle(entries);
    const escaped = (key: string) => key.replace(/^\w/, (first) => `\\u00${first.charCodeAt(0).toString(16)}`);
    const texts = entries.map(
      ([key, write]) => `${this.space()}"${this.strays(60) ? escaped(key) : key}"${this.space()}:${this.value(write)}`,
    );
    return `{${texts.join() || this.space()}}`;
  }

  private spoiled(text: string) {
    const at = this.below(text.length + 1);
    return this.pick([
      () => text.slice(0, at),
      () => text.slice(0, at) + text.slice(at + 1),
      () => text.slice(0, at) + this.pick(STRAY) + text.slice(at),
      () => text.slice(0, at) + this.pick(STRAY) + text.slice(at + 1),
      () => text + this.pick([...STRAY, text]),
      () => `\ufeff${text}`,
    ])();
  }

  input(write: Write): string | Uint8Array {
    [this.isFaithful, this.isSpaced, this.isShuffled] = [this.oneIn(3), this.oneIn(4), this.oneIn(2)];
    const sound = this.value(write);
    const text = this.strays(5) ? this.spoiled(sound) : sound;
    if (!this.oneIn(5)) return text;
    const bytes = Buffer.from(text, this.strays(40) ? "utf16le" : "utf8");
    if (!this.strays(6)) return bytes;
    const at = this.below(bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, at), Buffer.from(this.pick(BAD_BYTES)), bytes.subarray(at)]);
  }
}
