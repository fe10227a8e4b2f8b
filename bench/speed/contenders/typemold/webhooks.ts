import type { WebhookEvent } from "@octokit/webhooks-types";
import { map, tryMap } from "typemold";

export const webhooks = (input: unknown) => map<WebhookEvent>(input);
export const fits = (input: unknown) => tryMap<WebhookEvent>(input).ok;
