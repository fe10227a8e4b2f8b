import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { example, open } from "./support/browser.js";
import { REPOSITORY } from "./support/places.js";
import { outputOf, type TestProject } from "./support/project.js";

async function buildAndOpen(project: TestProject) {
  expect(await outputOf(project.typemold("check"))).not.toContain("warning");
  await outputOf(project.node(project.tool("vite/bin/vite.js"), "build"));
  const opened = await open(project, "preview");
  const submit = async (form: string, values: Record<string, string>) => {
    for (const [name, text] of Object.entries(values)) await opened.page.locator(`${form} [name=${name}]`).fill(text);
    await opened.page.locator(`${form} button`).click();
  };
  return { ...opened, submit };
}

test("the React example shows each issue at its field, and submits real values", async () => {
  const { page, errors, texts, submit } = await buildAndOpen(example("react-form"));
  const issues = texts("[role=alert]");

  await submit("form", { name: "Ada", email: "ada", guests: "9", password: "short" });
  await expect
    .poll(issues)
    .toEqual([
      "That name is taken",
      "Enter an address such as you@example.org",
      "Pick the day that you arrive",
      "You can bring 4 at most",
      "Use 8 characters or more",
      "",
      "Choose at least one",
    ]);

  for (const topic of ["compilers", "design"]) await page.locator(`[value=${topic}]`).click();
  const right = {
    name: "Grace",
    email: "grace@example.org",
    arrival: "2030-06-30",
    guests: "2",
    password: "long enough",
  };
  await submit("form", right);
  await expect.poll(issues).toEqual(["", "", "", "", "", "The passwords differ", ""]);

  await submit("form", { again: right.password });
  await expect
    .poll(texts("[role=status] p"))
    .toEqual(["We expect a party of 3 on Sunday, June 30, 2030, for compilers and design."]);
  expect(errors).toEqual([]);
});

const LIBRARIES = ["hook-form", "tanstack-form"];

const BOTH_FORMS = `
import { useState } from "react";
import { createRoot } from "react-dom/client";
import { SignupForm as HookForm } from "./hook-form.js";
import { SignupForm as TanStackForm } from "./tanstack-form.js";

function Trial({ id, Form }: { id: string; Form: typeof HookForm }) {
  const [saved, save] = useState("");
  return <div id={id}><Form save={({ born }) => save(born.toISOString())} /><output>{saved}</output></div>;
}

createRoot(document.querySelector("main")!).render(
  <><Trial id="hook-form" Form={HookForm} /><Trial id="tanstack-form" Form={TanStackForm} /></>,
);
`;

test("the guide's forms, in react-hook-form and TanStack Form, do the same", async () => {
  const guide = readFileSync(join(REPOSITORY, "docs/guides/forms.md"), "utf8");
  const files = Array.from(guide.matchAll(/^```tsx?\n\/\/ ([\w-]+\.tsx?)\n(.*?)^```$/gms), ([, name, code]) => [
    `src/${name}`,
    code,
  ]);
  const project = example("react-form");
  project.write({ ...Object.fromEntries(files), "src/main.tsx": BOTH_FORMS, "src/signup-form.tsx": "" });
  const { errors, texts, submit } = await buildAndOpen(project);

  for (const form of LIBRARIES.map((id) => `#${id}`)) {
    const issues = texts(`${form} [role=alert]`);
    await submit(form, { password: "short" });
    await expect.poll(issues).toEqual(["Pick your date of birth", "Use 8 characters or more", ""]);
    await submit(form, { born: "1990-12-10", password: "long enough" });
    await expect.poll(issues).toEqual(["", "", "The passwords differ"]);
    expect(await texts(`${form} output`)()).toEqual([""]);
    await submit(form, { again: "long enough" });
    await expect.poll(texts(`${form} output`)).toEqual(["1990-12-10T00:00:00.000Z"]);
  }
  expect(errors).toEqual([]);
});
