import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { formatNumber, Table } from "../../lib/study/report/table.ts";
import { DecoSurfError, shapes, study } from "../../mod.ts";

const NAME = 'a_b|<i>"50%",\n$x$ & \\',
  columns = [{ key: "mesh", title: "mesh" }, { key: "error", title: "error (%)", digits: 2 }];
const table = new Table("Title", columns, [{ mesh: NAME, error: 1.23456 }, { mesh: "=1+1", error: null }], [
  "Note #1.",
]);

Deno.test("numbers are rounded to their digits, and nothing before the point is lost", () => {
  const shown = [0, 0.012345, 1.96, 9.96, 1234567, 3e-9, Infinity].map((value) => formatNumber(value, 2));
  assertEquals(shown, ["0", "0.012", "2.0", "10", "1,234,567", "3e-9", "Infinity"]);
});

Deno.test("CSV is unrounded, quotes names and keeps them from being formulas", () => {
  assertEquals(table.csv(), `mesh,error (%),notes\n"a_b|<i>""50%"",\n$x$ & \\",1.23456,Title | Note #1.\n'=1+1,,\n`);
});

Deno.test("Markdown, LaTeX and HTML show a name as it is", () => {
  assertStringIncludes(table.markdown(), String.raw`| a\_b\|\<i\>"50%", \$x\$ \& \\ |       1.2 |`);
  const latex = String.raw`a\_b\textbar{}\textless{}i\textgreater{}"50\%", \$x\$ \& \textbackslash{} &`;
  for (const part of [latex, "{@{}lr@{}}", String.raw`error (\%) \\`, String.raw`\caption{Title. Note \#1.}`]) {
    assertStringIncludes(table.latex(), part);
  }
  const { document } = parseHTML(`<html><body>${table.html()}</body></html>`);
  assertEquals([...document.querySelectorAll("td")].map((cell) => cell.textContent), [NAME, "1.2", "=1+1", "–"]);
});

Deno.test("a formula after a tab stays text in CSV, and two hyphens stay two in LaTeX", () => {
  const odd = new Table("Title", columns, [{ mesh: "\t=a--b", error: 1 }], []);
  assertStringIncludes(odd.csv(), "\n'\t=a--b,");
  assertStringIncludes(odd.latex(), "=a-{}-b");
});

Deno.test("a study is saved by extension, and its rows are a table too", async () => {
  const folder = await Deno.makeTempDir(),
    result = await study.compare(shapes.egg({ triangles: 200 }), { solvers: ["edges"], sources: 3 });
  const saved = async (what, name) => {
    await what.save(join(folder, name));
    return Deno.readTextFile(join(folder, name));
  };
  try {
    assertEquals(await saved(result, "a.csv"), result.tables[0].csv());
    assertStringIncludes(await saved(result, "a.tex"), result.tables[1].latex());
    assertStringIncludes(await saved(result, "a.md"), result.tables[1].markdown());
    assertEquals(JSON.parse(await saved(result, "a.json")).rows, result.rows);
    const lines = (await saved(result.rowTable(), "rows.csv")).trim().split("\n").map((line) => line.split(","));
    assertEquals(lines.map((cells) => cells[3]), ["source", ...result.rows.map(({ source }) => String(source))]);
    await assertRejects(() => result.save(join(folder, "a.docx")), DecoSurfError, ".html, .md, .tex, .csv, .json");
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
