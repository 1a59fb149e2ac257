"""A formula's copies, as text and as trees."""

from hypothesis import given
from hypothesis import strategies as st

from xlrc.syntax.address import MAX_ROW
from xlrc.syntax.copying import CellFormula
from xlrc.syntax.parser import parse
from xlrc.syntax.tree import Cells

ROWS, COLUMNS = st.integers(1, 9), st.integers(1, 4)
RANGES = st.builds(Cells, st.tuples(ROWS, COLUMNS, ROWS, COLUMNS), st.tuples(*[st.booleans()] * 4))


@given(cells=RANGES, row=ROWS | st.just(MAX_ROW), column=COLUMNS)
def test_copying_the_text_is_moving_the_reference(cells, row, column):
    copy = parse(CellFormula(cells.local_text(), 0, 5, 3).text_at(row, column))
    assert (copy.edges, copy.fixed) == (cells.edges_moved(row - 5, column - 3), cells.fixed)


@given(cells=RANGES, row=st.integers(2, 4), copies=st.integers(1, 4))
def test_a_range_is_narrowed_only_to_the_cell_that_every_copy_takes(cells, row, copies):
    formula = CellFormula("", 0, row, 2)
    formula.add_run(2, row, copies)
    if one := formula.intersected(cells):
        for down in range(copies):
            taken = cells.moved(down, 0).area.in_line_with(row + down, 2)
            assert one.moved(down, 0).edges == taken * 2


def test_a_column_beside_the_copies_is_narrowed():
    formula = CellFormula("", 0, 2, 3)
    formula.add_run(3, 2, 3)
    assert formula.intersected(Cells((1, 1, 4, 1), (True,) * 4)).local_text() == "$A2"
    assert formula.intersected(Cells((1, 1, 3, 1), (True,) * 4)) is None
