"""Rewriting the user's formulas to need no add-in: each xlrc call becomes a reference to a row, on
an added sheet, that repeats its arguments and calculates its result with plain formulas.
"""

from collections.abc import Mapping, Sequence

from xlrc.calc.intersection import Context, contexts
from xlrc.portable.finding.calling_formulas import CallingFormula
from xlrc.portable.finding.found_calls import FoundCall
from xlrc.portable.finding.pattern import Pattern, marker
from xlrc.portable.finding.walker import Walker
from xlrc.portable.planning.excel_limits import MOST_CHARACTERS, require_within_limits
from xlrc.portable.planning.members import SEPARATOR, joined
from xlrc.portable.planning.row_planner import KeyShape, Replacement
from xlrc.portable.sheets.frozen_sheet import error_as_text
from xlrc.printer.dialect import literal
from xlrc.syntax.tree import COMPARISONS, Call, Chain, Node

_CATCH_ALL = frozenset(
    {"ISERROR", "ISERR", "ISNA", "ISNUMBER", "ISTEXT", "ISNONTEXT", "ISLOGICAL", "ISBLANK"}
    | {"ERROR.TYPE", "TYPE", "COUNT", "COUNTA", "AGGREGATE"}
)
_CATCH_ERRORS = _CATCH_ALL | {"IFERROR", "IFNA"}  # these two only in their first argument


class FormulaRewriter:
    """Writes each copy of a formula, with references to result cells in place of its xlrc calls."""

    def __init__(
        self, calling: CallingFormula, tree: Node, found_calls: Sequence[FoundCall]
    ) -> None:
        self._calling, self._tree, self._found_calls = calling, tree, found_calls
        self._patterns: dict[tuple[int, tuple[KeyShape, ...]], tuple[Pattern, bool]] = {}

    def formula(
        self, row: int, column: int, replacements: Mapping[int, Replacement]
    ) -> tuple[str, bool]:
        """Return one cell's new formula, and whether it must become an array formula."""
        shapes = tuple([replacement.shape for replacement in replacements.values()])
        row_results = {index: replacement.row_result for index, replacement in replacements.items()}
        is_new = (column, shapes) not in self._patterns
        if is_new:
            formula = self._calling.formula
            promoted = not formula.array and any(shape.is_array for shape in shapes)
            calls = zip(self._found_calls, shapes, strict=True)
            by_node = {id(call.node): (call, shape) for call, shape in calls}
            rewriter = _Rewriter(self._calling, by_node, promoted)
            text = rewriter.text(self._tree, Context(True, formula.array))
            self._patterns[column, shapes] = Pattern(text, formula, column), promoted
        pattern, promoted = self._patterns[column, shapes]
        text = pattern.at(row, row_results)
        if is_new or len(text) > MOST_CHARACTERS:
            require_within_limits(text)
        return text, promoted


class _Rewriter(Walker):
    """Replaces each xlrc call by IF(its arguments match those in its row, the row's result, NA()).

    A range argument must also have kept its size. IFERROR and the like would hide the #N/A, so for
    a call inside one the test goes outside it. If the formula is `promoted` to an array formula, a
    range that Excel took as one cell (implicit intersection) is replaced by that cell.
    """

    def __init__(
        self,
        calling: CallingFormula,
        found_calls: Mapping[int, tuple[FoundCall, KeyShape]],
        promoted: bool,
    ) -> None:
        super().__init__(calling)
        self._found_calls, self._promoted = found_calls, promoted
        self._guards: list[str] | None = None  # while inside a function that catches errors

    def text(self, node: Node, context: Context) -> str:
        if id(node) in self._found_calls:
            return self._call(*self._found_calls[id(node)], context)
        if self._promoted and (cell := self.intersection(node, context)):
            return cell
        if self._guards is None and isinstance(node, Call) and node.name in _CATCH_ERRORS:
            return self._catcher(node, context)
        return super().text(node, context)

    def _catcher(self, node: Call, context: Context) -> str:
        guards: list[str] = []
        texts = []
        for place, child in enumerate(contexts(node, context)):
            self._guards = guards if place == 0 or node.name in _CATCH_ALL else None
            texts.append(self.text(*child))
        self._guards = None
        return _provided(guards, self.spliced(node, texts))

    def _call(self, call: FoundCall, shape: KeyShape, context: Context) -> str:
        texts = [self.text(*child) for child in contexts(call.node, context)]
        key, wanted = self._key(call, shape, texts), marker("key", call.index)
        result = marker("result", call.index)
        sizes = [
            f"IFERROR({measure}({texts[place]}),1)={size}"  # an error is one value
            for place, *both in shape.sizes
            for measure, size in zip(("ROWS", "COLUMNS"), both, strict=True)
        ]
        same_or_both_errors = f'EXACT(IFERROR({key},"#"),IFERROR({wanted},"#"))'
        if self._guards is None:
            same = same_or_both_errors if shape.is_note else f"EXACT({key},{wanted})"
            return _provided(sizes, f"IF({same},{result},NA())")
        self._guards += [*sizes, same_or_both_errors]
        if shape.is_frozen:
            self._guards.append(marker("unchanged", call.index))
        return result

    def _key(self, call: FoundCall, shape: KeyShape, texts: Sequence[str]) -> str:
        parts = []
        for place in range(shape.skip, len(texts)):
            node, text = call.node.args[place], texts[place] or '""'
            if place in shape.errors:
                text = error_as_text(text)
            elif isinstance(node, Chain) and node.operators[0] in COMPARISONS:
                text = f"({text})"
            parts.append(text)
        parts = parts or ['""']
        # Joined to text, a lone blank cell is "" in every context.
        end = [literal(SEPARATOR * shape.pad)] if shape.pad or len(parts) == 1 else []
        if shape.is_array:
            separated = [piece for part in parts for piece in (literal(SEPARATOR), part)]
            return _concatenated(separated[1:] + end)
        return "&".join([joined(parts), *end])


def _provided(guards: Sequence[str], text: str) -> str:
    return f"IF(AND({','.join(guards)}),{text},NA())" if guards else text


def _concatenated(pieces: Sequence[str]) -> str:
    """Return a formula that joins arrays of text in a way that LibreOffice 7.4 gets right.

    Its & loses its place in an array that holds an error, and its CONCATENATE takes an array only
    among its first seven arguments.
    """
    if len(pieces) <= 7:
        return f"CONCATENATE({','.join(pieces)})"
    return _concatenated([_concatenated(pieces[i : i + 7]) for i in range(0, len(pieces), 7)])
