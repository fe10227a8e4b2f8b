import { createServer, type IncomingMessage, type Server } from "node:http";
import {
  map,
  MappingError,
  type Default,
  type Format,
  type Int,
  type Max,
  type Min,
  type MinLength,
  type Pattern,
} from "typemold";
import { formatIssues, issuesByPath } from "typemold/messages";
import { readBody } from "../request-body.js";
import { escapeHtml, formPage, page } from "./page.js";

interface Booking {
  name: string & MinLength<2>;
  email: string & Format<"email">;
  address: { zip: string & Pattern<"^\\d{4,5}$"> };
  seats: Default<Int & Min<1> & Max<8>, 1>;
}

const MAX_FORM_BYTES = 16 * 1024;

async function answer(request: IncomingMessage): Promise<[status: number, html: string]> {
  if (request.method !== "POST") return [200, formPage(new URLSearchParams(), {})];
  const body = await readBody(request, MAX_FORM_BYTES);
  if (!body) return [413, page("<p>The form is too large.</p>")];
  const typed = new URLSearchParams(body.toString());
  try {
    const { name, seats } = map<Booking>(typed, { coerce: "form" });
    return [200, page(`<p>Seats booked for ${escapeHtml(name)}: ${seats}</p>`)];
  } catch (error) {
    if (!(error instanceof MappingError)) throw error;
    const issues = formatIssues(error.issues, { locale: request.headers["accept-language"] });
    return [400, formPage(typed, issuesByPath(issues))];
  }
}

export function createFormServer(): Server {
  return createServer((request, response) => {
    answer(request).then(
      ([status, html]) => response.writeHead(status, { "content-type": "text/html; charset=utf-8" }).end(html),
      () => response.writeHead(500).end(),
    );
  });
}
