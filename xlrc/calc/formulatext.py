"""Excel's FORMULATEXT, kept apart from the other built-ins to avoid a circular import."""

import re

from xlrc.calc.functions import BUILT_IN
from xlrc.calc.functions.declaring import Place, function
from xlrc.calc.intersection import is_the_same_as_an_array
from xlrc.calc.refusals import CannotEvaluate
from xlrc.calc.values.coercion import NA_ERROR, require
from xlrc.calc.values.region import require_language
from xlrc.cells import FUNCTIONS
from xlrc.syntax.names import resolve
from xlrc.syntax.tokens import Token, tokenize

_STORED_PREFIXES = re.compile(r"^(?:_xl(?:fn|ws|pm|eta)\.)+")


@function("FORMULATEXT")
def _formulatext(cells: Place) -> str:
    if cells.area.size > 1:
        raise CannotEvaluate("its FORMULATEXT is of more than one cell")
    cell, layout = (cells.sheet, *cells.area[:2]), cells.store.layout
    anchor = layout.anchor_of(cell)
    require(layout.run_at(anchor), NA_ERROR)
    formula = layout.formula_at(anchor)
    require(cell == anchor or not formula.dynamic, NA_ERROR)
    require_language("the text of a formula", "en", "")
    tokens = list(tokenize(formula.text_at(*anchor[1:])))
    found = resolve(formula, cells.store.contents.structure, BUILT_IN)
    calls_others = found.problem or found.functions & FUNCTIONS.keys()
    may_show_at = not formula.array and (calls_others or not is_the_same_as_an_array(found.tree))
    if may_show_at or formula.data_table or any(map(_is_displayed_otherwise, tokens)):
        raise CannotEvaluate("Excel may show that formula otherwise than the file stores it")
    text = "".join(_STORED_PREFIXES.sub("", token.text) for token in tokens)
    return f"{{={text}}}" if formula.array and not formula.dynamic else f"={text}"


def _is_displayed_otherwise(token: Token) -> bool:
    """Whether FORMULATEXT must give up, as Excel may display this token unlike its stored form.

    Such are a table's column, another file, `A1#`, `@`, an add-in's call and an optional parameter.
    """
    stored = re.search(r"\[|ANCHORARRAY\(|SINGLE\(|_xl(?:op|l|udf)\.|_TRO_", token.text)
    return token.kind != "text" and bool(stored)
