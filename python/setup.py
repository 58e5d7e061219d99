"""Builds the Java product from the checkout around this folder, and puts it into the package."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

CHECKOUT = Path(__file__).resolve().parent.parent


class BuildWithJava(build_py):  # type: ignore[misc]
    def run(self) -> None:
        maven = shutil.which("mvn")
        if maven is None or not (CHECKOUT / "pom.xml").exists():
            raise SystemExit("Building twostage needs its whole checkout, a JDK and Maven. A wheel needs only a JDK.")
        built = CHECKOUT / "cli/target/dist"
        app = Path(self.build_lib, "twostage", "app")
        for folder in (built, app):
            shutil.rmtree(folder, ignore_errors=True)
        subprocess.run(
            [maven, "-B", "-q", "-Dmaven.test.skip", "-pl", "cli", "-am", "package"], cwd=CHECKOUT, check=True
        )
        super().run()
        shutil.copytree(built / "twostage", app)


setup(cmdclass={"build_py": BuildWithJava})
