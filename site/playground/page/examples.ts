import type { Contents } from "./link.ts";

const USER = `import { map } from "typemold";
import type { Default, Format, Int, Min } from "typemold";

interface User {
  id: Int & Min<1>;
  email: string & Format<"email">;
  born: Date;
  role: Default<"admin" | "guest", "guest">;
  tags?: string[];
}

// This is called with the parsed input, and its text.
export default (json: unknown) => map<User>(json);
`;

const CLASSES = `import { InvalidValue, map } from "typemold";

class Percent {
  constructor(readonly value: number) {
    if (value > 100) throw new InvalidValue("is over 100");
  }
}

class Coupon {
  code!: string;
  discount!: Percent;
  validUntil!: Date;
}

export default (json: unknown) =>
  map<Coupon>(json, { keys: "snake_case" });
`;

const UNION = `import { map, type Above } from "typemold";

type Length = number & Above<0>;

type Shape =
  | { kind: "circle"; radius: Length }
  | { kind: "box"; width: Length; height: Length }
  | { kind: "group"; shapes: Shape[] };

export default (json: unknown) => map<Shape>(json);
`;

const REFUSED = `import { map } from "typemold";

interface Job {
  name: string;
  // No input can hold a promise. Make it a string.
  result: Promise<string>;
}

export default (json: unknown) => map<Job>(json);
`;

const example = (name: string, source: string, input: object) => ({
  name,
  source,
  input: `${JSON.stringify(input, null, 2)}\n`,
});

type Example = Contents & { readonly name: string };

export const EXAMPLES: readonly [Example, ...Example[]] = [
  example("A good input", USER, { id: 7, email: "ada@example.com", born: "1815-12-10", isAdmin: true }),
  example("A bad input", USER, { id: 0, email: "ada", born: "1815-12-10", tags: ["maths", 1843] }),
  example("Classes and renamed keys", CLASSES, { code: "SPRING", discount: 15, valid_until: "2030-04-01" }),
  example("A recursive union", UNION, {
    kind: "group",
    shapes: [
      { kind: "circle", radius: 2 },
      { kind: "box", width: 3, height: 4 },
    ],
  }),
  example("A build error", REFUSED, { name: "backup", result: "done" }),
];
