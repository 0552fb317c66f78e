// The DecoSurf graph solver in plain C++, as the yardstick for build and solve times.
// Arcs are mesh edges and dual edges, stored contiguously; the search is SLF/LLL.
// Reads a binary little-endian PLY of bare positions and triangles, and prints one line of JSON.
#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <string>
#include <unordered_map>
#include <vector>

using Point = std::array<float, 3>;
struct Mesh { std::vector<Point> points; std::vector<int> corners; };
struct Arc { int to; float length; };
struct Graph { std::vector<int> first; std::vector<Arc> arcs; };

static double now() {
  using namespace std::chrono;
  return duration<double, std::milli>(steady_clock::now().time_since_epoch()).count();
}

static Mesh read(const char* path) {
  std::ifstream in(path, std::ios::binary);
  size_t vertices = 0, faces = 0;
  for (std::string line; std::getline(in, line) && line != "end_header";) {
    std::sscanf(line.c_str(), "element vertex %zu", &vertices);
    std::sscanf(line.c_str(), "element face %zu", &faces);
  }
  Mesh mesh{std::vector<Point>(vertices), std::vector<int>(3 * faces)};
  in.read(reinterpret_cast<char*>(mesh.points.data()), 12 * vertices);
  for (size_t f = 0; f < faces && in.get() == 3; f++) in.read(reinterpret_cast<char*>(&mesh.corners[3 * f]), 12);
  if (!in || !faces || in.peek() != EOF) {
    std::fprintf(stderr, "%s: not a binary PLY of bare positions and triangles\n", path);
    std::exit(2);
  }
  return mesh;
}

static Graph build(const Mesh& mesh) {
  const auto& v = mesh.corners;
  auto next = [](int h) { return h % 3 == 2 ? h - 2 : h + 1; };
  auto span = [&](int a, int b) {
    const Point &p = mesh.points[a], &q = mesh.points[b];
    float x = p[0] - q[0], y = p[1] - q[1], z = p[2] - q[2];
    return std::sqrt(x * x + y * y + z * z);
  };
  struct Link { int a, b; float length; };
  std::vector<Link> links;
  links.reserve(v.size());
  std::unordered_map<uint64_t, int> seen;
  seen.reserve(v.size() / 2);
  for (int h = 0; h < int(v.size()); h++) {
    int a = v[h], b = v[next(h)];
    auto [at, fresh] = seen.try_emplace(uint64_t(std::min(a, b)) << 32 | std::max(a, b), h);
    float ab = span(a, b);
    if (fresh) { links.push_back({a, b, ab}); continue; }
    // Unfold both triangles with the shared edge on the x axis.
    int c = v[next(next(h))], d = v[next(next(at->second))];
    float ac = span(a, c), bc = span(b, c), ad = span(a, d), bd = span(b, d);
    float cx = (ab * ab + ac * ac - bc * bc) / (2 * ab), cy = std::sqrt(std::max(0.f, ac * ac - cx * cx));
    float dx = (ab * ab + ad * ad - bd * bd) / (2 * ab), dy = std::sqrt(std::max(0.f, ad * ad - dx * dx));
    float crossing = cx + (dx - cx) * cy / (cy + dy);
    if (crossing > 0 && crossing < ab) links.push_back({c, d, std::hypot(dx - cx, cy + dy)});
  }
  Graph graph{std::vector<int>(mesh.points.size() + 1), std::vector<Arc>(2 * links.size())};
  for (auto& l : links) graph.first[l.a + 1]++, graph.first[l.b + 1]++;
  for (size_t i = 1; i < graph.first.size(); i++) graph.first[i] += graph.first[i - 1];
  auto cursor = graph.first;
  for (auto& l : links) graph.arcs[cursor[l.a]++] = {l.b, l.length}, graph.arcs[cursor[l.b]++] = {l.a, l.length};
  return graph;
}

static std::vector<float> solve(const Graph& graph, int source) {
  size_t nodes = graph.first.size() - 1, capacity = 1;
  while (capacity <= nodes) capacity *= 2;
  std::vector<float> distance(nodes, INFINITY);
  std::vector<char> queued(nodes);
  std::vector<int> ring(capacity);
  size_t mask = capacity - 1, head = 0, size = 1;
  double total = 0;
  ring[0] = source, distance[source] = 0;
  while (size) {
    double mean = total / size;
    for (size_t turns = size; turns && distance[ring[head]] > mean; turns--)
      ring[(head + size) & mask] = ring[head], head = (head + 1) & mask;
    int u = ring[head];
    head = (head + 1) & mask, size--, queued[u] = 0, total -= distance[u];
    for (int i = graph.first[u]; i < graph.first[u + 1]; i++) {
      auto [w, length] = graph.arcs[i];
      float shorter = distance[u] + length;
      if (shorter >= distance[w]) continue;
      total += queued[w] ? double(shorter) - distance[w] : shorter;
      if (!queued[w]) {
        if (size && shorter < distance[ring[head]]) ring[head = (head - 1) & mask] = w;
        else ring[(head + size) & mask] = w;
        size++, queued[w] = 1;
      }
      distance[w] = shorter;
    }
  }
  return distance;
}

int main(int argc, char** argv) {
  if (argc != 2) return std::fprintf(stderr, "usage: native-baseline MESH.ply\n"), 2;
  Mesh mesh = read(argv[1]);
  double start = now();
  Graph graph = build(mesh);
  double buildMs = now() - start, farthest = 0;
  std::vector<double> times;
  for (size_t i = 0; i < 11; i++) {
    start = now();
    auto distance = solve(graph, (100 + i * 102947) % mesh.points.size());
    times.push_back(now() - start);
    for (float d : distance) if (std::isfinite(d) && d > farthest) farthest = d;
  }
  std::sort(times.begin(), times.end());
  std::printf("{\"triangles\":%zu,\"buildMs\":%.1f,\"solveMs\":%.2f,\"farthest\":%.6g}\n",
              mesh.corners.size() / 3, buildMs, times[5], farthest);
}
