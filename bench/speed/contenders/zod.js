import * as z from "zod";
import { eventsShape, orderShape, pullRequestShape, smallShape, snakeOrderShape } from "./shapes.js";
import { Stop, Traveller, Trip } from "./trip-classes.js";

const string = z.string();
const number = z.number();
const words = {
  string,
  number,
  boolean: z.boolean(),
  object: z.object,
  array: z.array,
  literal: z.literal,
  optional: z.optional,
  nullable: z.nullable,
  oneOf: (...values) => z.enum(values),
  union: (members) => z.discriminatedUnion("type", members),
};

/** `strict` throws where zod would otherwise fall back to its interpreter without a word. */
function parser(schema, options = { strict: true }) {
  const compiled = z.compile(schema, options);
  return (input) => compiled.parse(input);
}

export const small = parser(smallShape(words));
export const smallStrict = parser(smallShape({ ...words, object: z.strictObject }));
const compiledSmall = z.compile(smallShape(words), { strict: true });
export const smallIs = (input) => z.validate(compiledSmall, input);

export const order = parser(orderShape(words));
const compiledOrder = z.compile(orderShape(words), { strict: true });
export const orderFaults = (input) => compiledOrder.safeParse(input).error.issues;

export const events = parser(eventsShape(words));

const treeSchema = z.object({
  id: number,
  label: string,
  get children() {
    return z.array(treeSchema);
  },
});
// zod does not compile a recursive schema.
export const tree = parser(treeSchema, { strict: false });

const date = z.iso.datetime({ offset: true }).transform((text) => new Date(text));
const traveller = z.object({ name: string, born: date }).transform(({ name, born }) => new Traveller(name, born));
const stop = z
  .object({ city: string, nights: number, arrival: date })
  .transform(({ city, nights, arrival }) => new Stop(city, nights, arrival));
export const classes = parser(
  z
    .object({ id: string, booked: date, changed: date, traveller, stops: z.array(stop) })
    .transform((trip) => new Trip(trip.id, trip.booked, trip.changed, trip.traveller, trip.stops)),
);

export const constraints = parser(
  z.object({
    id: z.guid(),
    email: z.email(),
    address: z.ipv4(),
    created: z.iso.datetime({ offset: true }),
    handle: string.regex(/^[a-z0-9_]+$/u),
    name: string.min(1).max(80),
    age: z.int().min(18).max(150),
    rating: number.min(0).max(5),
    tags: z.array(string.min(1)).max(8),
  }),
);

export const snakeCase = parser(snakeOrderShape(words, (schema, rename) => schema.transform(rename)));
export const pullRequest = parser(pullRequestShape(words));
