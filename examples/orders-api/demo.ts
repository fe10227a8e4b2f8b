import swaggerUi from "@fastify/swagger-ui";
import { createApi } from "./server.js";

const app = await createApi();
await app.register(swaggerUi, { routePrefix: "/docs" });

if (process.argv.includes("--serve")) {
  console.log(`${await app.listen({ host: "127.0.0.1", port: 0 })}/docs`);
} else {
  const order = { email: "ada@example.org", due: "2030-01-01", payment: { method: "card", token: "tok_1" } };
  for (const count of [2, 0]) {
    const answer = await app.inject({
      method: "PUT",
      url: "/orders/7",
      body: { ...order, lines: [{ sku: "TEA-042", count }] },
    });
    console.log(answer.statusCode, answer.body);
  }
}
