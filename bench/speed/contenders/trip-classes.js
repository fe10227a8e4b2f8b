// Every contender builds the same classes: those compiled from bench/types.
export { Stop, Traveller, Trip } from "../../dist/typemold/types/trip.js";
