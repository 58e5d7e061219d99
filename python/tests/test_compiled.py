import gc
import time
import types
from pathlib import Path

import numpy as np
import pytest
from leaky import Leaky

import twostage

pytest.importorskip("numba")
pytestmark = pytest.mark.filterwarnings("ignore:.*(not stored|cannot be resumed)")
GAIN = 0.5


def compiled(model):
    return type(model.__name__, (model,), {"compiled": True})


def trained(model, **more):
    bird = twostage.experiment({"learner": model, "calendar.day": 30, "days": 2, **more})
    return bird.then("shift", {"days": 3, "feedback.shift": 80}).probed("p", 50, 3)


def assert_alike(model, **more):
    plain, fast = (twostage.run(trained(one, **more)) for one in (model, compiled(model)))
    assert fast.window_means == pytest.approx(plain.window_means, abs=1e-9)
    assert list(fast.table("probes")["mean"]) == pytest.approx(list(plain.table("probes")["mean"]), abs=1e-9)
    return plain


def squashed(x):
    return GAIN * np.tanh(x / 50)


class Stepwise(twostage.Learner):
    abilities = ["shift", "channels", "silence"]
    parameters = {"rate": 2.0}

    def start(self):
        self.motor, self.dreams, self.count = self.draws("motor"), self.draws("night"), self.target.size
        return {"w": np.zeros_like(self.target), "moved": 0.0}

    def sing(self):
        self.tried = self.motor.normal(self.count).reshape(self.w.shape) + self.motor.uniform()
        return self.w + self.tried * (0 if self.tutor_state == "silent" else 1) + self.age + self.moved

    def learn(self, heard):
        before = self.w
        self.w = self.w - self.rate * squashed(heard.error[..., : self.w.shape[-1]] - self.tried)
        self.moved += np.mean(self.w - before) / 10

    def night(self):
        self.w += self.dreams.normal() + self.dreams.uniform(700).sum() / 700


def test_a_compiled_learner_gives_the_same_numbers(monkeypatch):
    assert list(twostage.run(trained(compiled(Leaky))).window_means) == list(
        twostage.run(trained("leaky")).window_means
    )
    assert (
        twostage.score(compiled(Leaky), birds=2, only="staircase").z[0]
        == (twostage.score("leaky", birds=2, only="staircase").z[0])
    )
    first = assert_alike(Stepwise, **{"program.target": "fiveChannels"})
    monkeypatch.setitem(globals(), "GAIN", 0.1)
    assert assert_alike(Stepwise, **{"program.target": "fiveChannels"}).window_means[-1] != first.window_means[-1]


class Strided(twostage.Learner):
    abilities = ["shift"]

    def start(self):
        self.motor = self.draws("motor")
        return {"w": np.zeros_like(self.target)}

    def sing(self):
        return self.motor.normal(2 * self.w.size)[::-2]


class Whole(Strided):
    def sing(self):
        return np.arange(self.w.size)


@pytest.mark.parametrize("model", [Strided, Whole])
def test_a_song_may_be_any_array_of_its_shape(model):
    assert assert_alike(model).window_means.all()


class Restless(twostage.Learner):
    parent = "basalGanglia"
    parameters = {"jump": 15, "wider": 2, "tutorRate": 0.02}

    def start(self):
        self.z = self.draws("night")

    def night(self):
        self.student += self.jump * self.z.normal()

    def after_exploration(self):
        self.xi *= self.wider


def test_a_variant_changes_a_built_in_learner():
    doubled = twostage.run(trained("basalGanglia", **{"learner.tutorRate": 0.02, "learner.exploration": 88}))
    assert list(twostage.run(trained(Restless, **{"learner.jump": 0})).window_means) == list(doubled.window_means)
    pitches = assert_alike(Restless).window_means
    assert list(pitches[:30]) == list(doubled.window_means[:30]) and pitches[30] != doubled.window_means[30]


