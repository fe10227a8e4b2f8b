import type { Dice } from "./dice.js";
import { drawDate } from "./numbers.js";
import { drawWord } from "./words.js";

const several = (count: number, draw: () => unknown, separator: string) =>
  Array.from({ length: count }, draw).join(separator);
const hex = (dice: Dice, length: number) => several(length, () => dice.between(0, 15).toString(16), "");
const day = (dice: Dice) => drawDate(dice).toISOString().slice(0, 10);
const clock = (dice: Dice) => new Date(dice.between(0, 86_399) * 1000).toISOString().slice(11, 19);
const isShort = (dice: Dice) => dice.isStuck && dice.chance(0.5);
/** These names, and the addresses below, are reserved for examples, so a test that uses one reaches nobody. */
const domain = (dice: Dice) => (isShort(dice) ? "a.test" : `example.${dice.pick(["com", "org", "net"])}`);
const webAddress = (dice: Dice) => `https://${domain(dice)}/${drawWord(dice)}`;

export const FORMAT_SAMPLES = {
  email: (dice) => `${drawWord(dice)}@${domain(dice)}`,
  url: webAddress,
  "http-url": webAddress,
  uuid: (dice) =>
    `${hex(dice, 8)}-${hex(dice, 4)}-4${hex(dice, 3)}-${dice.pick("89ab")}${hex(dice, 3)}-${hex(dice, 12)}`,
  date: day,
  time: (dice) => `${clock(dice)}Z`,
  "date-time": (dice) => `${day(dice)}T${clock(dice)}Z`,
  "local-time": clock,
  "local-date-time": (dice) => `${day(dice)}T${clock(dice)}`,
  duration: (dice) => `P${dice.between(1, 30)}DT${dice.between(1, 23)}H`,
  ipv4: (dice) => (dice.isStuck ? several(4, () => dice.between(0, 255), ".") : `192.0.2.${dice.between(1, 254)}`),
  ipv6: (dice) => `2001:db8:${isShort(dice) ? `:${hex(dice, 1)}` : several(6, () => hex(dice, 4), ":")}`,
  hostname: (dice) => `${drawWord(dice)}.${domain(dice)}`,
  timezone: (dice) => dice.pick(["UTC", "Europe/Oslo", "America/New_York", "Asia/Tokyo", "Africa/Nairobi"]),
} satisfies Record<string, (dice: Dice) => string>;

export type FormatName = keyof typeof FORMAT_SAMPLES;
