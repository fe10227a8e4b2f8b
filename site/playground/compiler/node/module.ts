// What the compile step uses of node:module. A browser has no built-in modules, and no Plug'n'Play.
export const isBuiltin = () => false;

export default {};
