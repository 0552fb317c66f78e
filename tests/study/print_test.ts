// Charts and tables as a paper takes them.
import { assert, assertEquals, assertGreater, assertMatch, assertRejects, assertStringIncludes } from "@std/assert";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { decode } from "fast-png";
import { DOMParser } from "linkedom";
import { Table } from "../../lib/study/report/table.ts";
import { DecoSurfError, shapes, study } from "../../mod.ts";
import { testNeeding } from "../support/browser.ts";
import { withFolder } from "../support/jupyter.ts";

const NAME = "torus <b> & $x$";
// An accent as macOS spells it, a terminal's escape, and half an emoji.
const ODD = "cafe\u0301--\x1b\ud83d";
const meshes = { egg: shapes.egg({ triangles: 200 }), [NAME]: shapes.torus({ triangles: 200 }) };
const result = await study.compare(meshes, { solvers: ["graph", "heat", "exact"], sources: 2 });

Deno.test("a chart's SVG numbers each mark by its mesh, has the key as text, and follows changes to the figure", async () => {
  const [chart] = result.charts;
  chart.figure.layout.title.text = "Mine";
  const document = new DOMParser().parseFromString(await chart.svg({ size: [500, 300] }), "image/svg+xml");
  const texts = (selector) => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent);
  assertEquals(document.documentElement.getAttribute("viewBox"), "0 0 500 300");
  assertEquals(texts(".scatterlayer .textpoint"), ["1", "2", "1", "2"]);
  assertEquals(texts(".annotation-text").map((text) => text.replaceAll("\u200b", "")), [
    `1 egg\u20032 ${NAME}`,
  ]);
  assertEquals(texts(".gtitle"), ["Mine"]);
});

Deno.test("in a chart as narrow as a column, the plot keeps three quarters of the width", async () => {
  const document = new DOMParser().parseFromString(await result.charts[0].svg({ size: [440, 400] }), "image/svg+xml");
  assertGreater(Number(document.querySelector(".plotclip rect").getAttribute("width")), 330);
});

Deno.test("a chart's PNG has the size asked, the solvers' colours and its lettering, clear of the edge", async () => {
  const { width, height, data, channels } = decode(await result.charts[0].png({ size: [1001, 613] }));
  assertEquals([width, height], [1001, 613]);
  const count = (test) => {
    let sum = 0;
    for (let i = 0; i < width * height; i++) sum += test(data.subarray(channels * i), i % width, i / width);
    return sum;
  };
  assertGreater(count(([red, green, blue]) => red > 200 && green > 80 && green < 125 && blue < 40), 200);
  assertGreater(count(([red], x, y) => red < 90 && x < 200 && y < 45), 50);
  assertEquals(count(([red], x, y) => red < 200 && (x > width - 3 || y > height - 2)), 0);
  await assertRejects(() => result.charts[0].png({ size: [20, 20] }), DecoSurfError, "100 to");
});

Deno.test("a name with characters that XML cannot hold still gives a picture", async () => {
  const { charts: [chart] } = await study.compare({ ...meshes, [ODD]: meshes.egg }, { solvers: ["graph"], sources: 1 });
  assertStringIncludes(await chart.svg(), "cafe\u0301--");
  assertEquals(decode(await chart.png({ size: [300, 200] })).width, 300);
});

Deno.test("a chart's page carries the licences of Plotly and of what is in it", async () => {
  const [, notices] = (await result.charts[0].html()).match(/id="licences">([^]*?)<\/script>/);
  for (const words of ["Plotly", "Permission is hereby granted", "Mike Bostock", "Redistribution", "polybooljs"]) {
    assertStringIncludes(notices, words);
  }
});

const NO_LATEX = spawnSync("pdflatex", ["--version"]).error && "pdflatex is not on PATH";

testNeeding(
  NO_LATEX,
  "LaTeX tables and a chart's PDF fit an article in one column and in two, and no cell is lost",
  () =>
    withFolder(async (folder) => {
      const [main, beside] = result.tables;
      const large = { triangles: 7_200_000, build: 12_345, solve: 23_456, update: 3_456, solver: "virtual-source" };
      const rows = Array.from(
        { length: 90 },
        (_, i) => ({ ...main.rows[0], ...large, mesh: `scan_${i / 7 | 0}`, timed: 900 + i }),
      );
      const names = rows.slice(0, 30).map((row, i) => ({ ...row, mesh: `${"WIDE_name".repeat(6)}${i}` }));
      const tables = [
        main,
        beside,
        new Table(ODD, main.columns, [{ ...main.rows[0], mesh: ODD }], []),
        result.rowTable(),
        ...[rows, names].map((own) => new Table("Long", main.columns, own, main.notes)),
      ];
      for (const { timed } of rows) assertStringIncludes(tables[4].latex(), `${timed} & 2 & 12,345 &`);
      await result.charts[0].save(join(folder, "chart.pdf"), { size: [288, 300] });
      const chart = "\\setbox0\\hbox{\\pdfximage{chart.pdf}\\pdfrefximage\\pdflastximage}\\typeout{[\\the\\wd0]}\\box0";
      const body = [...tables.map((table) => table.latex()), chart].join("\\clearpage\n");
      for (const columns of ["onecolumn", "twocolumn"]) {
        const source = `\\documentclass[${columns}]{article}\\begin{document}\n${body}\\end{document}`;
        await Deno.writeTextFile(join(folder, "paper.tex"), source);
        const { success, stdout } = await new Deno.Command("pdflatex", {
          args: ["-halt-on-error", "paper.tex"],
          cwd: folder,
        }).output();
        const log = new TextDecoder().decode(stdout);
        assert(success, log);
        // 288 pixels are three inches, of 72.27 points each.
        assertMatch(log, /\[216\.8\d*pt\]/);
        assertEquals(log.match(/.*(Overfull|too large).*/g), null);
      }
    }),
);
