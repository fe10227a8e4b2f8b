import { Stop, Traveller, Trip } from "../trip-classes.js";
import { timeOf } from "./dates.js";
import { issues, under, wrong } from "./issues.js";

function readDate(text, key) {
  const time = typeof text === "string" ? timeOf(text) : NaN;
  return Number.isNaN(time) ? wrong("an ISO date", text, key) : new Date(time);
}

function mapTraveller(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return wrong("an object", input);
  const { name } = input;
  if (typeof name !== "string") wrong("string", name, "name");
  const born = readDate(input.born, "born");
  return issues.length === 0 ? new Traveller(name, born) : undefined;
}

function mapStop(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return wrong("an object", input);
  const { city, nights } = input;
  if (typeof city !== "string") wrong("string", city, "city");
  if (!Number.isFinite(nights)) wrong("number", nights, "nights");
  const arrival = readDate(input.arrival, "arrival");
  return issues.length === 0 ? new Stop(city, nights, arrival) : undefined;
}

function mapStops(input) {
  if (!Array.isArray(input)) return wrong("an array", input);
  const list = new Array(input.length);
  let start = issues.length;
  for (let index = 0; index < input.length; index++) {
    list[index] = mapStop(input[index]);
    if (issues.length !== start) start = under(start, index);
  }
  return list;
}

export function mapTrip(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return wrong("an object", input);
  const { id } = input;
  if (typeof id !== "string") wrong("string", id, "id");
  const booked = readDate(input.booked, "booked");
  const changed = readDate(input.changed, "changed");
  let start = issues.length;
  const traveller = mapTraveller(input.traveller);
  if (issues.length !== start) start = under(start, "traveller");
  const stops = mapStops(input.stops);
  if (issues.length !== start) under(start, "stops");
  return issues.length === 0 ? new Trip(id, booked, changed, traveller, stops) : undefined;
}
