"""Runs every sample in the README and docs/, and the examples, in the folder given.

A kotlin or properties block is saved under the name in its first line, if it has one, and run. An sh
block runs as it is, a page's java blocks run as a notebook, and its python blocks as one program. Blocks
fenced as `shell` build, install or take minutes; the other steps of CI cover those. The data files that
samples name are made up here. Each header that a page quotes must be that of some output.
This needs a Python that has the twostage package.
With --pictures after the folder, the manual's pictures are replaced by the figures that its samples gave.
"""

import math
import os
import random
import re
import struct
import subprocess
import sys
import warnings
import wave
from pathlib import Path

import twostage

checkout = Path(__file__).resolve().parent.parent
work = Path(sys.argv[1])
work.mkdir()
for name in ("twostage", "figures", "notebooks", "examples"):
    (work / name).symlink_to(checkout / name)
os.environ["PATH"] = f"{work}:{os.environ['PATH']}"
os.chdir(work)
random.seed(1)
# All samples write into one folder, so each would be told of the files of all before it.
warnings.filterwarnings("ignore", "left in out from an earlier")


def write(name, lines):
    Path(name).write_text("\n".join(lines) + "\n")


def train():
    return sorted(round(random.uniform(0, 600), 1) for _ in range(30))


write("trials.txt", [" ".join(map(str, train())) for _ in range(20)])
write("birds.csv", ["age,train,time_ms"] + [f"{age},{k},{t}" for age in (50, 200) for k in range(9) for t in train()])
write("target.csv", ["time_ms,channel0"] + [f"{t},{t / 10}" for t in range(400)])
write("pitch.csv", ["bird,day,percent,se"] + [f"1,{day},{100 - 100 * 0.7**day:.0f},8" for day in range(14)])
write("syllables.csv", ["onset_ms,offset_ms,label", "20,110,a", "150,240,b"])
rows = ["trial,time_ms,error,tutor_hz"]
for trial in range(12):
    error = memory = 0
    for t in range(500):
        error += random.gauss(0, 1) - error / 40
        memory += (error - memory) / 80
        rows.append(f"{trial},{t},{error:.4f},{80 - 5 * memory + random.gauss(0, 2):.3f}")
write("traces.csv", rows)
with wave.open("finch.wav", "wb") as sound:
    sound.setparams((1, 2, 22050, 0, "NONE", ""))
    chirps = (math.sin(k / 900) ** 2 * math.sin(k * (0.5 + k % 2827 / 3e4)) for k in range(44100))
    sound.writeframes(b"".join(struct.pack("<h", int(9000 * x)) for x in chirps))


headers = set()
drawn = {}
shown = []


def collect():
    """Keeps what a sample wrote, since a later one may use the same names. A page's own picture comes first."""
    headers.update(file.read_text().partition("\n")[0] for file in work.glob("*/*.csv"))
    for file in work.glob("out/*.png"):
        if file.name in shown or file.name not in drawn:
            drawn[file.name] = file.read_bytes()


def run(where, *command):
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{where}: {command} failed\n{done.stdout}{done.stderr}")
    headers.add(done.stdout.partition("\n")[0])
    collect()
    print("ok", where, flush=True)


def run_script(where, name):
    """Runs a script in this process, so that Java and the Kotlin compiler start only once."""
    print("running", where, flush=True)
    verdicts = twostage.script(name).run("out")
    if (verdicts.verdict == "FAILS").any():
        sys.exit(f"{where}: a claim fails\n{verdicts.to_string()}")
    collect()


pictures = []
for page in [checkout / "README.md", *sorted(checkout.glob("docs/*.md"))]:
    shown = re.findall(r"pictures/(\w+\.png)", page.read_text())
    pictures += shown
    blocks = re.findall(r"^```(\w+)[^\n]*\n(.*?)^```$", page.read_text(), re.M | re.S)
    for number, (language, code) in enumerate(blocks, 1):
        where = f"{page.name}, block {number}"
        if language in ("kotlin", "properties"):
            named = re.match(r"(?://|#) (\S+\.(?:exp\.kts|properties))\n", code)
            name = named[1] if named else "sample.exp.kts"
            Path(name).write_text(code)
            if language == "kotlin":
                run_script(where, name)
            else:
                run(where, "twostage", "run", name)
        elif language == "sh":
            run(where, "sh", "-ec", code)
    if any(language == "python" for language, _ in blocks):
        write("page.py", [code for language, code in blocks if language == "python"])
        run(page.name, sys.executable, "page.py")
    if any(language == "java" for language, _ in blocks):
        run(page.name, "twostage", "notebook", str(page))
shown = []
for example in sorted(checkout.glob("examples/*.exp.kts")):
    run_script(example.name, example)
run("ten-questions.md", "twostage", "notebook", "examples/ten-questions.md")
for page in checkout.glob("docs/*.md"):
    for columns in re.findall(r"(?<!-- )`([a-z_]+(?:,[a-z_]+){2,})`", page.read_text()):
        if columns not in headers:
            sys.exit(f"{page.name} shows the columns {columns}, which no sample writes")
for picture in pictures:
    if picture not in drawn:
        sys.exit(f"no sample draws {picture}")
    if "--pictures" in sys.argv:
        smaller = "scale=iw*0.45:-1:flags=lanczos,split[a][b];[a]palettegen=128:reserve_transparent=0[p];[b][p]paletteuse=dither=none"
        Path(picture).write_bytes(drawn[picture])
        run(picture, "ffmpeg", "-y", "-i", picture, "-vf", smaller, str(checkout / "docs/pictures" / picture))
