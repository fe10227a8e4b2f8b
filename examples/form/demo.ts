// With --serve it stays up for a browser: npm start -- form --serve
import { listen } from "../loopback.js";
import { createFormServer } from "./server.js";

const server = createFormServer();
const address = await listen(server);

if (process.argv.includes("--serve")) console.log(`Open ${address}`);
else {
  const body = new URLSearchParams({ name: "A", email: '"><script>', "address.zip": "0150", seats: "12" });
  const response = await fetch(address, { method: "POST", body, headers: { "accept-language": "de-CH, en;q=0.5" } });
  console.log(await response.text());
  server.close();
}
