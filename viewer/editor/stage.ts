// The editor's picture. Large changes reach the GPU a slice at a time, and nothing waits for the GPU, so the page
// answers however large the mesh is.
import type { Vec3 } from "../../lib/base/vector.ts";
import type { Opened, Picture, Ray } from "../../lib/editor/protocol.ts";
import { BORDER_ON_DARK, BORDER_ON_PALE } from "../../lib/render/borders.ts";
import type { Ink } from "../../lib/render/still/color.ts";
import { element } from "../dom.ts";
import { Floor } from "../floor.ts";
import { discard, lineMarks, pointMarks } from "../marks.ts";
import { Occlusion } from "../occlusion.ts";
import { Orbit } from "../orbit.ts";
import { Painter } from "../painter.ts";
import { BufferAttribute, BufferGeometry, Group, type Mesh, type Object3D, Scene, Vector2, Vector3 } from "../three.ts";
import { faces, type Lever, tipOf } from "./handle.ts";
import { drawing } from "./icons.ts";
import { CUT, seedInk, SELECTED } from "./inks.ts";
import { type Isolines, Surface } from "./surface.ts";

/** The most bytes that go to the GPU in one turn of the event loop. */
const SLICE = 3e6;
const MOST_PIXELS = 6e6;
const NOTHING = new Float32Array(0);

type Overlay = "borders" | "outline" | "cuts" | "seeds" | "picks" | "cursor";

export class Stage {
  readonly canvas: HTMLCanvasElement = element("canvas");
  /** Takes the pointer and the keys. */
  readonly element: HTMLElement = element("div", "stage", this.canvas);
  orbit!: Orbit;

  readonly #painter = new Painter(() => this.#lost = true);
  readonly #occlusion = new Occlusion();
  readonly #uniforms = { pixels: { value: new Vector2() }, density: { value: 1 }, ...this.#occlusion.uniforms };
  readonly #surface = new Surface(this.#uniforms);
  readonly #guides = new Group();
  readonly #scene = new Scene().add(this.#surface.object, this.#guides);
  readonly #overlays = new Map<Overlay, Mesh[]>();
  readonly #pictures: Picture[] = [];
  readonly #told = new Map<string, string>();
  /** A lever is drawn over the picture, since it may dip into a hollow surface. */
  readonly #arm = drawing("line", {});
  readonly #knob = drawing("circle", { r: "6" });
  readonly #leverMark = drawing("svg", { class: "lever", "aria-hidden": "true" }, this.#arm, this.#knob);
  #lever?: Lever;
  #floor?: Floor;
  /** The camera and size that the occlusion was measured for; empty once the shape has changed. */
  #viewed = "";
  /** Whether the context has been given up, and with it all that the GPU held. */
  #lost = false;
  #stale = false;
  #drawing?: Promise<void>;
  #triangles = 0;
  #inSight = true;
  #showsBorders = true;

