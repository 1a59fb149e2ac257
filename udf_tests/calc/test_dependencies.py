"""The arithmetic of `Dependencies` against listing every cell that every copy reads."""

from hypothesis import given
from hypothesis import strategies as st

from xlrc.calc.dependencies import Dependencies
from xlrc.syntax.copying import CellFormula
from xlrc.syntax.tree import Cells

ROWS, COLUMNS = st.integers(1, 400), st.integers(1, 50)


@given(
    edges=st.tuples(ROWS, COLUMNS, ROWS, COLUMNS),
    fixed=st.tuples(*[st.booleans()] * 4),
    first=st.integers(1, 100),
    length=st.integers(1, 300),
    changed=st.lists(st.tuples(st.just(1), ROWS, COLUMNS), max_size=5),
)
def test_readers(edges, fixed, first, length, changed):
    run = CellFormula("", 0, 1, 1).add_run(3, first, length)
    cells = Cells(edges, fixed, sheet=1)
    graph = Dependencies({})
    graph.add_run(run, cells)
    expected = {
        (0, row, 3)
        for row in run.rows
        if any(cells.moved(row - 1, 2).area.holds(*cell[1:]) for cell in changed)
    }
    assert graph.reached_from(changed).keys() == expected
