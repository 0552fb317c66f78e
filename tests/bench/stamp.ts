// What stamps cost on a million triangles, in whole-mesh solves of the same run. Times are the least CPU time of three.
//   deno run -A tests/bench/stamp.ts [TRIANGLES]
import { dist, polygons, shapes, text } from "../../mod.ts";

const ball = shapes.sphere({ triangles: Number(Deno.args[0] ?? 1_000_000) });
const tips = Array.from(
  { length: 10 },
  (_, k) => [Math.sin(k * Math.PI / 5), Math.cos(k * Math.PI / 5)].map((x) => x * (k % 2 ? 0.4 : 1)),
);
const star = polygons(tips);
const words = text("The quick brown fox jumps");
const LARGE = 2;

/** A thousand points, evenly spread. They are given, so that sampling is not timed. */
const points = Array.from({ length: 1000 }, (_, k) => {
  const y = (2 * k + 1) / 1000 - 1;
  const angle = k * Math.PI * (3 - Math.sqrt(5));
  return [Math.sqrt(1 - y * y) * Math.cos(angle), y, Math.sqrt(1 - y * y) * Math.sin(angle)] as const;
});
const small = { at: points, size: LARGE / Math.sqrt(points.length) };
const path = ball.path([[-0.8, 0, 0.6], [0.8, 0, 0.6]]);

const JOBS: Record<string, () => unknown> = {
  "a whole-mesh solve": () => ball.measure(dist([0, 0, 1])),
  "a line of text, 50 % long, at a point": () => ball.stamp(words, { at: [0, 0, 1], size: "50%" }),
  "the same along a path": () => ball.stamp(words, { along: path, size: "50%" }),
  "one large star": () => ball.stamp(star, { at: [0, 0, 1], size: LARGE }),
  "a thousand stars of the same area in all": () => ball.stamp(star, small),
};

const cpuSeconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
const least = Object.keys(JOBS).map(() => Infinity);
for (let round = 0; round < 3; round++) {
  Object.values(JOBS).forEach((job, k) => {
    // Going back to the plain ball is no part of the job.
    ball.toArrays();
    const started = cpuSeconds();
    job();
    least[k] = Math.min(least[k], cpuSeconds() - started);
  });
}
Object.keys(JOBS).forEach((name, k) => {
  console.log(
    `${name.padEnd(44)}${least[k].toFixed(2).padStart(7)} s${(least[k] / least[0]).toFixed(1).padStart(7)} solves`,
  );
});
