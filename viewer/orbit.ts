// The camera that all panels share, and the gestures that move it.
import type { Camera } from "../lib/render/scene.ts";
import { OrbitControls, PerspectiveCamera, Vector3 } from "./three.ts";

/** The model lies within this distance of the page's origin, with room for marks that stand off it. */
const REACH = 1.5;
const KEY_TURN = Math.PI / 24;
const KEY_ZOOM = 0.85;

export class Orbit {
  readonly camera: PerspectiveCamera = new PerspectiveCamera();
  readonly #element: HTMLElement;
  readonly #onMove: () => void;
  #controls: OrbitControls;
  #home: Camera;
  readonly #homeAspect: number;
  readonly #life = new AbortController();

  /** `home` frames the model in a picture of `homeAspect`. Gestures on `element` move the camera and call `onMove`. */
  constructor(element: HTMLElement, home: Camera, homeAspect: number, onMove: () => void) {
    this.#home = home;
    this.#homeAspect = homeAspect;
    this.#element = element;
    this.#onMove = onMove;
    this.#controls = this.#controlsAtHome();
    element.addEventListener("keydown", (event) => this.#onKey(event), { signal: this.#life.signal });
  }

  #controlsAtHome(): OrbitControls {
    // The controls take their pole from the camera when they are made.
    this.camera.up.set(...this.#home.up).normalize();
    this.camera.position.set(...this.#home.position);
    const controls = new OrbitControls(this.camera, this.#element);
    controls.target.set(...this.#home.target);
    controls.update();
    controls.addEventListener("change", this.#onMove);
    controls.maxDistance = 20 * Math.max(REACH, this.camera.position.length());
    controls.minDistance = Math.min(1e-3, controls.getDistance());
    return controls;
  }

  /** Goes to another opening picture. */
  moveHome(home: Camera): void {
    const { enableZoom, zoomToCursor } = this.#controls;
    this.#controls.dispose();
    this.#home = home;
    this.#controls = Object.assign(this.#controlsAtHome(), { enableZoom, zoomToCursor });
    this.#onMove();
  }

  /** Lets go of the element. */
  dispose(): void {
    this.#life.abort();
    this.#controls.dispose();
  }

  /** Whether the wheel zooms. While it does not, it scrolls the page round the viewer. */
  get wheelZooms(): boolean {
    return this.#controls.enableZoom;
  }

  set wheelZooms(zooms: boolean) {
    this.#controls.enableZoom = zooms;
  }

  /** Whether zooming heads for the pointer, which makes sense only when the element is one picture. */
  set zoomsToPointer(toPointer: boolean) {
    this.#controls.zoomToCursor = toPointer;
  }

  /** A zoom covers a share of the way to the target. Drawing that in near `point` keeps the eye from passing it. */
  approach(point: Vector3): void {
    const { target } = this.#controls;
    const { position } = this.camera;
    const share = 1.5 * point.distanceTo(position) / target.distanceTo(position);
    if (share < 1) target.lerpVectors(position, target.clone(), share);
  }

  /** The camera as it is now. */
  get current(): Camera {
    const { position, up } = this.camera;
    return {
      position: position.toArray(),
      target: this.#controls.target.toArray(),
      up: up.toArray(),
      fov: this.camera.fov,
    };
  }

  /** Returns to the opening picture. */
  reset(): void {
    this.camera.position.set(...this.#home.position);
    this.#controls.target.set(...this.#home.target);
    this.#controls.update();
  }

  /** Turns about `point` from now on, and moves it to the middle of the picture. */
  centreOn(point: Vector3): void {
    this.camera.position.add(new Vector3().subVectors(point, this.#controls.target));
    this.#controls.target.copy(point);
    this.#controls.update();
  }

  /** Sets the lens for a picture of `aspect`, and returns the camera. */
  fit(aspect: number): PerspectiveCamera {
    const { camera } = this;
    const distance = camera.position.length();
    // A picture narrower than the one that was framed takes in more, so as to lose nothing at the sides.
    const slope = Math.tan(this.#home.fov * Math.PI / 360) * Math.max(1, this.#homeAspect / aspect);
    camera.fov = Math.atan(slope) * 360 / Math.PI;
    camera.aspect = aspect;
    camera.far = distance + 4 * REACH;
    camera.near = Math.max(distance - 2 * REACH, this.#controls.getDistance() / 100);
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    return camera;
  }

  #onKey(event: KeyboardEvent): void {
    const controls = this.#controls;
    const action = new Map([
      ["ArrowLeft", () => controls.rotateLeft(-KEY_TURN)],
      ["ArrowRight", () => controls.rotateLeft(KEY_TURN)],
      ["ArrowUp", () => controls.rotateUp(-KEY_TURN)],
      ["ArrowDown", () => controls.rotateUp(KEY_TURN)],
      ["+", () => controls.dollyIn(KEY_ZOOM)],
      ["-", () => controls.dollyOut(KEY_ZOOM)],
    ]).get(event.key);
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}

/** In a notebook the wheel scrolls the notebook, until `root` is clicked and for as long as the pointer stays. */
export function shareWheel(root: HTMLElement, orbit: () => Orbit): void {
  orbit().wheelZooms = false;
  root.addEventListener("pointerdown", () => orbit().wheelZooms = true, { capture: true });
  root.addEventListener("wheel", (event) => event.ctrlKey && (orbit().wheelZooms = true), { capture: true });
  root.addEventListener("pointerleave", () => orbit().wheelZooms = false);
}
