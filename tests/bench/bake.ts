// Bakes designs, and compares each with its whole GLB as three.js draws them. The pictures go to out/bake.
//
//   deno task bench:bake [DESIGN.deco …]      by default, a vase of about a million triangles
import { basename } from "node:path";
import process from "node:process";
import { decode } from "fast-png";
import validator from "gltf-validator";
import { runDeno } from "../../lib/render/page/bundle.ts";
import { load, shapes } from "../../mod.ts";
import { withBrowser } from "../support/browser.ts";

const OUT = "out/bake";

async function cpuSeconds(job) {
  const before = process.cpuUsage();
  await job();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** The mean difference of two pictures, out of 255, over the pixels in which the first shows the model. */
function difference(first, second) {
  let sum = 0;
  let count = 0;
  for (let i = 0; i < first.data.length; i += first.channels) {
    if ([0, 1, 2].every((k) => first.data[i + k] === first.data[k])) continue;
    for (let k = 0; k < 3; k++) sum += Math.abs(first.data[i + k] - second.data[i + k]);
    count += 3;
  }
  return sum / count;
}

async function picturesOf(files) {
  const script = await runDeno(
    ["bundle", "-q", "--platform=browser", "--format=iife", "bake_page.ts"],
    import.meta.dirname,
  );
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url }) => {
      const file = files[url.split("/").at(-1)];
      return new Response(file ? Deno.readFileSync(file) : "", { headers: { "content-type": "text/html" } });
    },
  );
  const pictures = [];
  await withBrowser(async (browser) => {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.addr.port}/`);
    await page.addScriptTag({ content: script });
    for (const [i, file] of files.entries()) {
      const png = Uint8Array.fromBase64(await page.evaluate(`draw("${i}")`));
      await Deno.writeFile(file.replace(/glb$/, "png"), png);
      pictures.push(decode(png));
    }
  }).finally(() => server.shutdown());
  return pictures;
}

const rows = [];
for (const path of Deno.args.length ? Deno.args : [undefined]) {
  const design = path ? await load(path) : await shapes.vase({ triangles: 800_000 }).decorate({ seed: 3 });
  const name = basename(path ?? "vase", ".deco");
  const [whole, baked] = [`${OUT}/${name}.glb`, `${OUT}/${name}-baked.glb`];
  const plain = await cpuSeconds(() => design.save(whole));
  const baking = await cpuSeconds(() => design.save(baked, { bake: true }));
  const { issues } = await validator.validateBytes(await Deno.readFile(baked));
  rows.push({
    name,
    triangles: design.triangles,
    "CPU s": +baking.toFixed(1),
    "over whole": +(baking / plain).toFixed(1),
    "MB whole, baked": [whole, baked].map((file) => (Deno.statSync(file).size / 1e6).toFixed(1)).join(", "),
    "errors, warnings": `${issues.numErrors}, ${issues.numWarnings}`,
    difference: +difference(...await picturesOf([whole, baked])).toFixed(1),
  });
}
console.table(rows);
