"""Tables and pictures, and what Jupyter is given."""

from xml.etree import ElementTree

import pytest

import gvw

SYSTEM = gvw.parse("x1*x2*x5*x6 + x2*x3*x7*x9 + x7\nx1*x2*x6*x8 + x3*x4*x7")


@pytest.mark.parametrize("engine", ["matrix", "pairs"])
def test_every_table_is_well_formed(engine: str) -> None:
    basis = gvw.mgvw(SYSTEM, engine=engine)
    for table in map(basis.trace, [None, *gvw.Basis.TRACE_KINDS]):
        assert all(list(row) == table.columns for row in table.rows)
        page = ElementTree.fromstring(f"<div>{table._repr_html_()}</div>")
        assert [cell.text for cell in page.iter("th")] == table.columns
        assert len(page.findall(".//tbody/tr")) == min(60, len(table.rows))
        assert ("first 60" in repr(table)) == (len(table.rows) > 60)


def test_rows_are_typed_and_agree_with_the_counts() -> None:
    basis = gvw.gvw(SYSTEM, engine="pairs")
    counts = {row["count"]: row["value"] for row in basis.trace().rows}
    reduced = basis.trace("reduced").rows
    assert len(reduced) == counts["J-pairs reduced"] and isinstance(counts["seconds"], float)
    quintic = [row for row in reduced if row["deg"] == 5]
    assert quintic and basis.trace("reduced", degree=5).rows == quintic
    assert any("detail" in note for note in gvw.gvw(SYSTEM, detail=1).trace("reduced").notes)


def test_names_stay_text_in_html() -> None:
    a, b = gvw.Ring("GF(7)", ["<b>", "&"]).gens()
    html = gvw.gvw([a**2 - b, a * b - 1]).trace("elements")._repr_html_()
    assert "&lt;b&gt;" in html and "<b>" not in html


def test_pictures_are_svg() -> None:
    basis = gvw.mgvw(SYSTEM)
    for picture in [basis.plot(), basis.pattern(), basis.pattern(1)]:
        assert ElementTree.fromstring(picture._repr_svg_()).tag.endswith("}svg")
    with pytest.raises(gvw.InputError):
        basis.pattern(10**6)


def test_short_formulas_are_typeset() -> None:
    (x,) = gvw.Ring("QQ", "x1").gens()
    assert (x**2 / 2)._repr_latex_() == r"$\frac{1}{2} x_{1}^{2}$"
    assert r"x_{1} \\ x_{1}^{2}" in str(gvw.Ideal([x, x**2])._repr_latex_())
    assert x.ring.from_terms(((it,), 1) for it in range(1000))._repr_latex_() is None
