// Models whose parts and creases are known from how they are made.
import { fromMesh } from "../../mod.ts";
import { polygonise } from "../../data/gallery/models/polygonise.ts";
import { quietly } from "../pattern/measures.ts";

export function solid(distance, triangles = 5000) {
  const { positions, triangles: corners } = polygonise(distance, triangles);
  return fromMesh({ positions, triangles: corners });
}

/** The surface of revolution round y of a list of [radius, height], from the bottom up on the outside. */
export function turned(profile, sides = 40) {
  const positions = profile.flatMap(([radius, y]) =>
    Array.from({ length: sides }, (_, i) => 2 * Math.PI * i / sides)
      .flatMap((angle) => [radius * Math.cos(angle), y, -radius * Math.sin(angle)])
  );
  const triangles = profile.slice(1).flatMap((_, row) =>
    Array.from({ length: sides }, (_, i) => {
      const [a, b] = [i, (i + 1) % sides].map((column) => row * sides + column);
      return [a, b, b + sides, a, b + sides, a + sides];
    }).flat()
  );
  return quietly(() => fromMesh({ positions, triangles }));
}

/** The faces of a design whose first corners pass a test. */
export function keeping(design, test) {
  const { positions, corners } = design.toArrays();
  const first = (h) => 3 * corners[h - h % 3];
  const triangles = corners.filter((_, h) => test(...positions.subarray(first(h), first(h) + 3)));
  return quietly(() => fromMesh({ positions, triangles }));
}
