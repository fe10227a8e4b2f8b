import type { WebhookEvent } from "@octokit/webhooks-types";
import typia from "typia";

export const webhooks = typia.misc.createAssertClone<WebhookEvent>();
