const RFC_3339 = /^(\d{4})-(\d\d)-(\d\d)[Tt ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:[Zz]|[+-]\d\d:\d\d)$/;
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_BEFORE_1970 = 719_469;
const [DASH, COLON, DOT, T, Z] = [..."-:.TZ"].map((character) => character.charCodeAt(0));

/** Far out of any field's range if the character is not a digit. */
function digit(text, index) {
  const value = text.charCodeAt(index) - 48;
  return value >= 0 && value <= 9 ? value : 10_000;
}

const twoDigits = (text, index) => digit(text, index) * 10 + digit(text, index + 1);

function isDay(year, month, day) {
  if (month < 1 || month > 12 || day < 1) return false;
  const isLeapDay = month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day <= MONTH_LENGTHS[month - 1] || isLeapDay;
}

/** Years start in March here, which puts the leap day last. */
function daysSince1970(year, month, day) {
  const years = month > 2 ? year : year - 1;
  const months = month > 2 ? month - 3 : month + 9;
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
  return years * 365 + leapDays + (((153 * months + 2) / 5) | 0) + day - DAYS_BEFORE_1970;
}

function timeOfAnyForm(text) {
  const parts = RFC_3339.exec(text);
  return parts && isDay(Number(parts[1]), Number(parts[2]), Number(parts[3])) ? Date.parse(text) : NaN;
}

/** Milliseconds since 1970, or NaN. The form that `toISOString` writes is read without a regular expression. */
export function timeOf(text) {
  const isUsualForm =
    text.length === 24 &&
    text.charCodeAt(4) === DASH &&
    text.charCodeAt(7) === DASH &&
    text.charCodeAt(10) === T &&
    text.charCodeAt(13) === COLON &&
    text.charCodeAt(16) === COLON &&
    text.charCodeAt(19) === DOT &&
    text.charCodeAt(23) === Z;
  if (!isUsualForm) return timeOfAnyForm(text);
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  const hour = twoDigits(text, 11);
  const minute = twoDigits(text, 14);
  const second = twoDigits(text, 17);
  const millisecond = twoDigits(text, 20) * 10 + digit(text, 22);
  const isTime = hour <= 23 && minute <= 59 && second <= 59 && millisecond <= 999;
  if (year < 1 || year > 9999 || !isDay(year, month, day) || !isTime) return timeOfAnyForm(text);
  return daysSince1970(year, month, day) * 86_400_000 + ((hour * 60 + minute) * 60 + second) * 1000 + millisecond;
}