class Faulty(twostage.Learner):
    compiled = True
    parameters = {"kind": 0}

    def start(self):
        return {"w": np.zeros(3), "n": 0.0}

    def sing(self):
        return np.zeros(1) if self.kind == 1 and self.n > 5 else self.target

    def learn(self, heard):
        self.n += 1
        if self.kind == 2:
            self.w[int(self.n) * 10**6 if self.n > 5 else 0] = 1.0
        if self.kind == 3 and self.n > 5:
            raise KeyError("too old")
        if self.kind == 4 and self.n > 5:
            self.w = np.zeros(1)


@pytest.mark.parametrize(
    ("kind", "error", "message"),
    [
        (1, ValueError, "sing gives the shape"),
        (2, IndexError, "out of bounds"),
        (3, KeyError, "too old"),
        (4, ValueError, "the state w"),
    ],
)
def test_a_failure_is_the_one_that_python_gives(kind, error, message):
    with pytest.raises(error, match=message):
        twostage.run({"learner": Faulty, "learner.kind": kind})


class Reading(twostage.Learner):
    compiled = True

    def sing(self):
        return float(len(open("notes.txt").read()))


class Importing(Reading):
    def sing(self):
        import math

        return math.pi


class Logging(Reading):
    def sing(self):
        with open("notes.txt", "a") as notes:
            notes.write("sang")
        return 0.0


@pytest.mark.parametrize("folder", [".", "../examples", "/"])
@pytest.mark.parametrize(("model", "cause"), [(Reading, "open"), (Importing, "IMPORT"), (Logging, "with")])
def test_what_cannot_be_compiled_is_refused_at_its_line(model, cause, folder, monkeypatch):
    monkeypatch.chdir(Path(__file__).parent / folder)
    line = model.sing.__code__.co_firstlineno + 1
    with pytest.raises(ValueError, match=rf"test_compiled.py:{line}: Numba cannot compile this: .*{cause}"):
        twostage.run({"learner": model})


def test_a_compiled_learner_that_remembers_too_much_is_refused():
    class Counting(twostage.Learner):
        compiled = True

        def start(self):
            self.count = 0

        def sing(self):
            self.count += 0.5
            return 0.0

    with pytest.raises(ValueError, match="keeps 'count'"):
        twostage.run({"learner": Counting})


class Plain(twostage.Learner):
    abilities = ["shift"]

    def start(self):
        return {"m": 0.0}

    def sing(self):
        return self.target + self.m


class Halving(Plain):
    def learn(self, heard):
        for k in range(4, 7):
            self.m -= (2**-k + pow(3, -k) + 10**(k + 15) / 1e25) * heard.mean_error


class Indexed(Plain):
    def learn(self, heard):
        for k in range(1, 4):
            self.m -= heard.error[2**k] / 50


@pytest.mark.parametrize("model", [Halving, Indexed])
def test_a_power_of_whole_numbers_is_that_of_python(model):
    assert assert_alike(model).window_means[-1] < -50


class Overflowing(Plain):
    def learn(self, heard):
        product = 1
        for k in range(1, 26):
            product *= k
        self.m -= product / 1e27 * heard.mean_error


def test_a_compiled_learner_that_parts_from_its_class_is_refused():
    with pytest.raises(ValueError, match=r"compiled, learn leaves m at -5.6\d*e-07, and in Python at -1.24"):
        twostage.run(trained(compiled(Overflowing)))


params = types.ModuleType("params")
params.rates = types.ModuleType("params.rates")


class FromModule(Plain):
    def learn(self, heard):
        self.m -= params.rates.RATE * heard.mean_error


def test_a_change_in_a_module_is_seen():
    ends = []
    for params.rates.RATE in (0.01, 0.1):
        ends.append(assert_alike(FromModule).window_means[-1])
    assert ends[1] < ends[0] - 10


@pytest.mark.parametrize("model", [Leaky, compiled(Leaky)])
def test_no_bird_outlives_its_score(model):
    twostage.score(model, birds=2, only="staircase")

    def alive():
        gc.collect()
        twostage.java("java.lang.System").gc()
        time.sleep(0.1)
        return sum(type(one) is model and hasattr(one, "target") for one in gc.get_objects())

    assert any(alive() == 0 for _ in range(50))
