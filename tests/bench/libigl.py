"""Runs libigl's solvers for libigl.ts, which sends one request a line and reads the milliseconds that it took."""
import sys
import time

import igl
import numpy as np

folder = sys.argv[1]
positions = np.fromfile(f"{folder}/positions", dtype=np.float64).reshape(-1, 3)
corners = np.fromfile(f"{folder}/corners", dtype=np.int32).reshape(-1, 3).astype(np.int64)
none = np.array([], dtype=np.int64)

for line in sys.stdin:
    job, *vertices = line.split()
    source, targets = np.split(np.array(vertices, dtype=np.int64), [1])
    distances = None
    start = time.perf_counter()
    if job == "exact":
        distances = igl.exact_geodesic(positions, corners, source, none, targets, none)
    elif job == "build":
        factors = igl.HeatGeodesicsData()
        igl.heat_geodesics_precompute(positions, corners, factors)
    else:
        distances = igl.heat_geodesics_solve(factors, source)
    elapsed = time.perf_counter() - start
    if distances is not None:
        distances.tofile(f"{folder}/distances")
    print(1000 * elapsed, flush=True)
