import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { PROJECT } from "../../lib/tasks/jupyter.ts";
import { publicDeclarations } from "../../lib/tasks/reference/declarations.ts";
import { referenceOf } from "../../lib/tasks/reference/page.ts";
import * as d from "../../mod.ts";

const declarations = publicDeclarations();
const members = declarations.flatMap(({ members }) => members);
const page = Deno.readTextFileSync(join(PROJECT, "docs/reference.md"));

Deno.test("the reference is current: `deno task reference` makes it anew", () => {
  assertEquals(page, referenceOf(declarations));
});

Deno.test("all that a program can call has a heading in the reference, and every link there leads to one", () => {
  const headings = [...page.matchAll(/^#+ (.*)$/gm)].map(([, heading]) => heading);
  const design = d.shapes.disc({ triangles: 20 });
  const methodsOf = (name, prototype) =>
    Object.entries(Object.getOwnPropertyDescriptors(prototype))
      .filter(([key, { value }]) => typeof value === "function" && key !== "constructor").map(([key]) =>
        `${name}.${key}`
      );
  const called = [
    ...Object.keys(d).filter((name) => /^[a-z]/.test(name) && typeof d[name] === "function"),
    ...Object.keys(d.study).filter((name) => /^[a-z]/.test(name)).map((name) => `study.${name}`),
    ...methodsOf("Design", d.Design.prototype),
    ...methodsOf("Design", Object.getPrototypeOf(d.Design.prototype)),
    ...methodsOf("View", Object.getPrototypeOf(design.view())),
    ...methodsOf("Field", Object.getPrototypeOf(d.noise())),
  ];
  assertEquals(called.filter((name) => !headings.includes(`${name}()`)), []);
  const anchors = headings.map((heading) => heading.toLowerCase().replace(/[().,]/g, "").replaceAll(" ", "-"));
  assertEquals(
    [...page.matchAll(/\]\(#(.*?)\)/g)].map(([, anchor]) => anchor).filter((to) => !anchors.includes(to)),
    [],
  );
});

Deno.test("every export and member says what it is, and every function and method has an example", () => {
  const all = [...declarations, ...members];
  assertEquals(all.filter(({ doc }) => !doc).map(({ name }) => name), []);
  const bare = all.filter(({ isValue, doc, examples }) => isValue && !doc.includes("```") && examples.length === 0);
  assertEquals(bare.map(({ name }) => name), []);
});
