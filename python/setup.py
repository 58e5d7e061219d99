"""Builds the Java product from the checkout around this folder, and puts it into the package."""

import re
import shutil
import subprocess
import zipfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
BUILT = CHECKOUT / "cli/target/dist/twostage"


def build_java() -> None:
    maven = shutil.which("mvn")
    if maven is None or not (CHECKOUT / "pom.xml").exists():
        raise SystemExit("Building twostage needs its whole checkout, a JDK and Maven. A wheel needs only a JDK.")
    shutil.rmtree(BUILT, ignore_errors=True)
    subprocess.run([maven, "-B", "-q", "-Dmaven.test.skip", "-pl", "cli", "-am", "package"], cwd=CHECKOUT, check=True)


def unpack_licences(app: Path) -> None:
    """Puts the licences that are inside the jars beside the others, where people and their tools look."""
    for jar in (app / "lib").glob("*.jar"):
        with zipfile.ZipFile(jar) as files:
            for name in filter(re.compile(r"(?i).*(licen[sc]e|notice)[^/]*(?<!\.class)$").match, files.namelist()):
                text = app / "licenses" / jar.stem / Path(name).name
                text.parent.mkdir(exist_ok=True)
                text.write_bytes(files.read(name))


class BuildWithJava(build_py):  # type: ignore[misc]
    def run(self) -> None:
        # An editable install runs the package where its sources are.
        app = Path(HERE / "src" if self.editable_mode else self.build_lib, "twostage", "app")
        build_java()
        shutil.rmtree(app, ignore_errors=True)
        super().run()
        shutil.copytree(BUILT, app)
        unpack_licences(app)


# A package's metadata can name only files that are inside its own folder.
if (CHECKOUT / "licenses").is_dir():
    shutil.copytree(CHECKOUT / "licenses", HERE / "licenses", dirs_exist_ok=True)
    for own in ("LICENSE", "NOTICE.md"):
        shutil.copy(CHECKOUT / own, HERE / "licenses")
setup(cmdclass={"build_py": BuildWithJava})
