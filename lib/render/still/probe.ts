import type { Stage } from "./stage.ts";

/** The point of a triangle that a pixel sees, in view space. One probe is moved about, so nothing is allocated. */
export class Probe {
  face = 0;
  /** Whether the triangle is seen from behind. The normal is then turned to face the eye. */
  behind = false;
  /** Its place in the picture. */
  readonly pixel = new Float64Array(2);
  readonly position = new Float64Array(3);
  readonly normal = new Float64Array(3);
  /** The barycentric weight of each corner, and how fast it changes from pixel to pixel, across and down. */
  readonly weights = new Float64Array(3);
  readonly across = new Float64Array(3);
  readonly down = new Float64Array(3);
  readonly #stage: Stage;
  readonly #turn: Float64Array;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#turn = Float64Array.from(stage.lens.axes.flat());
  }

  /** Moves to where `face` is met by the ray through a cell of a grid that has `scale` cells to the pixel. */
  moveTo(face: number, column: number, row: number, scale: number): void {
    const x = (column + 0.5) / scale, y = (row + 0.5) / scale;
    this.pixel[0] = x;
    this.pixel[1] = y;
    const { view, lens, surface: { corners } } = this.#stage;
    const { weights, across, down, position } = this;
    const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
    const pixel = 1 / lens.focal;
    const rayX = (x - lens.width / 2) * pixel;
    const rayY = (lens.height / 2 - y) * pixel;

    // Sheared so that the ray is the z axis, a corner's weight is the area that the other two span with the origin.
    const az = view[a + 2], ax = view[a] + rayX * az, ay = view[a + 1] + rayY * az;
    const bz = view[b + 2], bx = view[b] + rayX * bz, by = view[b + 1] + rayY * bz;
    const cz = view[c + 2], cx = view[c] + rayX * cz, cy = view[c + 1] + rayY * cz;
    const areaA = bx * cy - by * cx;
    const areaB = cx * ay - cy * ax;
    const areaC = ax * by - ay * bx;
    const area = areaA + areaB + areaC, inverse = area === 0 ? 0 : 1 / area;
    const u = areaA * inverse, v = areaB * inverse, w = 1 - u - v, z = u * az + v * bz + w * cz;
    weights[0] = u, weights[1] = v, weights[2] = w;
    position[0] = -rayX * z, position[1] = -rayY * z, position[2] = z;
    const rate = -z * pixel * inverse;
    across[0] = (by - cy) * rate, across[1] = (cy - ay) * rate, across[2] = (ay - by) * rate;
    down[0] = (bx - cx) * rate, down[1] = (cx - ax) * rate, down[2] = (ax - bx) * rate;
    this.face = face;
    this.behind = area < 0;
    this.#interpolateNormal();
  }

  #interpolateNormal(): void {
    const { fanOf, normals } = this.#stage;
    const { weights, normal } = this;
    const turn = this.#turn;
    const h = 3 * this.face;
    const a = 3 * fanOf[h], b = 3 * fanOf[h + 1], c = 3 * fanOf[h + 2];
    const u = weights[0], v = weights[1], w = weights[2];
    const x = u * normals[a] + v * normals[b] + w * normals[c];
    const y = u * normals[a + 1] + v * normals[b + 1] + w * normals[c + 1];
    const z = u * normals[a + 2] + v * normals[b + 2] + w * normals[c + 2];
    const scale = (this.behind ? -1 : 1) / Math.sqrt(x * x + y * y + z * z + 1e-30);
    normal[0] = (x * turn[0] + y * turn[1] + z * turn[2]) * scale;
    normal[1] = (x * turn[3] + y * turn[4] + z * turn[5]) * scale;
    normal[2] = (x * turn[6] + y * turn[7] + z * turn[8]) * scale;
  }

  /** How far the smooth surface that the normals suggest lies from the flat triangle here, at most. */
  sag(): number {
    const { view, fanOf, normals, surface: { corners } } = this.#stage;
    const { position, weights } = this;
    const turn = this.#turn;
    let sag = 0;
    for (let k = 0, h = 3 * this.face; k < 3; k++, h++) {
      const v = 3 * corners[h], n = 3 * fanOf[h];
      let height = 0;
      for (let axis = 0, t = 0; axis < 3; axis++, t += 3) {
        const part = normals[n] * turn[t] + normals[n + 1] * turn[t + 1] + normals[n + 2] * turn[t + 2];
        height += (position[axis] - view[v + axis]) * part;
      }
      sag += weights[k] * Math.abs(height);
    }
    return sag;
  }
}
