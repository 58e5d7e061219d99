"""Times learners in Python, compiled and not, beside the same in a script. It needs twostage and Numba."""

import statistics
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np

import twostage

sys.path.insert(0, str(Path(__file__).parents[4] / "python/examples"))
from leaky import Leaky  # noqa: E402

SCRIPT = """val stepwise = learnerOf("stepwise") {
    can(SHIFT)
    val w = state("w", programSteps()); val y = signal("y"); val motor = draws("motor")
    sing { motor.normals(y); var x = 0.0; for (n in y.indices) { x = 0.9 * x + 10 * y[n]; y[n] = w[n] + x }; y }
    learn { heard -> for (n in w.indices) w[n] -= 0.001 * heard.error(n) }
}"""


class CompiledLeaky(Leaky):
    compiled = True


class Stepwise(twostage.Learner):
    compiled = True
    abilities = ["shift"]

    def start(self) -> dict[str, np.ndarray]:
        self.motor = self.draws("motor")
        return {"w": np.zeros_like(self.target)}

    def sing(self) -> np.ndarray:
        y, w, x = self.motor.normal(self.w.size), self.w, 0.0
        for n in range(y.size):
            x = 0.9 * x + 10 * y[n]
            y[n] = w[n] + x
        return y

    def learn(self, heard: twostage.Heard) -> None:
        w, error = self.w, heard.error
        for n in range(w.size):
            w[n] -= 0.001 * error[n]


def compare(slow: object, quick: object, counts: tuple[int, int]) -> None:
    """Prints µs a rendition, and their ratio within each round."""
    birds = [twostage.experiment({"learner": model, "feedback.shift": 50}) for model in (slow, quick)]
    ends = [twostage.run(bird).window_means[-1] for bird in birds]
    if abs(ends[0] - ends[1]) > 1e-9:
        sys.exit(f"{slow} and {quick} differ")
    rounds = []
    for _ in range(9):
        times = []
        for bird, count in zip(birds, counts, strict=True):
            start = time.perf_counter()
            twostage.run(bird.changed({"renditions": count}))
            times.append(1e6 * (time.perf_counter() - start) / count)
        rounds.append([*times, times[0] / times[1]])
    for name, column in zip((slow, quick, "ratio"), zip(*rounds[2:], strict=True), strict=True):
        print(f"{name}: {statistics.median(column):.3g} ({min(column):.3g} to {max(column):.3g})")


warnings.simplefilter("ignore")
twostage.use(store=False, threads=1)
compare(Leaky, CompiledLeaky, (10_000, 300_000))
with tempfile.TemporaryDirectory() as folder:
    script = Path(folder, "stepwise.exp.kts")
    script.write_text(SCRIPT)
    compare(Stepwise, script, (300_000, 300_000))
