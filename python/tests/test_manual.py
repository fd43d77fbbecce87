"""The examples of the manual's page, and of the package's own description."""

import doctest
from pathlib import Path

import pytest
from sage_setting import NEEDS_SAGE

import gvw

PAGE = Path(__file__).parents[2] / "docs" / "python.md"


def run_examples(sections: list[str]) -> None:
    test = doctest.DocTestParser().get_doctest("\n".join(sections), {}, PAGE.name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert failed == 0 and attempted > 0


def test_the_page(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    sections = PAGE.read_text("utf-8").split("\n## ")
    run_examples([text for text in sections if not text.startswith("Sage")])


@NEEDS_SAGE
def test_the_section_on_sage() -> None:
    first, *others = PAGE.read_text("utf-8").split("\n## ")
    (sage,) = (text for text in others if text.startswith("Sage"))
    run_examples([first, sage])


def test_the_description() -> None:
    run_examples([str(gvw.__doc__)])
