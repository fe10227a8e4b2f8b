// typia builds no class instances, so it has no `classes`.
import typia, { type SnakeCase, type tags } from "typia";
import type { ShopEvent } from "../../../types/events.js";
import type { Order } from "../../../types/order.js";
import type { PullRequestEvent } from "../../../types/pull-request.js";
import type { Small } from "../../../types/small.js";
import type { Tree } from "../../../types/tree.js";

interface Account {
  id: string & tags.Format<"uuid">;
  email: string & tags.Format<"email">;
  address: string & tags.Format<"ipv4">;
  created: string & tags.Format<"date-time">;
  handle: string & tags.Pattern<"^[a-z0-9_]+$">;
  name: string & tags.MinLength<1> & tags.MaxLength<80>;
  age: number & tags.Type<"int32"> & tags.Minimum<18> & tags.Maximum<150>;
  rating: number & tags.Minimum<0> & tags.Maximum<5>;
  tags: (string & tags.MinLength<1>)[] & tags.MaxItems<8>;
}

const assertExactlySmall = typia.createAssertEquals<Small>();
const cloneSmall = typia.misc.createClone<Small>();

export const small = typia.misc.createAssertClone<Small>();
export const smallStrict = (input: unknown) => cloneSmall(assertExactlySmall(input));
export const smallIs = typia.createIs<Small>();
export const order = typia.misc.createAssertClone<Order>();
export const events = typia.misc.createAssertClone<ShopEvent[]>();
export const tree = typia.misc.createAssertClone<Tree>();
export const orderFaults = typia.misc.createValidateClone<Order>();
export const constraints = typia.misc.createAssertClone<Account>();
export const snakeCase = typia.notations.createAssertCamel<SnakeCase<Order>>();
export const stringifyOrder = typia.json.createStringify<Order>();
export const stringifyEvents = typia.json.createStringify<ShopEvent[]>();
export const pullRequest = typia.misc.createAssertClone<PullRequestEvent>();
