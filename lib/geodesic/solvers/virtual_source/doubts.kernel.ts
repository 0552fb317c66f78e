// Bending a front back by the lag of the end that it does not light. That waits until its window is entered, because the
// end's distance is seldom final when the window is made. About one window in five has such a doubt.
import { all, column, greater, lesser, root, where } from "../../../wasm/lanes.kernel";
import { within } from "../../../wasm/quads.kernel";
import { DOUBTFUL, EDGE, MOST_LAG } from "./layout";
import { atStarts, next } from "./pages.kernel";
import { AT_HALF, BEND, FOREIGN, LEAST_SINE, NOISE } from "./window.kernel";

/** The half-edge that starts at the end in doubt, for a window on `h`. */
@inline function fromUnlitEnd(window: u32, h: u32): u32 {
  return select(h, next(h), load<i32>(window, MOST_LAG) < 0);
}

@inline function settleFour(w0: u32, w1: u32, w2: u32, w3: u32): void {
  const d0 = v128.load(w0, EDGE), d1 = v128.load(w1, EDGE), d2 = v128.load(w2, EDGE), d3 = v128.load(w3, EDGE);
  const expected = column(1, d0, d1, d2, d3), mostLag = column(2, d0, d1, d2, d3), lift = column(3, d0, d1, d2, d3);
  const h0 = load<u32>(w0, EDGE), h1 = load<u32>(w1, EDGE), h2 = load<u32>(w2, EDGE), h3 = load<u32>(w3, EDGE);
  const length = column(1, v128.load(h0), v128.load(h1), v128.load(h2), v128.load(h3));
  const seen = atStarts(fromUnlitEnd(w0, h0), fromUnlitEnd(w1, h1), fromUnlitEnd(w2, h2), fromUnlitEnd(w3, h3)) - expected;
  const f0 = v128.load(w0), f1 = v128.load(w1), f2 = v128.load(w2), f3 = v128.load(w3);
  const ux = column(0, f0, f1, f2, f3), uy = column(1, f0, f1, f2, f3);
  const k = column(2, f0, f1, f2, f3), distance = column(3, f0, f1, f2, f3);

  const most = f32x4.abs(mostLag), perLength = all(1) / length;
  const lag = where(seen < all(-FOREIGN) * length, most, lesser(most, greater(all(0), seen - all(NOISE) * distance)));
  const tilt = lag * perLength;
  const newX = within(ux + (tilt ^ most ^ mostLag), -1, 1);
  const square = greater(all(0), uy * uy + (ux - newX) * (ux + newX));
  const newY = root(square);
  const newK = k + all(BEND / AT_HALF) * lift * tilt * perLength / greater(square, all(LEAST_SINE * LEAST_SINE));
  const raised = distance + lift * lag;
  v128.store(w0, column(0, newX, newY, newK, raised));
  v128.store(w1, column(1, newX, newY, newK, raised));
  v128.store(w2, column(2, newX, newY, newK, raised));
  v128.store(w3, column(3, newX, newY, newK, raised));
}

/** Settles the windows of `DOUBTFUL`. The last is repeated, so that the list can be read four at a time. */
export function settleDoubts(end: u32): void {
  v128.store(end, v128.load32_splat(end - 4, DOUBTFUL), DOUBTFUL);
  for (let i: u32 = 0; i < end; i += 16) {
    settleFour(load<u32>(i, DOUBTFUL), load<u32>(i, DOUBTFUL + 4), load<u32>(i, DOUBTFUL + 8), load<u32>(i, DOUBTFUL + 12));
  }
}
