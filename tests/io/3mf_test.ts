import { assertAlmostEquals, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { boundingBox } from "../../lib/base/vector.ts";
import { readSource } from "../../lib/files/source.ts";
import { writeMesh } from "../../lib/io/write.ts";
import { corpusTest } from "../support/corpus.ts";
import {
  cube,
  facesByName,
  measures,
  meshXml,
  modelXml,
  range,
  read,
  threeMf,
  together,
  torus,
  triples,
} from "./samples.ts";
import { assertRefused } from "./soundness.ts";
import { twoTone } from "./surfaces.ts";

const BOX = `<object id="1" name="box">${meshXml(cube())}</object>`;
const single = (xml: string | Uint8Array) => threeMf({ "3D/3dmodel.model": xml });
const assembly = (id: number, components: string, name = "") =>
  `<object id="${id}" name="${name}"><components>${components}</components></object>`;

Deno.test("a 3MF that we wrote comes back with every digit, in millimetres", async () => {
  const mesh = torus(60, 90);
  const soupOf = ({ positions, corners }) =>
    triples(corners).map((face) => face.map((v) => positions[3 * v]).join()).sort();
  for (const [units, size] of Object.entries({ mm: 1, um: 0.001, cm: 10, m: 1000, in: 25.4, ft: 304.8 })) {
    const given = units === "mm" ? mesh : cube();
    const { bytes } = await writeMesh(twoTone(given), "3mf", { units, name: 'R&D <"ваза">' });
    const back = await read(bytes);
    assertEquals(back.positions, given.positions.map((x) => size * x));
    assertEquals(soupOf({ ...back, positions: given.positions }), soupOf(given));
    assertEquals(back.groups!.names, ['R&D <"ваза">']);
  }
});

Deno.test("components and items compose their transforms, and objects name all that they hold", async () => {
  const pair = '<component objectid="1"/><component objectid="1" transform="-2 0 0 0 1 0 0 0 1 -1 0 0"/>';
  // The first item turns x to y, and y to −x.
  const items = '<item objectid="2" transform=" 0 1 0  -1 0 0  0 0 1  10 20 30 "/><item objectid="1"/>';
  const unbuilt = `<object id="3" name="spare">${meshXml(cube())}</object>`;
  const mesh = await read(single(modelXml(BOX + assembly(2, pair, "pair") + unbuilt, items, 'unit="centimeter"')));
  const points = triples(mesh.positions);
  assertEquals([points.length, points[7], points[15], points[23]], [24, [90, 210, 310], [90, 170, 310], [10, 10, 10]]);
  assertAlmostEquals(measures(mesh).volume, 4000, 1e-6, "a mirrored part still faces outward");
  assertEquals(facesByName(mesh), { pair: range(0, 24), box: range(0, 36) });
});

Deno.test("objects are found in other parts, each with its own ids and unit, and a modifier is left out", async () => {
  const components =
    '<component far:path="/3D/Objects/a%20b.model" objectid="1" transform="1 0 0 0 1 0 0 0 1 5 0 0"/>' +
    '<component far:path="/3D/Objects/a b.model" objectid="2"/>';
  const items = '<item objectid="1"/><item far:path="/3d/c.MODEL" objectid="1"/>';
  const mesh = await read(threeMf({
    "3D/root.xml": modelXml(assembly(1, components), items, 'requiredextensions="far"'),
    "3D/Objects/a b.model": modelXml(BOX + BOX.replace('id="1"', 'id="2" type="other"')),
    "3D/c.model": modelXml(BOX, "", 'unit="centimeter"'),
  }));
  assertEquals(mesh.positions, together(cube(1, [5, 0, 0]), cube(10)).positions);
});

Deno.test("the XML may be written in any way that means the same", async () => {
  const xml = modelXml(BOX);
  const variants = [
    xml.replace(/<(\/?)(?=\w)/g, "<$1c:").replace("xmlns=", "xmlns:c="),
    xml.replaceAll('"', "'").replace(/<(vertex|triangle) ([^>]*)\/>/g, "<$1\r\n\t$2 ></$1>"),
    xml.replace(/(x="[^"]*") (y="[^"]*")/g, "$2 $1").replace("<vertices>", '$&<!-- <vertex x="9" y="9" z="9"/> -->'),
    xml.replace("<vertices>", '$&<s:vertex xmlns:s="urn:other" x="9" y="9"/>'),
    `\ufeff${xml}`,
    Buffer.from(`\ufeff${xml}`, "utf16le"),
  ];
  for (const variant of variants) {
    const { positions, corners } = await read(single(variant));
    assertEquals({ positions, corners }, cube());
  }
});

Deno.test("a bad 3MF is refused with its part and its object", () => {
  const changed = (from: string, to: string) => single(modelXml(BOX).replace(from, to));
  const twice = (id: number) => `<component objectid="${id}"/>`.repeat(2);
  const doubling = BOX + range(2, 60).map((id) => assembly(id, twice(id - 1))).join("");
  return assertRefused([
    ["a.3mf", changed('v3="3"', 'v3="8"'), /3dmodel.model, object 1: vertex index 8 is out of range/],
    ["a.3mf", changed(' z="0.000000"', ""), /object 1: expected a coordinate z, found none/],
    ["a.3mf", changed('x="1.000000"', 'x="1,5"'), /object 1: "1,5" has a decimal comma/],
    ["a.3mf", changed('x="1.000000"', 'x="NaN"'), /object 1, vertex 1: a coordinate is NaN/],
    ["a.3mf", changed('objectid="1"', 'objectid="7"'), /object 7: .*does not exist/],
    ["a.3mf", changed("<item", '<item far:path="/lost.model"'), /lost.model: the archive lacks this part/],
    ["a.3mf", changed("<item", '<item transform="1 0 0"'), /item 0: the transform "1 0 0" is not 12/],
    ["a.3mf", changed("<model", '<model unit="cubit"'), /"cubit" is no unit/],
    [
      "a.3mf",
      changed("<model", '<model xmlns:b="urn:beams" requiredextensions="b"'),
      /requires the extension "urn:beams"/,
    ],
    ["a.3mf", changed("</build></model>", ""), /the XML is damaged/],
    ["a.3mf", single(modelXml(BOX, "")), /the build has no items/],
    ["a.3mf", single(modelXml(assembly(1, twice(1)))), /object 1: it is its own ancestor/],
    ["a.3mf", single(modelXml(doubling, '<item objectid="59"/>')), /more parts than the limit/],
    ["a.3mf", single(new Uint8Array(70e6)), /the zip data grows past the limit/],
  ]);
});

corpusTest("3MF files of other programs have the triangles, area and box that trimesh finds", async (folder) => {
  const expected = {
    "cube_and_sphere_same_name.3mf": [5132, 14619.93, [-20.0, -20.0, 0.0, 72.8, 20.0, 40.0]],
    "featuretype.3MF": [2208, 34719.58, [-63.5, -31.75, -0.0, 63.5, 31.75, 34.92]],
    "pyramids.3mf": [3276, 43910.45, [5.01, 5.02, 10.02, 351.74, 168.1, 35.02]],
  };
  for (const [file, [triangles, area, box]] of Object.entries(expected)) {
    const mesh = await readSource(`${folder}/extra/${file}`);
    assertEquals(mesh.corners.length / 3, triangles, file);
    assertAlmostEquals(measures(mesh).area / area, 1, 1e-5, file);
    boundingBox(mesh.positions).flat().forEach((x, k) => assertAlmostEquals(x, box[k], 0.01, file));
  }
});
