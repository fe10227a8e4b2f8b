export { problemOf } from "./blame.js";
export { accept, InvalidRequest } from "./invalid-request.js";
export { problemDetails, type ProblemDetails, type ProblemError, type RequestPart } from "./problem-details.js";
