export const MS_PER_MINUTE = 60_000;
export const MS_PER_DAY = 86_400_000;

/** Whether the day exists in the Gregorian calendar. Months count from 1. */
export function isCalendarDay(year: number, month: number, day: number): boolean {
  if (!(month >= 1 && month <= 12 && day >= 1)) return false;
  if (month === 2) return day <= 28 || (day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0));
  // Long and short months alternate, and August starts the alternation again.
  return day <= 30 + ((month + (month >> 3)) & 1);
}

/** Days since 1 January 1970. `Date.UTC` is slower, and reads the years 0 to 99 as 1900 to 1999. */
export function daysSinceEpoch(year: number, month: number, day: number): number {
  // Years start in March, so that a leap day comes last. They are moved up by whole 400-year cycles, so that
  // every division is of a positive integer and `| 0` rounds down.
  const years = year + 1_000_000 - (month <= 2 ? 1 : 0);
  const months = month <= 2 ? month + 9 : month - 3;
  const centuries = (years / 100) | 0;
  const leapDays = (years >> 2) - centuries + (centuries >> 2);
  return years * 365 + leapDays + (((153 * months + 2) / 5) | 0) + day - 365_961_969;
}
