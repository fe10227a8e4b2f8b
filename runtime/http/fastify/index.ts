export { serializerCompiler, validatorCompiler, type TypemoldTypeProvider } from "./compilers.js";
export { errorHandler } from "./errors.js";
export { useTypemold } from "./routes.js";
export { swaggerTransform } from "./swagger.js";
