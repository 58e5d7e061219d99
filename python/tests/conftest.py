"""The tests are of the installed package, in a folder and a store of their own."""

import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parent.parent / "examples"))


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    import twostage

    monkeypatch.chdir(tmp_path)
    twostage.use(store=tmp_path / "store")
