const LONGEST_LIST = 500;
const LISTED_CHOICES = 8;

/** The first few choices, if all of them would make too long a text. */
export function abridge(choices: readonly unknown[]): string | undefined {
  const texts: string[] = [];
  let length = 0;
  for (const choice of choices) {
    const text = typeof choice === "string" ? JSON.stringify(choice) : String(choice);
    length += (texts.push(text) > 1 ? " | ".length : 0) + text.length;
    if (length > LONGEST_LIST && texts.length > LISTED_CHOICES)
      return `${texts.slice(0, LISTED_CHOICES).join(" | ")} | …`;
  }
  return undefined;
}
