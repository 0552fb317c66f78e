// Turns a band of samples into pixels.
//
// Each block of samples is shaded once for every distinct thing in it, so silhouettes, creases and region borders get
// all the samples, and the smooth remainder costs one shading a block.
import { Floats, Ints, none, Quads } from "../../../wasm/arrays.kernel";
import { all, column, greater, lesser } from "../../../wasm/lanes.kernel";
import { absolute, allW, bitsOf, floats, leastOfFour, sumOfThree, wOf, xOf } from "../../../wasm/quads.kernel";
import { layOver, onCurve, row } from "./canvas.kernel";
import { QUEUE } from "./layout";
import { colors, paint } from "./paint.kernel";
import { moveTo, planes, rayAcross, rayUp } from "./probe.kernel";
import { columns, faces, nearness } from "./raster.kernel";
import { focal, labels } from "./stage.kernel";
import { illuminate, shadedBlue, shadedGreen, shadedRed } from "./studio.kernel";
import { lookUp } from "./survey.kernel";

/** Faces share a shading if the cosine between them is above this. A block as large as a fine pixel is stricter. */
const SMALL_BLOCK_COSINE: f32 = 0.96;
const LARGE_BLOCK_COSINE: f32 = 0.99;

/** Samples along the side of a pixel, and of a block: 3 or 6. */
let scale = 0, block = 0;
/** The samples of a block from the middle outward, as offsets in the band. The last fills up four lanes. */
let offsets = none<Ints>();
/** The faces at those samples. */
let met = none<Ints>();
/** The things that wait to be shaded: the face, the first sample, the pixel, and how many samples it has. */
let queue = none<Ints>();
let waiting = 0;
/** For each pixel: red, green and blue in linear light and the count, summed over the samples that hit. */
let sums = none<Quads>();
let skies = none<Floats>();
let suns = none<Floats>();

export function useBlocks(
  scale_: i32, block_: i32, offsets_: Ints, met_: Ints, queue_: Ints, sums_: Quads, skies_: Floats, suns_: Floats,
): void {
  scale = scale_;
  block = block_;
  offsets = offsets_;
  met = met_;
  queue = queue_;
  sums = sums_;
  skies = skies_;
  suns = suns_;
}

/** Whether one shading can serve two samples: one region, nearly one depth and colour, and no crease between. */
@inline function areAlike(f: i32, i: i32, g: i32, j: i32): bool {
  if (colors && xOf(sumOfThree(absolute(colors.four(9 * f) - colors.four(9 * g)))) > 0.1) return false;
  const cosine = xOf(sumOfThree(planes[f] * planes[g]));
  const isSmooth = cosine > (block > 3 ? LARGE_BLOCK_COSINE : SMALL_BLOCK_COSINE);
  const isNear = abs(nearness[i] - nearness[j]) * focal < 6 * nearness[i];
  return (i32(labels[f] === labels[g]) & i32(isSmooth) & i32(isNear)) !== 0;
}

/** Queues the distinct things in the block that begins at sample `first`. Each bit of a set stands for a sample. */
function queueBlock(first: i32, pixel: i32): void {
  const samples = block * block;
  let missed: u64 = 0;
  for (let k = 0; k < samples; k += 4) {
    const four = faces.gather(i32x4.add(offsets.four(k), i32x4.splat(first)));
    met.setFour(k, four);
    missed |= <u64>bitsOf(four) << k;
  }
  const start = waiting;
  let end = start;
  for (let left = ~missed & (<u64>1 << samples) - 1; left;) {
    const leader = <i32>ctz(left);
    const face = met[leader];
    const sample = first + offsets[leader];
    let same: u64 = 0;
    for (let k = 0; k < samples; k += 4) same |= <u64>bitsOf(i32x4.eq(met.four(k), i32x4.splat(face))) << k;
    const count = <i32>popcnt(same & left);
    left &= ~same;
    let thing = start;
    while (thing < end && !areAlike(queue[4 * thing], queue[4 * thing + 1], face, sample)) thing++;
    if (thing < end) queue[4 * thing + 3] += count;
    else queue.setFour(4 * end++, i32x4(face, sample, pixel, count));
  }
  waiting = end;
}

@inline function addTo(pixel: i32, color: v128): void {
  sums[pixel] = sums[pixel] + color;
}

/** Shades all that waits. The band begins at pixel `left`, and its samples from `first` on are those of this row. */
function shadeQueue(left: i32, first: i32): void {
  for (let k = waiting; k & 3; k++) queue.setFour(4 * k, i32x4.replace_lane(queue.four(4 * waiting - 4), 3, 0));
  for (let at = 0; at < 4 * waiting; at += 16) {
    const a = queue.four(at), b = queue.four(at + 4), c = queue.four(at + 8), d = queue.four(at + 12);
    const seen = column(0, a, b, c, d);
    const samples = floats(i32x4.sub(column(1, a, b, c, d), i32x4.splat(first))) + all(0.5);
    const down = f32x4.floor(samples / all(<f32>columns));
    const x = all(<f32>left) + (samples - down * all(<f32>columns)) / all(<f32>scale);
    const y = all(<f32>row) + (down + all(0.5)) / all(<f32>scale);
    moveTo(seen, rayAcross(x), rayUp(y));
    paint(seen);
    lookUp(x, y, skies, suns);
    illuminate();
    const count = floats(column(3, a, b, c, d));
    const red = shadedRed() * count, green = shadedGreen() * count, blue = shadedBlue() * count;
    addTo(queue[at + 2], column(0, red, green, blue, count));
    addTo(queue[at + 6], column(1, red, green, blue, count));
    addTo(queue[at + 10], column(2, red, green, blue, count));
    addTo(queue[at + 14], column(3, red, green, blue, count));
  }
  waiting = 0;
}

/**
 * Draws the row from the samples that begin at `first`, in a band that begins at pixel `left`. `behind` takes the
 * nearness of the furthest thing seen in each of those pixels, which is 0 where the background shows.
 */
export function drawRow(left: i32, first: i32, toSrgb: Floats, behind: Floats): void {
  const pixels = columns / scale;
  for (let pixel = 0, corner = first; pixel < pixels; pixel++, corner += scale) {
    let furthest = all(Infinity), closest = all(0);
    // Three lanes from the first column and three from the last but two cover a row of either length.
    for (let i = corner; i < corner + scale * columns; i += columns) {
      const start = nearness.four(i), end = nearness.four(i + scale - 3);
      furthest = lesser(furthest, lesser(start, end));
      closest = greater(closest, greater(start, end));
    }
    behind[pixel] = leastOfFour(v128.shuffle<u32>(furthest, furthest, 0, 1, 2, 2));
    sums[pixel] = all(0);
    if (!(bitsOf(closest > all(0)) & 7)) continue;
    for (let down = 0; down < scale; down += block) {
      for (let across = 0; across < scale; across += block) queueBlock(corner + down * columns + across, pixel);
    }
    if (waiting + scale * scale + 4 > <i32>QUEUE) shadeQueue(left, first);
  }
  shadeQueue(left, first);
  for (let pixel = 0; pixel < pixels; pixel++) {
    const sum = sums[pixel];
    if (wOf(sum) > 0) layOver(left + pixel, onCurve(toSrgb, sum / allW(sum)), wOf(sum) / <f32>(scale * scale));
  }
}
