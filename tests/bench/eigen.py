"""Runs scipy's eigsh for eigen.ts. For each count that it is sent, it answers with its milliseconds and eigenvalues."""
import os
import sys
import time

# One thread, as we have. On a busy machine more would only wait for each other.
os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from scipy.sparse import csr_matrix, diags
from scipy.sparse.linalg import eigsh

folder = sys.argv[1]
values, areas = (np.fromfile(f"{folder}/{name}", dtype=np.float64) for name in ["values", "areas"])
columns, starts = (np.fromfile(f"{folder}/{name}", dtype=np.int32) for name in ["columns", "starts"])
stiffness = csr_matrix((values, columns, starts)).tocsc()
mass = diags(areas).tocsc()

for line in sys.stdin:
    start = time.process_time()
    found, _ = eigsh(stiffness, int(line), mass, sigma=-0.01 / areas.sum())
    print(1000 * (time.process_time() - start), *np.sort(found), flush=True)
