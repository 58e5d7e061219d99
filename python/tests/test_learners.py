import numpy as np
import pytest
from leaky import Leaky

import twostage

pytestmark = pytest.mark.filterwarnings("ignore:.*(not stored|cannot be resumed)")


def shifted(model):
    bird = twostage.experiment({"learner": model, "renditions": 100, "learner.rate": 0.01})
    return bird.then("shift", {"renditions": 300, "feedback.shift": 80, "learner.leak": 0.002}).probed("p", 150, 3)


def test_leaky_in_numpy_has_the_built_in_ones_bits():
    ours, theirs = (twostage.run(shifted(model), "state.m:every50") for model in (Leaky, "leaky"))
    assert list(ours.window_means) == list(theirs.window_means)
    assert ours.table("probes").equals(theirs.table("probes")) and ours.table("state.m").equals(theirs.table("state.m"))
    assert ours.table("state.m").value.iloc[-1] < -30
    assert "no memory outside its state was found" in twostage.check(Leaky)
    board = twostage.scoreboard(Leaky, "basalGanglia", birds=1, only=["staircase", "covert"])
    assert list(board.scores.verdict[:2]) == ["agrees", "not applicable"]
    assert board.scores.z[0] == twostage.score("leaky", birds=1, only="staircase").z[0]
    board.write("report")
    assert board._repr_png_().startswith(b"\x89PNG")


def test_arrays_are_state_and_it_hears_the_noise():
    class Stepwise(twostage.Learner):
        abilities = ["noise", "channels"]
        parameters = {"tau": twostage.Parameter(20, "ms")}

        def start(self):
            self.motor = self.draws("motor")
            return {"w": np.zeros_like(self.target), "noisy": np.zeros(self.heard_steps)}

        def sing(self):
            return self.w + self.motor.normal(self.w.size).reshape(self.w.shape)

        def learn(self, heard):
            self.w = self.w - self.dt / self.tau * heard.error[..., : self.w.shape[-1]]
            self.noisy += heard.penalty

        def split(self):
            return 0.0, self.w

    settings = {"learner": Stepwise, "program.target": "smoothRate", "noise.penalty": 2, "noise.threshold": 1e6}
    result = twostage.run(twostage.experiment({**settings, "renditions": 40}).then("more", {"renditions": 40}))
    assert result.errors[-1] < 1 < result.errors[0] / 10
    assert list(np.flatnonzero(result.table("state.noisy").value == 160)) == list(range(300, 325))
    assert result.table("state.pitchSplit").value[1] == pytest.approx(result.window_means[-1], abs=0.5)


def test_a_fit_finds_what_made_the_numbers(tmp_path):
    (tmp_path / "fall.exp.kts").write_text("""benchmark("fall") {
        source("Made up"); standing("made up"); observed(value = 20, se = 1)
        predict { -underHeadphones.thenRenditions(200) { feedback { shift = 50 } }.each { it.takeLast(100).average() } }
    }""")
    held = {"learner.noise": 1, "learner.width": 1000, "learner.leak": 0}

    class Quick(Leaky):
        parameters = {**Leaky.parameters, "rate": twostage.Parameter(0.001, bounds=(0.0005, 0.02))}
        fitted_to = []

    fitted = twostage.fit(Quick, "fall.exp.kts", birds=1, only="fall", changes=held, evaluations=64)
    assert fitted.values.value[0] == pytest.approx(-np.log(0.6) / 150, rel=0.05)
    assert twostage.score(fitted, "fall.exp.kts", birds=1, only="fall").loc[0, ["verdict", "fitted"]].tolist() == [
        "agrees",
        True,
    ]


class Counting(twostage.Learner):
    def start(self):
        return {"count": 0}

    def sing(self):
        return 0.0

    def learn(self, heard):
        self.count += 1


def test_an_exception_keeps_its_traceback():
    class Failing(Counting):
        def sing(self):
            return 1 / (7 - self.count)

    with pytest.raises(ZeroDivisionError) as caught:
        twostage.run({"learner": Failing})
    assert caught.traceback[-1].name == "sing"
    assert "failed in rendition 7" in caught.value.__notes__[0]
    assert "test_learners.py" in twostage.score(Failing, birds=1, only="drift").reason[0]


@pytest.mark.parametrize(
    ("song", "message"),
    [
        (lambda bird: np.zeros(3), r"sing gives the shape \(3,\), where \(100,\) is needed"),
        (lambda bird: None, "sing gives None"),
        (lambda bird: np.nan, "rendition 0: sing gives NaN"),
        (lambda bird: np.random.default_rng().normal(), "other numbers each time"),
        (lambda bird: setattr(bird, "own", getattr(bird, "own", 0) + 1) or bird.own, "outside its state"),
    ],
)
def test_mistakes_are_told(song, message):
    with pytest.raises(ValueError, match=message):
        twostage.run({"learner": type("Mine", (Counting,), {"sing": song})})


def test_one_ability_needs_no_list():
    mine = type("Mine", (Leaky,), {"abilities": "shift"})
    assert len(twostage.run({"learner": mine, "renditions": 3, "feedback.shift": 50}).errors) == 3


def test_a_missing_ability_and_an_unknown_parameter_are_refused():
    with pytest.raises(ValueError, match="needs the ability NOISE"):
        twostage.run({"learner": Leaky, "noise.penalty": 1})
    with pytest.raises(ValueError, match="did you mean learner.rate"):
        twostage.run({"learner": Leaky, "learner.rat": 1})


TOTAL = [0.0]


class Sleeper(twostage.Learner):
    """It uses what it keeps only every 2,500 renditions, so a short trial's song does not show it."""

    abilities = ["shift"]

    def start(self):
        self.kept = 0.0
        return {"pitch": 0.0, "count": 0.0}

    def sing(self):
        self.scratch = self.pitch + 1
        return self.scratch

    def learn(self, heard):
        self.count += 1
        self.keep(heard.mean_error)
        if self.count % 2500 == 0:
            self.pitch -= (self.kept + TOTAL[0]) / 1e4

    def keep(self, error):
        pass


class InAttribute(Sleeper):
    def keep(self, error):
        self.kept += error


class InGlobal(Sleeper):
    def keep(self, error):
        TOTAL[0] += error


class Rarely(Sleeper):
    def keep(self, error):
        if self.count == 1500:
            self.kept = error


def test_memory_outside_the_state_is_refused_before_it_shows():
    assert "no memory outside its state was found in 1100 renditions" in twostage.check(Sleeper)
    with pytest.raises(ValueError, match="keeps 'kept' from one rendition to the next"):
        twostage.check(InAttribute)
    with pytest.raises(ValueError, match="changes 'TOTAL', which is declared outside it"):
        twostage.check(InGlobal)
    with pytest.raises(ValueError, match="keeps 'kept' from one rendition to the next"):
        twostage.run({"learner": Rarely, "renditions": 2000})
