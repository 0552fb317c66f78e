// One model in its own picture.
import type { Material } from "../lib/mesh/data.ts";
import { BORDER_ON_DARK, BORDER_ON_PALE, isDark, lookAlike } from "../lib/render/borders.ts";
import type { Look } from "../lib/render/page/format.ts";
import type { Ink } from "../lib/render/still/color.ts";
import { type BorderEdge, findBorders, segmentsOf } from "./borders.ts";
import { element } from "./dom.ts";
import { Floor } from "./floor.ts";
import { Labels } from "./labels.ts";
import { discard, lineMarks, pointMarks } from "./marks.ts";
import type { Model } from "./model.ts";
import type { Occlusion } from "./occlusion.ts";
import type { Painter } from "./painter.ts";
import { type Hit, Probe } from "./probe.ts";
import { surfaceGeometry, surfaceMaterial } from "./surface.ts";
import {
  type BufferGeometry,
  Group,
  type IUniform,
  Mesh,
  type PerspectiveCamera,
  Scene,
  type ShaderMaterial,
  Vector2,
  Vector3,
} from "./three.ts";

const PICKED: Ink = [255, 122, 26, 1];
/** Beyond this, a dense screen costs more than it shows. */
const MOST_PIXELS = 6e6;

export class Panel {
  readonly model: Model;
  /** The picture with its labels. */
  readonly element: HTMLElement;
  readonly probe: Probe;
  readonly borders: readonly BorderEdge[];
  /** Whether the picture is out of date. */
  stale = true;

  readonly #canvas = element("canvas");
  readonly #scene = new Scene();
  readonly #geometry: BufferGeometry;
  readonly #surface: Mesh<BufferGeometry, ShaderMaterial>;
  readonly #floor: Floor;
  readonly #labels: Labels;
  readonly #occlusion: Occlusion;
  readonly #borderLines = new Group();
  readonly #picked = new Group();
  /** For all materials: the picture's size in device pixels, the device pixels in a CSS pixel, and the occlusion. */
  readonly #uniforms: { pixels: IUniform<Vector2>; density: IUniform<number> } & Occlusion["uniforms"];
  #unshared?: BufferGeometry;

  constructor(model: Model, look: Look, occlusion: Occlusion) {
    this.model = model;
    this.borders = findBorders(model.mesh);
    this.#occlusion = occlusion;
    this.#uniforms = { pixels: { value: new Vector2() }, density: { value: 1 }, ...occlusion.uniforms };
    this.#geometry = surfaceGeometry(model.mesh);
    this.probe = new Probe(model.mesh, this.#geometry);
    const material = surfaceMaterial(model, look.scale, this.#uniforms);
    material.uniforms.highlight.value = Number(look.highlight);
    this.#surface = new Mesh(this.#geometry, material);
    const back = new Vector3(...look.camera.position).sub(new Vector3(...look.camera.target)).normalize();
    this.#floor = new Floor(this.#geometry, look.camera.up, back, this.#uniforms.pixels);
    this.#scene.add(this.#surface, this.#floor.object, this.#borderLines, this.#picked);
    this.#picked.renderOrder = 1;

    this.#labels = new Labels(model.marks.filter((marks) => marks.kind === "labels"));
    model.marks.forEach((marks, index) => {
      if (marks.kind === "labels") return;
      const mesh = marks.kind === "lines"
        ? lineMarks(marks.segments, marks.color, marks.width ?? 2, this.#uniforms)
        : pointMarks(marks.points, marks.color, marks.size ?? 8, this.#uniforms);
      mesh.renderOrder = 1 + index;
      this.#scene.add(mesh);
    });
    this.element = element("div", "picture", this.#canvas, this.#labels.element);
    this.setWireframe(look.wireframe);
    this.setBorders(look.borders);
  }

  setWireframe(on: boolean): void {
    this.#surface.geometry = on ? this.#unshared ??= this.#geometry.toNonIndexed() : this.#geometry;
    this.#surface.material.uniforms.wireframe.value = Number(on);
    this.stale = true;
  }

  /** Draws all borders or none. With `undefined`, draws slits and the borders that colour does not already show. */
  setBorders(all: boolean | undefined): void {
    const { regions, mesh } = this.model;
    const material = (region: number): Material => regions[region].material;
    const drawn = this.borders.filter(({ region, across, ends }) =>
      across >= 0 && ends[0] < ends[1] && (all ?? (!!mesh.values || lookAlike(material(region), material(across))))
    );
    const onDark = Map.groupBy(drawn, ({ region, across }) => isDark(material(region)) && isDark(material(across)));
    this.#replace(
      this.#borderLines,
      [...onDark].map(([dark, edges]) =>
        lineMarks(segmentsOf(edges, mesh.positions), dark ? BORDER_ON_DARK : BORDER_ON_PALE, 1, this.#uniforms)
      ),
    );
  }

  /** Lightens the region with this index, or none for −1. */
  setHovered(region: number): void {
    const { hovered } = this.#surface.material.uniforms;
    this.stale ||= hovered.value !== region;
    hovered.value = region;
  }

  /** Marks a point and outlines some edges, in place of those marked before. */
  setPicked(point?: Vector3, edges: readonly BorderEdge[] = []): void {
    const outline = lineMarks(segmentsOf(edges, this.model.mesh.positions), PICKED, 2, this.#uniforms);
    const dot = pointMarks(new Float32Array(point?.toArray() ?? []), PICKED, 7, this.#uniforms);
    this.#replace(this.#picked, point ? [outline, dot] : []);
  }

  #replace(group: Group, marks: Mesh[]): void {
    for (const old of [...group.children]) discard(old as Mesh);
    if (marks.length) group.add(...marks);
    this.stale = true;
  }

  /** The surface under a pointer. */
  hit({ clientX, clientY }: MouseEvent, camera: PerspectiveCamera): Hit | undefined {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    const place = new Vector2(2 * (clientX - left) / width - 1, 1 - 2 * (clientY - top) / height);
    return this.probe.hit(place, camera, height);
  }

  /** Frees the picture's pixels while the panel is hidden. */
  erase(): void {
    this.#canvas.width = 0;
    this.stale = true;
  }

  /** Brings the picture up to date, at `width` by `height` CSS pixels. */
  draw(painter: Painter, camera: PerspectiveCamera, width: number, height: number): void {
    const density = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (width * height)));
    const pixels = this.#uniforms.pixels.value.set(width, height).multiplyScalar(density).round();
    this.#uniforms.density.value = density;
    painter.paint(this.#canvas, pixels.x, pixels.y, (renderer) => {
      this.#floor.cast(renderer);
      this.#occlusion.measure(renderer, new Mesh(this.#geometry), camera, width, height);
      renderer.render(this.#scene, camera);
    });
    this.#labels.place(camera, this.probe, height);
    this.stale = false;
  }
}
