import { timeOf } from "./dates.js";
import { wrong } from "./issues.js";

const UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i;
const EMAIL =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[a-z\d]+(?:-+[a-z\d]+)*\.)+[a-z\d]+(?:-+[a-z\d]+)*$/i;
const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;
const HANDLE = /^[a-z0-9_]+$/u;

/** A text has no more code points than code units, so only a long one needs counting. */
const isName = (text) => text !== "" && (text.length <= 80 || [...text].length <= 80);

function mapTags(input) {
  if (!Array.isArray(input) || input.length > 8) return wrong("at most 8 tags", input, "tags");
  const tags = new Array(input.length);
  for (let index = 0; index < input.length; index++) {
    const tag = input[index];
    if (typeof tag !== "string" || tag === "") wrong("some text", tag, "tags", index);
    tags[index] = tag;
  }
  return tags;
}

export function mapAccount(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return wrong("an object", input);
  const { id, email, address, created, handle, name, age, rating } = input;
  if (typeof id !== "string" || !UUID.test(id)) wrong("a UUID", id, "id");
  if (typeof email !== "string" || !EMAIL.test(email)) wrong("an email address", email, "email");
  if (typeof address !== "string" || !IPV4.test(address)) wrong("an IPv4 address", address, "address");
  if (typeof created !== "string" || Number.isNaN(timeOf(created))) wrong("a date and time", created, "created");
  if (typeof handle !== "string" || !HANDLE.test(handle)) wrong("a handle", handle, "handle");
  if (typeof name !== "string" || !isName(name)) wrong("1 to 80 characters", name, "name");
  if (!Number.isInteger(age) || age < 18 || age > 150) wrong("an integer from 18 to 150", age, "age");
  if (typeof rating !== "number" || !(rating >= 0 && rating <= 5)) wrong("a number from 0 to 5", rating, "rating");
  return { id, email, address, created, handle, name, age, rating, tags: mapTags(input.tags) };
}
