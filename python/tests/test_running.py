import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import twostage

COMMAND = [sys.executable, "-c", "from twostage._install import command; command()"]


def command(*arguments):
    return subprocess.run([*COMMAND, *arguments], capture_output=True, text=True, check=True)


def read(file):
    numbers = dict.fromkeys(("z", "low", "high"), "")
    return pd.read_csv(file, float_precision="round_trip", keep_default_na=False, na_values=numbers)


def test_phases_and_probes_have_the_commands_bits_and_share_its_store():
    bird = twostage.experiment({"plasticity.alpha": 7, "tutor.tau": "320 ms", "renditions": 30, "window.to": "0.2 s"})
    shifted = bird.then("shift", {"renditions": 20, "feedback.shift": 2.5}).probed("p", 10, 2, {"feedback.deaf": True})
    result = twostage.run(shifted)
    Path("one.properties").write_text("".join(f"{key} = {value}\n" for key, value in shifted.settings.items()))
    assert "0 simulated" in command("run", "one.properties", "--store=store").stderr
    command("run", "one.properties", "--store=other")
    assert list(result.errors) == list(read("out/errors.csv").error)
    pd.testing.assert_frame_equal(result.table("probes"), read("out/probes.csv"), check_exact=True)
    assert list(twostage.run("one.properties").window_means) == list(read("out/window.csv")["mean"])


def test_a_sweep_is_a_table_and_a_figure():
    grid = twostage.sweep({"renditions": 10}, {"tutor.tau": ["40 ms", "0.1 s"], "plasticity.alpha": range(3)}, seeds=2)
    table = grid.table()
    assert table.shape[0] == 12 and list(table["tutor.tau_ms"].unique()) == [40, 100]
    assert [run.errors[-1] for run in grid.run()] == list(table.final_error)
    drawn = twostage.figure("heatmap", grid, twostage.java("measures.Measure").LATE_ERROR, title="Grid", width=85)
    assert drawn._repr_png_().startswith(b"\x89PNG")
    assert Path("figures/grid.pdf").resolve() in drawn.save("figures/grid.pdf")
    birds = twostage.experiment({"learner": "still", "days": 3}).seeds(2)
    assert list(twostage.figure("pitchCurve", birds).tables["pitchCurve"].day) == [0, 1, 2]


def test_a_script_runs_with_changes():
    command("new", "first")
    script = twostage.script("first.exp.kts", {"seed": 2})
    assert script.experiment("learner").settings["seed"] == "2"
    assert list(script.run("a").verdict) == ["holds"]
    command("run", "first.exp.kts", "--set=seed=2", "--out=b", "--store=other")
    assert Path("a/first-B.csv").read_bytes() == Path("b/first-B.csv").read_bytes()


def test_a_script_imports_another():
    Path("one.exp.kts").write_text("val short = rateModel { renditions = 3 }")
    Path("two.exp.kts").write_text('@file:Import("one.exp.kts")\nval other = short.with { seed = 7 }')
    assert twostage.script("two.exp.kts").experiment("other").settings["renditions"] == "3"


def test_the_scores_are_those_of_the_command():
    command("score", "basalGanglia", "leaky", "--birds=2", "--only=covert,drift", "--set=learner.efference=0")
    scores = twostage.score(
        "basalGanglia", "leaky", birds=2, only=["covert", "drift"], changes={"learner.efference": 0}
    )
    pd.testing.assert_frame_equal(scores, read("out/scores.csv"), check_exact=True)


def test_a_log_is_read_and_fitted():
    log = twostage._install.APP / "examples/own-log.csv"
    with pytest.warns(UserWarning, match="400 cents"):
        kept = twostage.pitch_log(log, where={"syllable": "a"}, drop_outliers=False)
        assert list(kept.renditions) == [200] * 8
        days = twostage.pitch_log(log, "--where syllable=a --date-format %Y-%m-%d --bird-column none")
        assert days.outliers.sum() > 0 and list(days.renditions + days.outliers) == [200] * 8
        window = {"window.from": "100 ms", "window.to": "110 ms"}
        bird = twostage.experiment({"learner": "basalGanglia", "calendar.day": 200, "days": 1, **window})
        trained = bird.then("noise", {"days": 7, "noise.penalty": 1})
        found = twostage.fit_curve(trained, log, {"learner.tutorRate": (0.001, 0.1)}, "", {"syllable": "a"}, True)
    assert found.low[0] < 0.016 < found.high[0]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: twostage.run({"tutor.tua": 1}), "did you mean tutor.tau?"),
        (lambda: twostage.run({"tutor.tau": 80}), "with its unit"),
        (lambda: twostage.run({"dt": "30 ms"}), "must be above dt"),
        (lambda: twostage.run({"model": "spiking", "learner": "leaky"}), "keep one"),
        (lambda: twostage.run("nothing.properties"), "no such file"),
        (lambda: twostage.run({"renditions": 1}).window_means, "has no window"),
        (lambda: twostage.score("leeky"), "did you mean leaky?"),
        (lambda: twostage.use(threads=0), "give 1 or more"),
        (lambda: twostage.run({"plasticity": {"alpha": 7}}), "in full, as in 'plasticity.alpha'"),
        (lambda: twostage.run({"plasticity.alpha": [1, 2]}), "has several values. To try each"),
        (lambda: twostage.run({"program.target": np.ones((100, 1))}), "make it a DataFrame or a CSV file"),
        (lambda: twostage.score(["leaky", "still"]), "a list is no model"),
    ],
)
def test_a_refusal_is_a_value_error_without_java_in_it(call, message):
    with pytest.raises(ValueError, match=message) as caught:
        call()
    assert caught.value.__cause__ is None and "twostage." not in str(caught.value)


def test_a_setting_without_effect_is_a_warning():
    with pytest.warns(UserWarning, match="noise.delay = 4 ms has no effect"):
        twostage.run({"renditions": 1, "noise.delay": "4 ms"})


def test_ctrl_c_stops_long_work_and_keeps_finished_runs():
    code = """
import signal
import twostage
# A shell's background job would inherit that Ctrl-C is ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)
twostage.use(store="store", threads=1)
try:
    twostage.sweep({"model": "spiking"}, seeds=500).run()
except KeyboardInterrupt:
    print("stopped", len(twostage.run({"renditions": 3}).errors))
"""
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        shown = b""
        while b"s left" not in shown or not list(Path("store").glob("runs/*/*/*")):
            shown += os.read(child.stderr.fileno(), 100)
            assert child.poll() is None
            time.sleep(0.05)
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=60)[0].strip() == b"stopped 3"
    assert b"of 500 runs" in shown
    assert "model = spiking" in command("store", "list", "--store=store").stdout


def test_a_missing_jdk_is_said_clearly():
    without = {**os.environ, "JAVA_HOME": "/nowhere"}
    for words in (COMMAND, [sys.executable, "-c", "import twostage; twostage.run()"]):
        ended = subprocess.run(words, env=without, capture_output=True, text=True)
        assert ended.returncode != 0 and "Java was not found" in ended.stderr and "Install a JDK" in ended.stderr


def test_last_is_the_last_rendition():
    assert twostage.LAST == twostage.java("results.Selection").LAST
    with pytest.raises(ValueError, match="no rendition -1.*twostage.LAST"):
        twostage.Measure("firingRate", -1)
