import tseslint from "typescript-eslint";

const rule = tseslint.plugin.rules["no-unused-vars"];

/** `no-unused-vars`, for code that typemold compiles. There `Check<typeof isEven>` is a use of the value. */
export default {
  ...rule,
  create(context) {
    const report = (problem) => problem.messageId !== "usedOnlyAsType" && context.report(problem);
    return rule.create(Object.create(context, { report: { value: report } }));
  },
};
