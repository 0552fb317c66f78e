// A user's solver, as a module that the command line can load: Bellman and Ford's relaxation of every edge.
export default {
  name: "relax",
  build: (mesh) => mesh,
  solve({ positions, corners, lengths }, sources) {
    const distances = new Float64Array(positions.length / 3).fill(Infinity);
    for (const { vertex, distance } of sources) distances[vertex] = distance;
    for (let changed = true; changed;) {
      changed = false;
      for (let h = 0; h < corners.length; h++) {
        const a = corners[h], b = corners[h % 3 === 2 ? h - 2 : h + 1];
        const [near, far] = distances[a] < distances[b] ? [a, b] : [b, a];
        if (!(distances[near] + lengths[h] < distances[far])) continue;
        distances[far] = distances[near] + lengths[h];
        changed = true;
      }
    }
    return distances;
  },
};
