import * as formats from "../../runtime/values/formats.js";
import { identifier, js } from "../emit/code/code.js";
import { truthy } from "../emit/code/conditions.js";
import { unfit, type Constraint } from "./constraint.js";

/** Each format, with the runtime's function that tests for it, and its name in JSON Schema or else its pattern. */
export const FORMATS = {
  email: ["isEmail", "email"],
  url: ["isUrl", "uri"],
  uuid: ["isUuid", "uuid"],
  date: ["isDate", "date"],
  time: ["isTime", "time"],
  "date-time": ["isDateTime", "date-time"],
  ipv4: ["isIpv4", "ipv4"],
  ipv6: ["isIpv6", "ipv6"],
  hostname: ["isHostname", "hostname"],
  timezone: ["isTimezone", undefined],
  "http-url": ["isHttpUrl", formats.HTTP_URL],
  "local-time": ["isLocalTime", formats.LOCAL_TIME],
  "local-date-time": ["isLocalDateTime", formats.LOCAL_DATE_TIME],
  duration: ["isDuration", formats.DURATION],
} as const;

export interface FormatRule {
  readonly kind: "format";
  readonly format: keyof typeof FORMATS;
}

export const format: Constraint<FormatRule> = {
  reads: {
    Format({ subject, argument }) {
      if (subject !== "string") return { appliesTo: "a string" };
      const name = argument(0) as FormatRule["format"];
      if (Object.hasOwn(FORMATS, name)) return [{ kind: "format", format: name }];
      return { reason: "is not a format", expected: `one of ${Object.keys(FORMATS).join(", ")}` };
    },
  },
  simplify: (rules) => rules,
  expected: (rule) => rule.format,
  holds: (rule, data) => formats[FORMATS[rule.format][0]](data as string),
  test: (rule, value) => truthy(js`mold.${identifier(FORMATS[rule.format][0])}(${value})`),
  faults: (rule, value, expected) => unfit("invalid_format", expected, value, { format: rule.format }),
  keywords(rule) {
    const [, stated] = FORMATS[rule.format];
    return stated instanceof RegExp ? { pattern: stated.source } : { format: stated };
  },
  sample: (rule) => ({ formats: [rule.format] }),
};
