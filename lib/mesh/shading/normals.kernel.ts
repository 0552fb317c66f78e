// The loops of `fanNormals`. A face's three corners, or its three sides, lie in three lanes.
import { Floats, Quads } from "../../wasm/arrays.kernel";
import { all, column, greater, root, where } from "../../wasm/lanes.kernel";
import { absolute, allW, allX, allY, allZ, following, sumOfThree, wOf } from "../../wasm/quads.kernel";
import { areas, first } from "./facets.kernel";
import { fanOf, planes, sides } from "./surface.kernel";

export {
  extentOf, findFolds, measureFaces, splitFans, takeOpenFans, useResults, useSurface, useTwins,
} from "./surface.kernel";
export { joinFacets, listApexes, measureFacets, numberFacets, shadeFacets, useFacets } from "./facets.kernel";

/** `atan2` for a positive sine, within 0.005. */
@inline function roughAngle(sine: v128, cosine: v128): v128 {
  const isSteep = absolute(cosine) < sine;
  const ratio = where(isSteep, -cosine, sine) / where(isSteep, sine, cosine);
  const start = where(isSteep, all(Mathf.PI / 2), (cosine < all(0)) & all(Mathf.PI));
  return start + ratio / (all(1) + all(0.28) * ratio * ratio);
}

/**
 * Sums the faces of each fan. Weighting by angle makes the result depend little on how the surface is divided;
 * weighting by the facet's area too keeps slivers from counting, and a large flat face flat beside a fillet.
 */
export function sumFaces(from: i32, to: i32, sums: Quads, hasFacets: bool): void {
  for (let face = from, h = 3 * from; face < to; face++, h += 3) {
    const plane = planes[face];
    if (wOf(plane) === 0) continue;
    const normal = plane * (hasFacets ? areas.spread(first[face]) : allW(plane));
    const opposite = following(sides.four(h));
    const squares = opposite * opposite;
    const angles = roughAngle(allW(plane), sumOfThree(squares) * all(0.5) - squares);
    const a = fanOf[h], b = fanOf[h + 1], c = fanOf[h + 2];
    sums[a] = sums[a] + allX(angles) * normal;
    sums[b] = sums[b] + allY(angles) * normal;
    sums[c] = sums[c] + allZ(angles) * normal;
  }
}

/** Makes unit normals of sums, and clears those. The two may be one array. */
export function normalise(from: i32, to: i32, sums: Quads, normals: Quads): void {
  for (let fan = from; fan < to; fan++) {
    // The factor keeps the squares of the smallest areas above zero.
    const sum = sums[fan] * f32x4(1e6, 1e6, 1e6, 0);
    const size = root(sumOfThree(sum * sum));
    sums[fan] = all(0);
    normals[fan] = where(size > all(0), sum / size, f32x4(0, 0, 1, 0));
  }
}

/**
 * A cut leaves vertices close together whose fans differ, and so do their normals: a streak in every highlight. Mixing
 * each normal with its neighbours' by mean-value weights (Floater 2003) ties close vertices together, and leaves alone
 * normals that already vary linearly.
 */
export function sumNeighbours(from: i32, to: i32, normals: Quads, sums: Quads): void {
  for (let face = from, h = 3 * from; face < to; face++, h += 3) {
    const area = allW(planes[face]);
    if (wOf(area) === 0) continue;
    // The tangent of half an angle is the inradius over the distance from its corner to where the incircle touches.
    const lengths = sides.four(h);
    const perimeter = sumOfThree(lengths);
    // The sides are rounded, so that of a needle may seem longer than the other two together.
    const tangents = area / (perimeter * (perimeter * all(0.5 * (1 + 1e-6)) - following(lengths)));
    const atStart = tangents / lengths;
    const atEnd = following(tangents) / lengths;

    const i = fanOf[h], j = fanOf[h + 1], k = fanOf[h + 2];
    const a = normals[i], b = normals[j], c = normals[k];
    const ab = a * b, bc = b * c, ca = c * a;
    const cosines = column(0, ab, bc, ca, ca) + column(1, ab, bc, ca, ca) + column(2, ab, bc, ca, ca);
    // Normals far apart are a real bend, not an accident of the triangulation.
    const pulls = greater(all(0), all(0.7) - all(3) * (all(1) - cosines));
    const alongAB = allX(pulls) * (b - a), alongBC = allY(pulls) * (c - b), alongCA = allZ(pulls) * (a - c);
    sums[i] = sums[i] + allX(atStart) * (a + alongAB) + allZ(atEnd) * (a - alongCA);
    sums[j] = sums[j] + allY(atStart) * (b + alongBC) + allX(atEnd) * (b - alongAB);
    sums[k] = sums[k] + allZ(atStart) * (c + alongCA) + allY(atEnd) * (c - alongBC);
  }
}

/** Closes up normals to three numbers each. The two arrays may overlap, if `narrow` begins no later. */
export function closeUp(from: i32, to: i32, wide: Quads, narrow: Floats): void {
  for (let fan = from; fan < to; fan++) narrow.setFour(3 * fan, wide[fan]);
}
