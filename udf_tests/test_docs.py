"""The examples in the manual run as shown, and its links lead somewhere.

A `python` block runs, as a doctest if it has prompts. In a `console` block each `$` line runs, and
what stands below it must be its output, with `...` for anything. A page's blocks run in order, in a
folder where `xlrc new sheets` has been run, unless the page runs that itself.
"""

import doctest
import os
import re
import subprocess
import sysconfig
from pathlib import Path

import pytest

from xlrc.cli.main import main

ROOT = Path(__file__).parents[1]
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
}
BLOCK = re.compile(r"^```(python|console)\n(.*?)^```", re.MULTILINE | re.DOTALL)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_console(block):
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    env = os.environ | {"PATH": path, "PYTHONUTF8": "1"}
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, _, shown = example.partition("\n")
        done = subprocess.run(
            command, shell=True, env=env, encoding="utf-8",
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        )  # fmt: skip
        if shown:
            assert doctest.OutputChecker().check_output(shown, done.stdout, FLAGS), done.stdout
        else:
            assert done.returncode == 0, done.stdout


def run_python(block, names, page):
    if ">>>" not in block:
        exec(compile(block, page, "exec"), names)
        return
    test = doctest.DocTestParser().get_doctest(block, names, page, page, 0)
    assert not doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed
    names.update(test.globs)


def pages_with_examples():
    """Commands take seconds each, so the quick run has only the README's."""
    return [
        pytest.param(page, marks=pytest.mark.slow if "\n$ " in text and page != "README.md" else ())
        for page, text in PAGES.items()
        if BLOCK.search(text)
    ]


@pytest.mark.skipif(os.name != "posix", reason="the console examples are quoted for a POSIX shell")
@pytest.mark.parametrize("page", pages_with_examples())
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if "$ xlrc new sheets" not in PAGES[page]:
        assert main(["new", "sheets"]) == 0
    names = {}
    for language, block in BLOCK.findall(PAGES[page]):
        if language == "console":
            run_console(block)
        else:
            run_python(block, names, page)


def anchors(text):
    headings = re.findall(r"^#+ (.*)", text, flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES)
def test_links(page):
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", PAGES[page]):
        file, _, anchor = link.partition("#")
        target = (ROOT / page).parent / file if file else ROOT / page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target.read_text(encoding="utf-8")), link
