"""Tables and pictures, which show themselves in a terminal and in Jupyter."""

from dataclasses import dataclass
from html import escape
from typing import Any, TypeAlias

from ._pickling import reduced

Cell: TypeAlias = str | int | float | None

SHOWN_ROWS = 60
# A browser takes long to set more.
TYPESET_TERMS = 500


def cell_text(cell: Cell) -> str:
    if cell is None:
        return ""
    return f"{cell:.3f}" if isinstance(cell, float) else str(cell)


@dataclass(frozen=True, repr=False)
class Table:
    """A table of a run. Each row maps the columns to strings, numbers or None."""

    title: str
    columns: list[str]
    rows: list[dict[str, Cell]]
    notes: list[str]

    def _shown(self) -> tuple[list[list[str]], list[str]]:
        """The cells of the first rows, and the notes that go under them."""
        cells = [[cell_text(row[name]) for name in self.columns] for row in self.rows[:SHOWN_ROWS]]
        cut = f"These are the first {SHOWN_ROWS} of {len(self.rows)} rows; .rows has them all."
        return cells, [cut, *self.notes] if len(self.rows) > SHOWN_ROWS else self.notes

    def __repr__(self) -> str:
        cells, notes = self._shown()
        grid = [self.columns, *cells]
        widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in grid]
        return "\n".join(filter(None, [self.title, *lines, *notes]))

    def _repr_html_(self) -> str:
        def tagged(tag: str, texts: list[str]) -> str:
            return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)

        cells, notes = self._shown()
        head = (
            f"{tagged('caption', [self.title])}<thead><tr>{tagged('th', self.columns)}</tr></thead>"
        )
        body = "".join(f"<tr>{tagged('td', row)}</tr>" for row in cells)
        return f"<table>{head}<tbody>{body}</tbody></table>{tagged('p', notes)}"

    def __reduce__(self) -> tuple[Any, ...]:
        return reduced(Table, self.title, self.columns, self.rows, self.notes)

    @staticmethod
    def _restore(*state: Any) -> "Table":
        return Table(*state)


@dataclass(frozen=True, repr=False)
class Picture:
    """A picture of a run, as an SVG document and as text for a terminal."""

    svg: str
    text: str

    def __repr__(self) -> str:
        return self.text.rstrip("\n")

    def _repr_svg_(self) -> str:
        return self.svg

    def __reduce__(self) -> tuple[Any, ...]:
        return reduced(Picture, self.svg, self.text)

    @staticmethod
    def _restore(*state: Any) -> "Picture":
        return Picture(*state)
