"""What scripts can do, from Python."""

import pydoc
import re
import runpy
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import twostage

ROOT = Path(__file__).parents[2]
LOG = ROOT / "examples/own-log.csv"
PANELS = re.findall(r"(?m)^## `(\w+)`", (ROOT / "docs/gallery.md").read_text())
ADULT = {"learner": "leaky", "calendar.day": 50, "days": 1, "learner.rate": 0.004}


def shifted(**more):
    return twostage.experiment({**ADULT, **more}).then("shift", {"days": 7, "feedback.shift": -100})


def arguments(panel):
    rate = twostage.experiment({"renditions": 8})
    spiking = twostage.experiment({"model": "spiking", "renditions": 3, "dt": "1 ms"})
    grid = twostage.sweep(rate, {"plasticity.alpha": [0, 3], "tutor.tau": ["40 ms", "80 ms"]})
    table = pd.DataFrame({"x": [0, 0, 1, 1], "y": [0, 1, 0, 1], "z": [1.0, 2, 3, 5]})

    def fitted(**more):
        return twostage.fit_curve(shifted(**more), LOG, {"learner.rate": (1e-4, 0.1)}, where={"syllable": "a"})

    ways = {
        "learningCurve": lambda: [{"one": rate, "several": rate.seeds(2)}],
        "output": lambda: [twostage.run(rate), 1, 0, 5],
        "curve heatmap": lambda: [grid, "lateError"],
        "compare": lambda: [
            {"a": rate.seeds(2), "b": rate.changed({"tutor.gain": 1}).seeds(2)},
            twostage.Measure("Best", lambda run: run.errors.min()),
        ],
        "grid": lambda: [grid],
        "windowCurve": lambda: [shifted()],
        "windowDistribution": lambda: [shifted().seeds(2), "shift"],
        "pitchSplit": lambda: [{"learner": "basalGanglia", "renditions": 50, "noise.penalty": 1}],
        "pitchCurve pitchHistogram timeOfDay dayAndNight": lambda: [
            shifted(),
            twostage.pitch(twostage.pitch_log(LOG), syllable="a", band="sd"),
        ],
        "hitShare pitchDots": lambda: [pd.read_csv(LOG)],
        "autocorrelation": lambda: [5, LOG],
        "fittedCurve": lambda: [fitted()],
        "comparison": lambda: [
            twostage.compare({"a": fitted(), "b": fitted(**{"learner.leak": 0.01})}, assume="learner.leak")
        ],
        "scoreboard": lambda: [twostage.score("still", birds=1, only="drift")],
        "benchmarkCurves": lambda: [twostage.scoreboard("still", birds=1, only="drift"), "drift"],
        "lines points reference": lambda: [table[table.y == 0], "x", "z"],
        "image": lambda: [table, "x", "y", "z"],
        "histogram": lambda: [table, "z"],
        "traces": lambda: [rate, 2],
        "raster synapses violins": lambda: [spiking],
        "lossSurface": lambda: [rate.changed({"conductor.count": 2, "plasticity.rate": 1e-5}), 0, 1],
        "plasticityCurve predictedCurve response modes growth": lambda: [rate],
        "circuit": list,
    }
    return next(make for names, make in ways.items() if panel in names.split())()


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("panel", PANELS)
def test_every_panel_of_the_gallery_is_drawn(panel):
    figure = twostage.figure(panel, *arguments(panel))
    assert figure._repr_png_().startswith(b"\x89PNG")
    assert panel == "circuit" or any(len(table) for table in figure.tables.values())


def test_a_wrong_argument_is_named():
    with pytest.raises(ValueError, match=r"the panel curve takes \(Sweep, Measure\), and not \(int\)"):
        twostage.figure("curve", 3)
    with pytest.raises(ValueError, match="no option colour="):
        twostage.figure("circuit", colour="red")
    summary = twostage.pitch_log(LOG)
    summary.loc[0, "cents"] = 7
    with pytest.raises(ValueError, match="found no header"):
        twostage.figure("pitchDots", summary)


def test_a_dataframe_is_a_target_and_record_takes_a_list():
    target = pd.DataFrame({"time_ms": np.arange(100), "channel0": np.arange(100) / 2})
    result = twostage.run({"program.target": target, "renditions": 2}, record=["output:0", "tutor_rates"])
    assert result.java.target().at(99, 0) == 49.5 and len(result.table("output")) and len(result.table("tutor_rates"))


def test_a_benchmark_gives_the_numbers_of_its_script():
    twice = twostage.Protocol.of("underHeadphones").then_days(2, {"feedback.shift": 100})
    seen = pd.DataFrame({"x": [1, 2], "value": [5, 15], "se": 2})
    own = twostage.Benchmark(
        "own", source="x", standing="x", observations=seen, predict={d: -twice.mean(d) for d in (1, 2)}
    )
    Path("b.exp.kts").write_text("""benchmark("own") { source("x"); standing("x")
        for (d in 1..2) { observed(x = d, value = 10 * d - 5, se = 2)
            predict(x = d) { -underHeadphones.thenDays(2) { feedback { shift = 100 } }.mean(d) } } }""")
    assert twostage.score("leaky", own, only="own").equals(twostage.score("leaky", "b.exp.kts", only="own"))
    assert twostage.fit("leaky", own, only="own", birds=2, vary={"learner.rate": (1e-5, 1e-2)}).cost < 0.2


def test_from_recordings_to_a_comparison():
    runpy.run_path(str(ROOT / "examples/make-recordings.py"))
    songs = twostage.measure("recordings", "a", 20, 40, "--subfolders birds --time-pattern yyyyMMdd_HHmmss")
    birds = twostage.group(songs, pd.read_csv("training.csv"))
    with pytest.warns(UserWarning, match="columns are not used.*'microphone'"):
        assert birds.equals(twostage.group(songs.assign(microphone="left"), "training.csv"))
    assert set(birds.birds) == {6} and birds.cents.iloc[-3:].mean() == pytest.approx(40, abs=4)
    protocol = twostage.Protocol.of("underHeadphones").then_days(6, {"feedback.shift": -100})
    ours = twostage.Benchmark("ours", source="x", standing="x", group=birds, protocol=protocol)
    bounds = {"learner.rate": (1e-4, 0.1), "learner.leak": (1e-5, 0.1)}
    result = twostage.compare("leaky", "still", ours, only="ours", birds=1, vary=bounds)
    assert "On 6 birds of ours" in str(result) and list(result.differences.verdict) == ["leaky"]
    apart = twostage.separation(
        "leaky",
        "still",
        twostage.experiment({"learner": "still", "days": 1}).then("shift", {"days": 7, "feedback.shift": 100}).seeds(8),
        twostage.Measure("meanPitch", 7, 7),
    )
    assert apart.birds[0] < 5


def test_help_lists_all_that_a_bird_has():
    class Plain(twostage.Learner):
        def sing(self):
            raise LookupError([name for name in dir(self) if not name.startswith("_")])

    with pytest.raises(LookupError) as told:
        twostage.run({"learner": Plain, "renditions": 1}, "")
    seen = told.value.args[0]
    assert {"tutor_state", "dt", "heard_steps", "age"} <= set(seen)
    manual = (ROOT / "docs/python.md").read_text()
    helped = pydoc.plain(pydoc.render_doc(twostage.Learner))
    for name in set(seen):
        assert re.search(rf"\b{name}\b", helped) and re.search(rf"`(self\.)?{name}\b", manual), name
