// Operations on a million triangles, in the editor's page and in Deno, and the longest task of the page's main thread.
// Usage: deno task bench:editor [TRIANGLES]
import { dist, point, poisson, shapes } from "../../mod.ts";
import { withBrowser } from "../support/browser.ts";
import { withFolder } from "../support/jupyter.ts";
import { Driver } from "./driver.ts";

const triangles = Number(Deno.args[0] ?? 1e6), ROUNDS = 3, top = point({ furthest: "+y" });

/** Each operation as a script has it, and as the editor is set up for it and then told to do it. */
const OPERATIONS = {
  contour: {
    script: (design) => design.contour(dist(top), { count: 6 }),
    prepare: (editor: Driver) => editor.keys("c"),
    key: "Enter",
  },
  // Its preview is the operation itself, which Enter then only keeps.
  voronoi: {
    script: (design) => design.voronoi(poisson({ count: 30, relax: 4 })),
    prepare: async () => {},
    key: "o",
  },
};

/** Notes every long task, and the time from each request until the page has its answer, triangles included. */
function instrument() {
  globalThis.longest = 0;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) globalThis.longest = Math.max(globalThis.longest, duration);
  }).observe({ type: "longtask" });
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message) {
    const started = performance.now(), done = new AbortController();
    this.addEventListener("message", ({ data }) => {
      if ("progress" in data) return;
      done.abort();
      if (data.picture) globalThis.took = performance.now() - started;
    }, { signal: done.signal });
    postMessage.call(this, message);
  };
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

// With no flags, Chromium composes the page on its GPU, as it does for users.
await withFolder((folder) =>
  withBrowser(async (browser) => {
    const egg = shapes.egg({ triangles }), editor = await Driver.open(browser, folder, egg), rows = {}, selecting = [];
    await editor.page.evaluate(instrument);
    for (const [name, { script, prepare, key }] of Object.entries(OPERATIONS)) {
      const deno = [], page = [];
      for (let round = 0; round < ROUNDS; round++) {
        // Reading it takes the last round back, outside the timing.
        egg.triangles;
        const started = performance.now();
        script(egg);
        deno.push(performance.now() - started);
        // Selecting anew keeps the worker from answering with the last round's result.
        await editor.press("Root");
        selecting.push(await editor.page.evaluate("took"));
        await prepare(editor);
        await editor.keys(key);
        page.push(await editor.page.evaluate("took"));
        if (key !== "Enter") await editor.keys("Enter");
        await editor.keys("Control+z");
      }
      const [inDeno, inPage] = [median(deno), median(page)];
      rows[name] = {
        "Deno, ms": Math.round(inDeno),
        "page, ms": Math.round(inPage),
        ratio: +(inPage / inDeno).toFixed(2),
      };
    }
    console.log(`${egg.triangles} triangles, median of ${ROUNDS}`);
    console.table(rows);
    console.log(`a change of selection, as the least that a request costs: ${Math.round(median(selecting))} ms`);
    const longest = await editor.page.evaluate("longest");
    console.log(`longest task on the main thread after loading: ${longest ? `${longest} ms` : "under 50 ms"}`);
  }, [])
);
