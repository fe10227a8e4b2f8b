// The rows that start from JSON text. Besides what workloads.js lists, each has:
//
// maps      the function with which the other contenders check what `JSON.parse` gives them
// form      how the text is handed over, if not as a compact string: "bytes", "indented" or "lines"
import * as inputs from "../support/inputs.js";
import { OURS_FOR_SIZE } from "./contenders.js";

const casesOf = (make, count) => () => inputs.generate((index) => ({ input: make(index) }), count);
const capitalized = (id) => id[0].toUpperCase() + id.slice(1);

function tenValues({ action, number, pull_request: { id, title, state, user, head }, repository, sender }) {
  return {
    action,
    number,
    pull_request: { id, title, state, user: { login: user.login }, head: { sha: head.sha } },
    repository: { full_name: repository.full_name, private: repository.private },
    sender: { login: sender.login },
  };
}

/** `named` gives a row of those that start from data. */
export function parseWorkloads(named) {
  const row = (maps, id, title, target, changes) => ({
    ...named(maps),
    call: `parse${capitalized(maps)}`,
    job: "parse",
    against: "JSON",
    maps,
    id,
    title: `\`parse\` of ${title}`,
    target,
    ...changes,
  });
  const everyday = Object.entries({
    order: "the order",
    events: "the events",
    classes: "the classes with dates",
    constraints: "the constraints and formats",
    snakeCase: "the order with snake_case keys",
  });
  const unsuited = (id, title, make, changes) =>
    row(id, `parse${capitalized(id)}`, title, 1.2, {
      against: OURS_FOR_SIZE,
      cases: casesOf(make),
      faults: [],
      ...changes,
    });

  return [
    ...everyday.map(([id, title]) => row(id, `parse${capitalized(id)}`, title, 0.5)),
    ...everyday.map(([id, title]) =>
      row(id, `parse${capitalized(id)}Bytes`, `${title}, as bytes`, 0.5, { form: "bytes" }),
    ),
    row("order", "parseShuffled", "the order, keys in any order", 0.6, { cases: named("orderShapes").cases }),
    row("events", "parseTagLast", "the events, each with its tag last", 0.6, {
      cases: casesOf(() => inputs.events().map(({ type, ...rest }) => ({ ...rest, type }))),
    }),
    row("pullRequest", "parsePullRequest", "ten values from a GitHub webhook", 0.6, {
      cases: () =>
        inputs
          .webhookPayloads()
          .filter((payload) => payload.pull_request && payload.number)
          .map((input) => ({ input, expected: tenValues(input) })),
      faults: [["pull_request.head.sha", 1]],
    }),
    row("order", "parseIndented", "the order, indented", 0.65, { form: "indented" }),
    row("order", "parseNonAscii", "the order, with text that is not ASCII", 0.8, {
      cases: casesOf(() => inputs.withOtherScripts(inputs.order())),
    }),
    row("order", "parseLines", "", 1, {
      title: "`mapEach` of JSON Lines, against `readline`",
      call: "parseLines",
      form: "lines",
      cases: casesOf(() => Array.from({ length: 200 }, () => inputs.order(3)), 4),
      faults: [],
    }),
    unsuited("prose", "long prose with escapes", inputs.prose),
    unsuited("doubles", "doubles of 17 digits", inputs.doubles),
    unsuited("unknown", "an order that is typed as `unknown`", (id) => ({ id, data: inputs.order() })),
    unsuited("invalid", "", undefined, {
      title: "`tryParse` of orders that are all invalid",
      cases: () => inputs.generate(inputs.faultyOrder),
      reports: true,
    }),
  ];
}
