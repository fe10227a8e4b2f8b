// sury stops at the first fault, so it has no `orderFaults`.
import * as S from "sury";
import { eventsShape, orderShape, pullRequestShape, smallShape, snakeOrderShape } from "./shapes.js";
import { Stop, Traveller, Trip } from "./trip-classes.js";

const { string, number } = S;
const words = {
  string,
  number,
  boolean: S.boolean,
  object: (fields) => S.schema(fields),
  array: S.array,
  literal: S.literal,
  union: S.union,
  optional: S.optional,
  nullable: S.nullable,
  oneOf: (...values) => S.union(values),
};

export const small = S.parseOrThrow(smallShape(words));
export const smallStrict = S.parseOrThrow(S.deepStrict(smallShape(words)));
export const smallIs = S.isInput(smallShape(words));
export const order = S.parseOrThrow(orderShape(words));
export const events = S.parseOrThrow(eventsShape(words));
export const tree = S.parseOrThrow(
  S.recursive("Tree", (self) => S.schema({ id: number, label: string, children: S.array(self) })),
);

const built = (fields, Class, decode) => S.to(S.schema(fields), S.instance(Class), { decode, encode: "never" });
const date = S.to(S.isoDateTime, S.date);
const traveller = built({ name: string, born: date }, Traveller, ({ name, born }) => new Traveller(name, born));
const stop = built(
  { city: string, nights: number, arrival: date },
  Stop,
  ({ city, nights, arrival }) => new Stop(city, nights, arrival),
);
export const classes = S.parseOrThrow(
  built(
    { id: string, booked: date, changed: date, traveller, stops: S.array(stop) },
    Trip,
    (trip) => new Trip(trip.id, trip.booked, trip.changed, trip.traveller, trip.stops),
  ),
);

export const constraints = S.parseOrThrow(
  S.schema({
    id: S.uuid,
    email: S.email,
    address: S.ipv4,
    created: S.isoDateTime,
    handle: string.with(S.pattern, /^[a-z0-9_]+$/u),
    name: string.with(S.minLength, 1).with(S.maxLength, 80),
    age: S.integer.with(S.gte, 18).with(S.lte, 150),
    rating: number.with(S.gte, 0).with(S.lte, 5),
    tags: S.array(string.with(S.minLength, 1)).with(S.maxLength, 8),
  }),
);

export const snakeCase = S.parseOrThrow(snakeOrderShape(words, S.shape));
export const stringifyOrder = S.encodeOrThrow(orderShape(words), S.jsonString);
export const stringifyEvents = S.encodeOrThrow(eventsShape(words), S.jsonString);
export const pullRequest = S.parseOrThrow(pullRequestShape(words));
