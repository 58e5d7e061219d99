"""basalGanglia at its defaults, as a modeller would write it: in NumPy over eight birds, and in Numba.

Each line of input names one form. The answer is its time in µs for one bird's rendition, the baseline's SD, and the
mean pitch of the last 300 renditions. The birds sing a day of baseline and a day of noise at the running median.
"""

import sys
import time
from collections.abc import Callable

import numba
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Filter = Callable[[Array, float, float, float], Array]

BIRDS, DAY, STEPS, HEARD = 8, 1000, 100, 300
KEPT = np.exp(-2 / 30)
FRESH = np.sqrt(1 - KEPT**2)
MATRICES: dict[tuple[int, float, float, float], Array] = {}


def stepped(x: Array, kept: float, gain: float, first: float) -> Array:
    """y[0] = first·x[0], and then y[n] = kept·y[n − 1] + gain·x[n], for all birds at once."""
    y = gain * x
    y[0] = first * x[0]
    for n in range(1, len(y)):
        y[n] += kept * y[n - 1]
    return y


def multiplied(x: Array, kept: float, gain: float, first: float) -> Array:
    """The same as one product, with a matrix that is made once."""
    key = (len(x), kept, gain, first)
    if key not in MATRICES:
        MATRICES[key] = stepped(np.eye(len(x)), kept, gain, first)
    return MATRICES[key] @ np.ascontiguousarray(x)


def vectorised(run: Filter) -> Array:
    random = np.random.default_rng(1)
    w, v = np.zeros((2, STEPS // 5, BIRDS))
    usual, expected = np.zeros((STEPS, BIRDS)), np.zeros((HEARD, BIRDS))
    means = np.zeros((2 * DAY, BIRDS))
    for r in range(2 * DAY):
        xi = run(44 * random.standard_normal((STEPS, BIRDS)), KEPT, FRESH, 1)
        zeta = run(34 * random.standard_normal((STEPS, BIRDS)), KEPT, FRESH, 1)
        g = xi + np.repeat(v, 5, axis=0)
        y = run(np.repeat(w, 5, axis=0) + g + zeta, 1 - 2 / 25, 2 / 25, 1)
        means[r] = y[50:55].mean(axis=0)
        q = np.zeros((HEARD, BIRDS))
        q[:STEPS] = y**2 / (y**2 + 90**2) + 1.9 * (y - usual) ** 2 / ((y - usual) ** 2 + 56**2)
        if r >= DAY:
            q[55:80] += 2.4 * (means[r] < np.median(means[r - 50:r], axis=0))
        usual += (y - usual) / 8300
        d = run((expected - q)[::-1], 1 - 2 / 64, 2 / 64, 2 / 64)[::-1]
        v += 0.0083 * (d[:STEPS] * (xi + zeta)).reshape(-1, 5, BIRDS).mean(axis=1)
        expected += (q - expected) / 50
        w += 0.00047 * run(g[::-1], 1 - 2 / 40, 2 / 40, 2 / 40)[::-1].reshape(-1, 5, BIRDS).mean(axis=1)
    return means


@numba.njit
def one_bird(random: np.random.Generator) -> Array:
    w, v, usual, expected = np.zeros(STEPS // 5), np.zeros(STEPS // 5), np.zeros(STEPS), np.zeros(HEARD)
    xi, zeta, g, y, q = np.zeros(STEPS), np.zeros(STEPS), np.zeros(STEPS), np.zeros(STEPS), np.zeros(HEARD)
    means = np.zeros(2 * DAY)
    for r in range(2 * DAY):
        for n in range(STEPS):
            a, b = 44 * random.standard_normal(), 34 * random.standard_normal()
            xi[n] = KEPT * xi[n - 1] + FRESH * a if n else a
            zeta[n] = KEPT * zeta[n - 1] + FRESH * b if n else b
            g[n] = xi[n] + v[n // 5]
            u = w[n // 5] + g[n] + zeta[n]
            y[n] = y[n - 1] + (u - y[n - 1]) * (2 / 25) if n else u
        means[r] = y[50:55].mean()
        q[:] = 0
        for n in range(STEPS):
            odd = y[n] - usual[n]
            q[n] = y[n] ** 2 / (y[n] ** 2 + 90**2) + 1.9 * odd**2 / (odd**2 + 56**2)
            usual[n] += odd / 8300
        if r >= DAY and means[r] < np.median(means[r - 50:r]):
            q[55:80] += 2.4
        d = k = 0.0
        for n in range(HEARD - 1, -1, -1):
            d += (expected[n] - q[n] - d) * (2 / 64)
            expected[n] += (q[n] - expected[n]) / 50
            if n < STEPS:
                k += (g[n] - k) * (2 / 40)
                v[n // 5] += 0.0083 / 5 * d * (xi[n] + zeta[n])
                w[n // 5] += 0.00047 / 5 * k
    return means


FORMS: dict[str, Callable[[], Array]] = {
    "NumPy": lambda: vectorised(stepped),
    "NumPy with matrices": lambda: vectorised(multiplied),
    "Numba": lambda: np.stack([one_bird(np.random.default_rng(bird)) for bird in range(BIRDS)], axis=1),
}

for line in sys.stdin:
    start = time.perf_counter()
    pitch = FORMS[line.strip()]()
    micros = 1e6 * (time.perf_counter() - start) / pitch.size
    print(micros, np.sqrt((np.diff(pitch[:DAY], axis=0) ** 2).mean() / 2), pitch[-300:].mean(), flush=True)