  /** `onState` runs when drawing starts or ends. `onFailure` does where there is no WebGL. */
  constructor(readonly onState: () => void, readonly onFailure: () => void) {
    this.element.append(this.#leverMark);
    this.#drawLever();
    this.element.tabIndex = 0;
    this.element.setAttribute("role", "application");
    this.element.setAttribute("aria-label", "The model. Drag or use the arrow keys to turn it.");
    // The marks' program would be compiled again whenever no mark was left to hold it.
    this.#scene.add(lineMarks(NOTHING, CUT, 1, this.#uniforms));
    new ResizeObserver(() => this.redraw()).observe(this.element);
    new IntersectionObserver((entries) => {
      this.#inSight = entries.at(-1)!.isIntersecting;
      if (this.#inSight) this.redraw();
      else this.#painter.release();
    }).observe(this.element);
  }

  get busy(): boolean {
    return !!this.#drawing;
  }

  /** Frames another model. */
  open({ camera, samples }: Opened): void {
    this.orbit?.dispose();
    this.orbit = new Orbit(this.element, camera, 1, () => this.redraw());
    this.orbit.zoomsToPointer = true;
    const points = new BufferGeometry().setAttribute("position", new BufferAttribute(samples, 3));
    const back = new Vector3(...camera.position).sub(new Vector3(...camera.target)).normalize();
    if (this.#floor) discard(this.#floor.object);
    this.#floor = new Floor(points, camera.up, back, this.#uniforms.pixels);
    this.#scene.add(this.#floor.object);
  }

  /** Every picture must be shown, in order, since each builds on the last. */
  show(picture: Picture): void {
    this.#pictures.push(picture);
    this.redraw();
  }

  set isolines(isolines: Isolines) {
    if (this.#isNews("isolines", isolines)) this.#surface.isolines = isolines;
  }

  set wireframe(on: boolean) {
    this.#surface.wireframe = on;
    this.redraw();
  }

  set borders(on: boolean) {
    this.#showsBorders = on;
    this.redraw();
  }

  /** Lightens some regions, by their places in the walk of the tree. */
  hover(from = 0, to = 0): void {
    if (this.#surface.hover(from, to)) this.redraw();
  }

  /** Marks the points that the user has picked, a list for each set of seeds. They show before the worker answers. */
  markPicks(sets: readonly (readonly Vec3[])[]): void {
    if (!this.#isNews("picks", sets.some((points) => points.length) && sets)) return;
    const marks = sets.map((points, i) => pointMarks(Float32Array.from(points.flat()), seedInk(i), 10, this.#uniforms));
    this.#replace("picks", marks);
  }

  /** Marks the boundary that a click would pick, or none. */
  markCursor(segments?: Float32Array, ink: Ink = SELECTED): void {
    if (!this.#isNews("cursor", !!segments && [segments.length, ...segments.subarray(0, 3), ink])) return;
    this.#replace("cursor", segments ? [lineMarks(segments, ink, 5, this.#uniforms)] : []);
  }

  markLever(lever?: Lever): void {
    this.#lever = lever;
    this.#drawLever();
  }

  /** The lever, unless it is on the far side of the model. */
  get #shownLever(): Lever | undefined {
    return this.#lever && faces(this.#lever, this.orbit.camera.position.toArray()) ? this.#lever : undefined;
  }

  #drawLever(): void {
    const lever = this.#shownLever;
    this.#leverMark.toggleAttribute("hidden", !lever);
    if (!lever) return;
    const [x1, y1] = this.#pixelOf(lever.pivot);
    const [x2, y2] = this.#pixelOf(tipOf(lever));
    for (const [name, value] of Object.entries({ x1, y1, x2, y2 })) this.#arm.setAttribute(name, String(value));
    this.#knob.setAttribute("transform", `translate(${x2} ${y2})`);
  }

  /** Whether something differs from what it last was. If so, the picture is drawn again. */
  #isNews(name: string, value: unknown): boolean {
    const text = JSON.stringify(value);
    if ((this.#told.get(name) ?? "false") === text) return false;
    this.#told.set(name, text);
    this.redraw();
    return true;
  }

  rayAt({ clientX, clientY }: MouseEvent): Ray {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    const camera = this.orbit.fit(width / height);
    const far = new Vector3(2 * (clientX - left) / width - 1, 1 - 2 * (clientY - top) / height, 1).unproject(camera);
    return { origin: camera.position.toArray(), direction: far.sub(camera.position).normalize().toArray() };
  }

  /** How many pixels a point of the page is from a pointer. */
  pixelsFrom({ clientX, clientY }: MouseEvent, point: Vec3): number {
    const { left, top } = this.element.getBoundingClientRect();
    const [x, y] = this.#pixelOf(point);
    return Math.hypot(left + x - clientX, top + y - clientY);
  }

  pixelsFromLever(event: MouseEvent): number {
    return this.#shownLever ? this.pixelsFrom(event, tipOf(this.#shownLever)) : Infinity;
  }

  #pixelOf(point: Vec3): [x: number, y: number] {
    const { width, height } = this.element.getBoundingClientRect();
    const { x, y } = new Vector3(...point).project(this.orbit.camera);
    return [width * (1 + x) / 2, height * (1 - y) / 2];
  }

  /** The model with nothing of the editor's on it, at twice the size, on a clear ground. */
  async png(): Promise<Blob | null> {
    while (this.#drawing) await this.#drawing;
    const canvas = element("canvas");
    await this.#exclusively(() => this.#paint(canvas, 2, false));
    return new Promise((resolve) => canvas.toBlob(resolve));
  }

  redraw(): void {
    this.#stale = true;
    if (this.#drawing || !this.#inSight || !this.orbit) return;
    this.#exclusively(async () => {
      await new Promise(requestAnimationFrame);
      if (this.#lost) await this.#restore();
      while (this.#pictures.length > 0) await this.#take(this.#pictures.shift()!);
      this.#stale = false;
      await this.#paint(this.canvas, devicePixelRatio, true);
    });
  }

  #exclusively(job: () => Promise<void>): Promise<void> {
    this.#drawing = job().finally(() => {
      this.#drawing = undefined;
      if (this.#stale) this.redraw();
      this.onState();
    });
    this.onState();
    return this.#drawing;
  }

  #replace(name: Overlay, marks: Mesh[]): void {
    this.#overlays.get(name)?.forEach(discard);
    this.#overlays.set(name, marks);
    const order = ["borders", "outline", "cuts", "seeds", "cursor", "picks"].indexOf(name);
    for (const mark of marks) this.#guides.add(Object.assign(mark, { renderOrder: 1 + order }));
  }

  async #take({ triangles, splices, table, borders, outline, cuts, seeds }: Picture): Promise<void> {
    const surface = this.#surface;
    const uniforms = this.#uniforms;
    surface.setTable(table);
    let waiting = 0;
    for (const splice of splices) {
      surface.write(splice);
      if (splice.layer === "position") this.#viewed = "";
      if ((waiting += splice.values.byteLength) < SLICE) continue;
      waiting = 0;
      await this.#send();
    }
    this.#triangles = triangles;
    const inks = [BORDER_ON_PALE, BORDER_ON_DARK];
    if (borders) this.#replace("borders", borders.map((segments, i) => lineMarks(segments, inks[i], 1, uniforms)));
    this.#replace("outline", [lineMarks(outline, SELECTED, 2, uniforms)]);
    this.#replace("cuts", [lineMarks(cuts, CUT, 2, uniforms)]);
    this.#replace(
      "seeds",
      seeds.flatMap(({ points, lines }, i) => [
        lineMarks(lines, seedInk(i), 3.5, uniforms),
        pointMarks(points, seedInk(i), points.length > 150 ? 4 : 6, uniforms),
      ]),
    );
  }

  /** Sends the surface to a new context, a chunk at a time. */
  async #restore(): Promise<void> {
    this.#lost = false;
    this.#viewed = "";
    for (const chunk of [...this.#surface.object.children]) await this.#send(chunk);
  }

  /** Draws no triangle of `chunks`, which makes three.js send the ones that have changed. */
  async #send(chunks: Object3D = this.#surface.object): Promise<void> {
    if (this.#inSight && this.#painter.acquire()) {
      this.#surface.setTriangles(0);
      this.#painter.render(1, 1, (renderer) => renderer.render(chunks, this.orbit.camera));
    }
    await Promise.all([this.#painter.finished(), new Promise((resolve) => setTimeout(resolve))]);
  }

  async #paint(canvas: HTMLCanvasElement, wanted: number, guides: boolean): Promise<void> {
    const { clientWidth: width, clientHeight: height } = this.element;
    const surface = this.#surface;
    if (!width || !height || !this.#inSight) return;
    if (!this.#painter.acquire()) return this.onFailure();
    const density = this.#uniforms.density.value = Math.min(wanted, Math.sqrt(MOST_PIXELS / (width * height)));
    const { x, y } = this.#uniforms.pixels.value.set(width, height).multiplyScalar(density).round();
    const camera = this.orbit.fit(width / height);
    const viewed = [x, y, camera.matrixWorld.elements].join();
    surface.setTriangles(this.#triangles);
    surface.guides = this.#guides.visible = guides;
    for (const mark of this.#overlays.get("borders") ?? []) mark.visible = this.#showsBorders;
    this.#painter.render(x, y, (renderer) => {
      this.#floor?.cast(renderer, surface.bare);
      if (viewed !== this.#viewed) {
        this.#occlusion.measure(renderer, surface.bare, camera, Math.min(width, x), Math.min(height, y));
      }
      this.#viewed = viewed;
      renderer.render(this.#scene, camera);
    });
    await this.#painter.finished();
    if (!this.#painter.copyTo(canvas) || this.#lost) this.#stale = true;
    this.#drawLever();
  }
}
