import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

// The libraries' own state, without React. test/hosts/react-forms.test.ts fills in rendered forms.
const MAIN = `
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { FormApi } from "@tanstack/react-form";
import { createFormControl } from "react-hook-form";
import { schema, type Check, type Input, type Int, type Message, type Min, type NonEmpty } from "typemold";

export const isOpen = async (day: Date) => day.getUTCDay() !== 0;

interface Order {
  day: Date;
  address: { city: Message<NonEmpty<string>, "Name a city"> };
  lines: { count: Message<Int & Min<1>, "Order {min} or more"> }[];
}
type OpenOrder = Omit<Order, "day"> & { day: Date & Check<typeof isOpen, "We are closed"> };

const good: Input<Order> = { day: "2030-07-01", address: { city: "Oslo" }, lines: [{ count: 1 }] };
const bad: Input<Order> = { day: "2030-06-30", address: { city: "" }, lines: [{ count: 1 }, { count: 0 }] };
const outcomes: unknown[] = [];

for (const defaultValues of [good, bad]) {
  const form = createFormControl({ defaultValues, resolver: standardSchemaResolver(schema<OpenOrder>()) });
  await form.handleSubmit(
    ({ day }) => outcomes.push(day.getUTCFullYear()),
    ({ day, address, lines }) => outcomes.push([day?.message, address?.city?.message, lines?.[1]?.count?.message]),
  )();
  // @ts-expect-error There is no such field.
  form.getValues("address.town");
}

for (const defaultValues of [good, bad]) {
  const form = new FormApi({
    defaultValues,
    validators: { onSubmit: schema<Order>() },
    onSubmit: ({ value }) => void outcomes.push(value.address.city),
  });
  await form.handleSubmit();
  const issues = Object.entries(form.state.errorMap.onSubmit ?? {});
  if (issues.length > 0) outcomes.push(issues.map(([field, [first]]) => field + ": " + first?.message));
}
// @ts-expect-error The schema is for other values.
new FormApi({ defaultValues: { day: 1 }, validators: { onSubmit: schema<Order>() } });

console.log(JSON.stringify(outcomes));
`;

test("react-hook-form and TanStack Form are typed by a schema, and get its issues by field", () => {
  const packages = ["@hookform/resolvers", "react-hook-form", "@tanstack/react-form"];
  expect(JSON.parse(createProject({ "main.ts": MAIN }, { packages }).run())).toEqual([
    2030,
    ["We are closed", "Name a city", "Order 1 or more"],
    "Oslo",
    ["address.city: Name a city", "lines[1].count: Order 1 or more"],
  ]);
});
