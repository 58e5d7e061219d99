"""Java lives inside Python's process, and must leave that as Python's users know it."""

import os
import signal
import subprocess
import sys
from importlib import metadata

import pytest

from twostage import _install

RUN = 'twostage.run({"renditions": 5}).errors[-1]'
# Tests that are started in the background, or by nohup, would hand these signals on as ignored.
START = (
    "import os, signal, sys, time\nsignal.signal(signal.SIGHUP, signal.SIG_DFL)\n"
    "signal.signal(signal.SIGINT, signal.default_int_handler)\nimport twostage\n"
)


def python(code, **variables):
    with open("program.py", "w", encoding="utf-8") as file:
        file.write(START + code)
    env = {**os.environ, "TWOSTAGE_HOME": os.path.abspath("home"), **variables}
    return subprocess.run([sys.executable, "program.py"], capture_output=True, encoding="utf-8", env=env, timeout=180)


@pytest.mark.parametrize("sent", [signal.SIGTERM, signal.SIGHUP])
def test_a_signal_ends_it_and_finished_runs_are_kept(sent, tmp_path):
    ended = python(f"{RUN}\nos.kill(os.getpid(), {int(sent)})\ntime.sleep(20)")
    assert (ended.returncode, ended.stdout) == (-sent, "")
    assert list(tmp_path.glob("home/store/runs/*/*/*/errors.csv"))


def test_the_programs_own_handler_stops_work_that_is_under_way():
    ended = python(
        "import threading\nsignal.signal(signal.SIGTERM, lambda *_: sys.exit(7))\n"
        f"{RUN}\nthreading.Timer(1, os.kill, (os.getpid(), signal.SIGTERM)).start()\n"
        'twostage.run({"model": "spiking", "renditions": 1000000})'
    )
    assert ended.returncode == 7, ended.stderr


def test_a_thread_may_make_the_first_call():
    ended = python(
        "from concurrent.futures import ThreadPoolExecutor\n"
        f"with ThreadPoolExecutor(2) as pool:\n    print(len(set(pool.map(lambda _: {RUN}, [1, 2]))))\n"
        "try:\n    os.kill(os.getpid(), signal.SIGINT)\n    time.sleep(20)\n"
        "except KeyboardInterrupt:\n    print('stopped')"
    )
    assert (ended.returncode, ended.stdout) == (0, "1\nstopped\n")


@pytest.mark.parametrize(("way", "said"), [("fork", 'get_context("spawn")'), ("spawn", "equal: True")])
def test_a_pool_answers_or_says_to_use_spawn(way, said):
    ended = python(
        f"import multiprocessing\ndef work():\n    return {RUN}\n"
        "if __name__ == '__main__':\n    own = work()\n"
        f"    with multiprocessing.get_context('{way}').Pool(1) as pool:\n"
        "        print('equal:', pool.apply(work) == own)"
    )
    assert said in ended.stdout + ended.stderr


def test_it_joins_a_java_that_is_running():
    code = f"print({RUN}, twostage.score('leaky', birds=1, only='drift').z[0])"
    joined = python("import jpype\njpype.startJVM(jvmpath=str(twostage._install.jdk()[0]))\n" + code)
    assert joined.returncode == 0, joined.stderr
    assert joined.stdout == python(code).stdout


def test_files_have_any_name_in_the_c_locale_and_under_home(tmp_path):
    (tmp_path / "Vögel 鳥").mkdir()
    (tmp_path / "Vögel 鳥/log.csv").write_text("day,pitch\n0,500\n1,1000\n")
    ended = python(
        "print(twostage.pitch_log('~/Vögel 鳥/log.csv').cents[1], os.environ['LC_ALL'])", LC_ALL="C", HOME=str(tmp_path)
    )
    assert ended.stdout == "1200.0 C\n", ended.stderr


def test_the_library_is_found_beside_its_debugging_symbols(tmp_path, monkeypatch):
    (tmp_path / "lib/server").mkdir(parents=True)
    for name in ("libjvm.debuginfo", "libjvm.so"):
        (tmp_path / "lib/server" / name).touch()
    (tmp_path / "bin").mkdir()
    said = f"java.home = {tmp_path}\njava.specification.version = 17"
    (tmp_path / "bin/java").write_text(f"#!/bin/sh\necho '{said}' >&2")
    (tmp_path / "bin/java").chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    assert _install.jdk() == (tmp_path / "lib/server/libjvm.so", 17)


def test_the_package_has_the_licences_of_its_libraries():
    assert "licenses/Apache-2.0.txt" in metadata.metadata("twostage").get_all("License-File")
    assert list(_install.APP.glob("licenses/pdfbox-*/LICENSE"))
