import { InvalidValue, schema } from "typemold";
import type { Check, Format, Int, Max, Message, Min, MinLength } from "typemold";

export const TOPICS = ["compilers", "databases", "design"] as const;

/** A real form would ask its server. */
export async function isFree(name: string) {
  return name.toLowerCase() !== "ada";
}

interface Fields {
  name: Message<
    string & MinLength<2> & Check<typeof isFree>,
    { too_small: "Use {min} letters or more"; custom: "That name is taken" }
  >;
  email: Message<string & Format<"email">, "Enter an address such as you@example.org">;
  arrival: Message<Date, "Pick the day that you arrive">;
  guests?: Message<Int & Min<0> & Max<4>, { too_big: "You can bring {max} at most"; default: "Enter a whole number" }>;
  password: Message<string & MinLength<8>, "Use {min} characters or more">;
  again: string;
  topics: Message<Set<(typeof TOPICS)[number]> & MinLength<1>, "Choose at least one">;
}

export function passwordsMatch({ password, again }: Fields) {
  if (password !== again) throw new InvalidValue("The passwords differ", { path: ["again"] });
  return true;
}

export type Signup = Fields & Check<typeof passwordsMatch>;

// An input gives text, which `coerce` makes a number, or nothing if it is blank.
export const signup = schema<Signup>({ coerce: true });
