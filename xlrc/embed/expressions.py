"""Formula text for Excel LAMBDAs: arithmetic, and the parsing of typed text such as "4-D22"."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache

from xlrc.core.expr import Argument, Expr, Op, Value
from xlrc.core.parameters import Kind, Parameter
from xlrc.core.reading.bars import BAR_AREAS
from xlrc.core.reading.notation import GRADES
from xlrc.core.showing.printing import ATOM, Dialect
from xlrc.embed.writing import helper, hstack, lambda_, let, named
from xlrc.printer.dialect import EXCEL, cell, in_excel, literal
from xlrc.printer.readers import Reader

_GIVEN, _TOTAL, _INDEX = cell("given"), cell("total"), cell("index")


def _switch(value: str, results: Iterable[tuple[Value, str]]) -> str:
    pairs = ",".join(f"{literal(case)},{result}" for case, result in results)
    return f"_xlfn.SWITCH({value},{pairs},0)"


def _exactly(value: str, results: Iterable[tuple[str, str]]) -> str:
    """Write a formula for the result paired with `value`, or 0. SWITCH might take "Ｄ" for "D"."""
    return "+".join(f"IF(EXACT({value},{literal(case)}),{result},0)" for case, result in results)


@helper
def _strength(grade: str) -> str:
    return _exactly(grade, ((name, literal(value)) for name, value in GRADES.items()))


@helper
def _bar_area(kind: str, size: str) -> str:
    sizes = {k: [(s, literal(area)) for s, area in areas.items()] for k, areas in BAR_AREAS.items()}
    return _exactly(kind, ((k, _switch(size, areas)) for k, areas in sizes.items()))


class _InNames(Dialect):
    def _print(self, expr: Expr, leaf: Callable[[Expr], str]) -> tuple[str, int]:
        if not (isinstance(expr, Op) and expr.name == "sum"):
            return super()._print(expr, leaf)
        count, term = expr.args
        term, parts = _with_shared_parts(term)
        variables: dict[Expr, str] = {each: cell(each.name) for each in parts}

        def printed(part: Expr) -> str:
            return self.print(part, lambda at: variables.get(at) or leaf(at))

        pairs = [(variables[each], printed(part)) for each, part in parts.items()]
        added = lambda_([_TOTAL, _INDEX], f"{_TOTAL}+({let(pairs, printed(term))})")
        # `calc.compiler` takes a helper with REDUCE for a slow one, and remembers its results.
        return f"_xlfn.REDUCE(0,_xlfn.SEQUENCE({self.print(count, leaf)}),{added})", ATOM


def _with_shared_parts(expr: Expr) -> tuple[Expr, dict[Argument, Expr]]:
    """Factor out repeated subexpressions, so LET calculates each once: (rest, {name: part})."""
    uses: Counter[Expr] = Counter()
    parts: dict[Argument, Expr] = {}

    def count(node: Expr) -> None:
        uses[node] += 1
        if uses[node] == 1 and isinstance(node, Op):
            for arg in node.args:
                count(arg)

    @cache
    def replaced(node: Expr) -> Expr:
        if not isinstance(node, Op):
            return node
        whole = Op(node.name, tuple(map(replaced, node.args)))
        if uses[node] == 1:
            return whole
        parts[name := Argument(f"part {len(parts)}")] = whole
        return name

    count(expr)
    return replaced(expr), parts


IN_NAMES = _InNames(
    EXCEL.infix,
    {**EXCEL.calls, "strength": _strength, "bar_area": _bar_area}
    | {"index": lambda count: _INDEX, "within": "MAX(MIN({0},{1}),-({1}))".format},
)


def reading(reader: Reader, given: str) -> str:
    """Write a formula that parses an argument into two cells: a message code or 0, and a value."""
    return f"{_reader(reader.parameter.kind, reader.words)}({given})"  # a blank is given as ""


def about_of(row: str) -> str:
    return f"INDEX({row},1,1)"


def value_of(row: str) -> str:
    return f"INDEX({row},1,2)"


@cache
def _reader(kind: Kind, words: bool) -> str:
    reader = Reader(Parameter(kind, "", "", name="text"), words)
    stages = [
        (cell(stage.name), in_excel(stage.expr, lambda leaf: cell(leaf.name), IN_NAMES))
        for stage in reader.stages
    ]
    typed = named([_GIVEN], let(stages, hstack(cell("about"), cell("read"))))
    of_text = f'IF({_GIVEN}="",{hstack("0", literal(""))},{typed}({_GIVEN}))'
    other = hstack(*reader.of_other_values(_GIVEN).values())
    return named([_GIVEN], f"IF(ISTEXT({_GIVEN}),{of_text},{other})")
