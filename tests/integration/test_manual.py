"""Runs what the README and the manual show: `console` blocks with their output, and `pycon` blocks."""
import doctest
import os
import re
import subprocess

import pytest
from helpers import ROOT, uses_the_build_folder

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.S | re.M)


def loosely(text):
    return re.sub(r"\([\d.]+ s\)", "(seconds)", text).split()


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    for name in ("build", "examples", "workflow"):
        (tmp_path / name).symlink_to(ROOT / name)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{ROOT / 'build'}:{os.environ['PATH']}")


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")], ids=lambda page: page.name)
@uses_the_build_folder
def test_commands(page, checkout):
    for step in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.M)[1:]:
        command, shown = step.split("\n", 1)
        done = subprocess.run(command, shell=True, cwd=ROOT if command.startswith("make") else None, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        assert done.returncode == 0, done.stdout
        # What is shown is how the output ends.
        assert not shown or loosely(done.stdout)[-len(loosely(shown)):] == loosely(shown)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "pycon")], ids=lambda page: page.name)
def test_python(page, checkout):
    test = doctest.DocTestParser().get_doctest("".join(blocks(page, "pycon")), {}, page.name, str(page), 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted and not failed


def test_links():
    for page in PAGES:
        for target in re.findall(r"\]\(([^)#]+)[)#]", page.read_text()):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
