import { assert, assertEquals, assertGreater, assertLess, assertRejects } from "@std/assert";
import { join } from "node:path";
import { decode } from "fast-png";
import { dot, subtract } from "../../lib/base/vector.ts";
import { axesFrom } from "../../lib/render/still/vectors.ts";
import { turntable } from "../../lib/render/turntable.ts";
import { DecoSurfError, dist, macro, poisson, shapes, sweep } from "../../mod.ts";
import { NO_BROWSER, openTab, testNeeding, withBrowser } from "../support/browser.ts";
import { withFolder } from "../support/jupyter.ts";

const dots = macro({
  name: "dots",
  run: (design) => design.contour(dist(poisson(5)), { at: "8%" }).select("inside").paint("cobalt"),
});
const egg = shapes.egg({ triangles: 600 });

Deno.test("a turntable's cameras go evenly round the upright axis, and keep a long model whole and large", () => {
  const surface = { ...egg.transform({ turn: 70, axis: "+x", move: [5, 1, 2] }).toArrays(), up: [0, 0, 1] };
  const cameras = turntable([{ surface, overlays: [] }], { size: [100, 100] }, 12);
  let fullest = 0;
  cameras.forEach(({ position, target, up, fov }, k) => {
    const [right, above, back] = axesFrom(subtract(position, target), up);
    const next = cameras[(k + 1) % 12];
    assertLess(
      Math.abs(dot(right, axesFrom(subtract(next.position, next.target), next.up)[0]) - Math.sqrt(3) / 2),
      1e-9,
    );
    assertLess(Math.abs(position[2] - next.position[2]), 1e-9);
    for (let i = 0; i < surface.positions.length; i += 3) {
      const ray = subtract(surface.positions.subarray(i, i + 3), position);
      const slope = Math.max(Math.abs(dot(ray, right)), Math.abs(dot(ray, above))) / -dot(ray, back);
      fullest = Math.max(fullest, slope / Math.tan(fov * Math.PI / 360));
    }
  });
  assertGreater(fullest, 0.8);
  assertLess(fullest, 0.9);
});

Deno.test("a timelapse goes from the bare model to the design, through a macro's own steps", async () => {
  const design = egg.apply(dots());
  assertEquals(design.history.rows.length, 1);
  assertEquals(design.timelapse().toString(), "View(1 panel, 3 frames by step)");
  const { data, channels, width } = decode(await design.timelapse({ frames: 2, size: [80, 80] }).png());
  const blue = [0, 0];
  for (let i = 0; i < data.length; i += channels) blue[+(i / channels % width >= 80)] += data[i + 2] > data[i] + 40;
  assertEquals(blue[0], 0);
  assertGreater(blue[1], 20);
});

Deno.test("an animation that cannot be made is refused before it is drawn", async () => {
  await assertRejects(() => egg.view().save("a.gif", { frames: 1 }), DecoSurfError, "frames must be");
  await assertRejects(() => egg.view().save("a.png", { frames: 9 }), DecoSurfError, 'no option "frames"');
  await assertRejects(() => egg.view().save("a.gif", { size: [9000, 9000] }), DecoSurfError, "limit");
  await assertRejects(() => sweep([1, 2], () => egg).save("a.gif", { frames: 9 }), DecoSurfError, "turntable");
});

/** Runs in the browser: each frame's time in milliseconds, and its middle and corner pixels. */
async function framesOf([base64, type]) {
  const decoder = new ImageDecoder({ data: Uint8Array.fromBase64(base64), type });
  await decoder.tracks.ready;
  await decoder.completed;
  const frames = [];
  for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
    const { image } = await decoder.decode({ frameIndex });
    const context = new OffscreenCanvas(image.displayWidth, image.displayHeight).getContext("2d");
    context.drawImage(image, 0, 0);
    const at = (x, y) => [...context.getImageData(x, y, 1, 1).data];
    frames.push({ time: image.duration / 1000, middle: at(40, 30), corner: at(0, 0) });
  }
  return frames;
}

testNeeding(
  NO_BROWSER,
  "a browser plays a sweep's and a turntable's GIF and animated PNG",
  () =>
    withFolder((folder) =>
      withBrowser(async (browser) => {
        const { page } = await openTab(browser);
        await Deno.writeTextFile(join(folder, "page.html"), "");
        await page.goto(`file://${join(folder, "page.html")}`);
        const played = async (view, name, options) => {
          await view.save(join(folder, name), { size: [80, 60], ...options });
          const type = name.endsWith("gif") ? "image/gif" : "image/png";
          return page.evaluate(framesOf, [(await Deno.readFile(join(folder, name))).toBase64(), type]);
        };
        const colors = sweep(["red", "lime", "blue"], (color) => egg.paint({ color, roughness: 1 }));
        for (const name of ["a.gif", "a.apng"]) {
          const frames = await played(colors, name, { seconds: 1.5 });
          assertEquals(frames.map(({ time }) => time), [500, 500, 1500]);
          frames.forEach(({ middle, corner }, k) => {
            assert(middle[k] > 140 && middle[(k + 1) % 3] < 70, `${name}, frame ${k}: ${middle}`);
            assertEquals(corner, [0xe4, 0xe2, 0xde, 255]);
          });
          const turns = await played(egg.view({ background: "transparent" }), name, { frames: 4, seconds: 1 });
          assertEquals(
            turns.map(({ time, middle, corner }) => [time, middle[3], corner[3]]),
            Array(4).fill([250, 255, 0]),
          );
        }
      })
    ),
);
