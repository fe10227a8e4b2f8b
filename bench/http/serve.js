// One server in a process of its own. It tells its parent the port, and then its CPU time whenever it is asked.
import { SERVERS } from "./servers.js";

const server = await SERVERS[Number(process.argv[2])].start();
// The client keeps its connections while the other servers have their turns.
server.keepAliveTimeout = 0;
process.on("disconnect", () => process.exit());
process.on("message", () => process.send(process.cpuUsage()));
process.send(server.address().port);
