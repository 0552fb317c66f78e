import { assert, assertAlmostEquals, assertEquals, assertLess, assertMatch, assertThrows } from "@std/assert";
import { encode } from "fast-png";
import jpeg from "jpeg-js";
import * as d from "../../../mod.ts";
import { decodePicture } from "../../../lib/drawing/pictures/decode.ts";
import { fingerprint } from "../../support/random_steps.ts";
import * as m from "../measures.ts";

function pixels(width, height, colorAt) {
  const data = Uint8Array.from(
    m.range(width * height).flatMap((i) => colorAt(i % width + 0.5, Math.floor(i / width) + 0.5)),
  );
  return { width, height, data };
}

/** A white disc on black in the upper left of a picture of 2 by 1. Its radius is a tenth of the width. */
const disc = pixels(160, 80, (x, y) => {
  const grey = 255 * Math.min(Math.max(16.5 - Math.hypot(x - 40, y - 24), 0), 1);
  return [grey, grey, grey, 255];
});
const png = encode(disc);
const jpg = new Uint8Array(jpeg.encode(disc, 95).data);
const plane = () => d.shapes.plane({ triangles: 32 });
const bright = (design, field) => m.sound(design.contour(field, { at: 0.5 })).select("outside").selection;

Deno.test("a picture's contour is where, and as large as, its pixels say", () => {
  for (const file of [png, jpg]) {
    const spots = bright(plane(), d.picture(file, { at: [0.1, 0, 0], size: 1, detail: 80 }));
    assertEquals(spots.length, 1);
    m.assertAt(spots[0].centroid, [-0.15, 0.1, 0], 0.002);
    m.assertClose(spots[0].area, Math.PI * 0.01, 0.02);
  }
});

Deno.test("a picture goes along a line and over a ring", () => {
  const tube = d.shapes.cylinder({ triangles: 500 });
  assertEquals(bright(tube, d.picture(png, { along: d.boundary(0), count: 5, detail: 24 })).length, 5);
  assertEquals(bright(tube, d.picture(png, { across: "region", rows: 2, columns: 3, detail: 24 })).length, 6);
});

Deno.test("a picture refines only where it has detail, and is raised by its lightness", () => {
  const raised = plane().displace({ height: d.picture(png, { at: [0, 0, 0], size: 0.5, detail: 80 }).times("1%") });
  const vertices = m.verticesOf(raised);
  m.assertClose(m.most(vertices.map(([, , z]) => z)), 0.01 * raised.diagonal, 0.01);
  assertEquals(vertices.filter(([x, y, z]) => Math.hypot(x + 0.125, y - 0.05) > 0.09 && z > 1e-6), []);
  assertLess(vertices.filter(([x, y]) => Math.hypot(x, y) > 0.5).length, vertices.length / 10);
});

Deno.test("as a paint it shows its colours, and the old one where it is clear", async () => {
  const flag = encode(pixels(30, 10, (x) => x < 10 ? [255, 0, 0, 255] : x < 20 ? [0, 255, 0, 0] : [0, 0, 255, 255]));
  const design = plane().paint("white").paint(d.picture(flag, { at: [0, 0, 0], size: 1.5, detail: 40 }));
  const { colors, corners } = design.toArrays();
  const vertices = m.verticesOf(design);
  const colorNear = (position) => {
    const gaps = [...corners].map((v) => m.gap(vertices[v], position));
    const h = gaps.indexOf(m.least(gaps));
    return [...colors.subarray(3 * h, 3 * h + 3)];
  };
  for (const [x, y, color] of [[-0.5, 0, [1, 0, 0]], [0, 0, [1, 1, 1]], [0.5, 0, [0, 0, 1]], [0.5, 0.8, [1, 1, 1]]]) {
    m.assertAt(colorNear([x, y, 0]), color, 0.01);
  }
  assertEquals(design.recipe.steps.at(-1), "paint(picture(…))");
  const path = await Deno.makeTempFile({ suffix: ".deco" });
  await design.save(path);
  const loaded = await d.load(path);
  await Deno.remove(path);
  assertEquals(fingerprint(await plane().replay(loaded.recipe, { strict: true })), fingerprint(design));
});

Deno.test("grey, deep, packed and indexed PNG files are read, and a JPEG is turned as its camera says", () => {
  const row = (image, channel = 0) => {
    const { width, at } = decodePicture(encode({ width: 4, height: 1, channels: 1, ...image }));
    return m.range(width).map((x) => Math.round(3 * at(x, 0, channel)));
  };
  assertEquals(row({ depth: 16, data: Uint16Array.of(0, 21845, 43690, 65535) }), [0, 1, 2, 3]);
  assertEquals(row({ depth: 2, data: Uint8Array.of(0b11100100) }), [3, 2, 1, 0]);
  assertEquals(row({ channels: 2, data: Uint8Array.of(9, 0, 9, 85, 9, 255, 9, 170) }, 3), [0, 1, 3, 2]);
  assertEquals(row({ palette: [[0, 85, 0], [0, 255, 0]], data: Uint8Array.of(1, 0, 0, 1) }, 1), [3, 1, 1, 3]);
  // Where the disc's middle is to be seen, by Exif's definition of each orientation.
  const places = {
    1: [40, 24],
    2: [120, 24],
    3: [120, 56],
    4: [40, 56],
    5: [24, 40],
    6: [56, 40],
    7: [56, 120],
    8: [24, 120],
  };
  for (const [orientation, [x, y]] of Object.entries(places)) {
    const exif = [
      69,
      120,
      105,
      102,
      0,
      0,
      77,
      77,
      0,
      42,
      0,
      0,
      0,
      8,
      0,
      1,
      1,
      18,
      0,
      3,
      0,
      0,
      0,
      1,
      0,
      +orientation,
      0,
      0,
      0,
      0,
      0,
      0,
    ];
    const { width, at } = decodePicture(
      Uint8Array.from([255, 216, 255, 225, 0, exif.length + 2, ...exif, ...jpg.subarray(2)]),
    );
    assertEquals(width, +orientation < 5 ? 160 : 80);
    assertAlmostEquals(at(x, y, 0), 1, 0.05);
  }
});

Deno.test("a file that is damaged, too large or of another kind is refused, and a picture that does not fit warns", () => {
  const refused = (file, message) =>
    assertMatch(assertThrows(() => d.picture(file, { at: d.centre() }), d.DecoSurfError).message, message);
  const resized = (width, height) => {
    const bytes = png.slice();
    new DataView(bytes.buffer).setUint32(16, width);
    new DataView(bytes.buffer).setUint32(20, height);
    return bytes;
  };
  refused("photo.jpg", /the bytes of a PNG or JPEG file/);
  refused(new TextEncoder().encode("<svg/>"), /neither a PNG nor a JPEG/);
  refused(png.subarray(0, 100), /could not be read/);
  refused(jpg.subarray(0, 300), /could not be read/);
  refused(resized(60_000, 60_000), /60000 by 60000 pixels/);
  refused(resized(1, 1), /more data than pixels/);
  refused(new Uint8Array(21e6), /the limit is 20 MB/);
  const ball = d.shapes.sphere({ triangles: 500 });
  assert(
    m.quietly(() => ball.paint(d.picture(png, { at: [0, 0, 1], size: 8, detail: 20 }))).note.includes("too curved"),
  );
});
