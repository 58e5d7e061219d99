"""Finds the Java product inside this package, and a JDK to run it."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

APP = Path(__file__).parent / "app"
ADVICE = "Install a JDK, version 17 or newer, and put it on the PATH or set JAVA_HOME to it."


def jdk() -> tuple[Path, int]:
    """The JVM's library and its version, from JAVA_HOME or else the PATH, as for the command."""
    given = os.environ.get("JAVA_HOME")
    program = shutil.which("java", path=Path(given, "bin") if given else None)
    if program is None:
        raise RuntimeError(f"Java was not found{f' in JAVA_HOME ({given})' if given else ''}. {ADVICE}")
    # On macOS the program is a stub, so only Java itself knows where it is.
    said = os.fsdecode(subprocess.run([program, "-XshowSettings:properties", "-version"], capture_output=True).stderr)
    home = re.search(r"java\.home = (.*)", said)
    version = re.search(r"java\.specification\.version = (\d+)", said)
    found = Path(home[1].strip()).glob("*/server/*") if home else []
    libraries = sorted(file for file in found if file.name in ("libjvm.so", "libjvm.dylib", "jvm.dll"))
    if not version or int(version[1]) < 17 or not libraries:
        raise RuntimeError(f"{program} is too old or does not start. {ADVICE}")
    return libraries[0], int(version[1])


def options(version: int) -> list[str]:
    """What the command's launcher gives the JVM."""
    lines = (APP / "bin/jvm.options").read_text(encoding="utf-8").splitlines()
    newer = ["--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"] if version >= 23 else []
    return [
        *(line for line in lines if line and not line.startswith("#")),
        *newer,
        "-Djava.awt.headless=true",
        # Ctrl-C, SIGTERM and SIGHUP stay Python's.
        "-Xrs",
        *os.environ.get("TWOSTAGE_OPTS", "").split(),
    ]


def command() -> None:
    """The twostage command."""
    if os.name == "nt":
        sys.exit(subprocess.call([str(APP / "bin/twostage.cmd"), *sys.argv[1:]]))
    os.execv("/bin/sh", ["sh", str(APP / "bin/twostage"), *sys.argv[1:]])
