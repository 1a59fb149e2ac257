"""Parsing an Excel formula's text into a tree."""

import re
from functools import lru_cache

from xlrc.cells import Cell, CellError, Grid
from xlrc.syntax.address import MAX_COLUMN, MAX_ROW, column_number
from xlrc.syntax.tokens import Token, tokenize
from xlrc.syntax.tree import (
    COMPARISONS,
    ArrayLiteral,
    Call,
    Chain,
    Group,
    Invocation,
    Literal,
    Name,
    Node,
    Prefix,
    Reference,
    TableReference,
    Unary,
)

MAX_NESTING = 100  # calls and brackets inside each other; Excel allows 64 calls
MAX_FORMULA_LENGTH = 32_768  # Excel allows 8,192 characters as typed

_LEVELS = (COMPARISONS, ("&",), ("+", "-"), ("*", "/"), ("^",))
_PRECEDENCE = {operator: level for level, group in enumerate(_LEVELS) for operator in group}
_STORED_PREFIXES = re.compile(r"^(?:_xl(?:fn|ws|l|udf|pm)\.)+", re.IGNORECASE)
_CORNER = re.compile(r"(?:(\$?)([A-Za-z]+))?(?:(\$?)(\d+))?")
_STARTS_REFERENCE = ("area", "prefix", "name", "table", "function")


class FormulaSyntaxError(ValueError):
    """The text cannot be parsed as an Excel formula."""


class LimitError(Exception):
    """A formula or a sheet is too large to read. Callers report it as a `WorkbookError`."""


def parse(formula: str) -> Node:
    """Parse a formula, with or without its `=`, into a tree.

    Raises FormulaSyntaxError, or LimitError for one that is too long or too deeply nested.
    """
    if len(formula) > MAX_FORMULA_LENGTH:
        raise LimitError(f"a formula has over {MAX_FORMULA_LENGTH:,} characters")
    return _Parser(formula).formula()


class _Parser:
    def __init__(self, text: str) -> None:
        self._tokens = [token for token in tokenize(text) if token.kind != "space"]
        self._tokens.append(Token("end", "", len(text)))
        self._index = self._end = self._depth = 0
        self._next = self._tokens[0]

    def _take(self) -> Token:
        token = self._next
        if token.kind == "end":
            raise self._unexpected(token)
        self._index += 1
        self._next, self._end = self._tokens[self._index], token.start + len(token.text)
        return token

    def _skip(self, text: str) -> bool:
        if self._next.text != text:
            return False
        self._take()
        return True

    def _expect(self, text: str) -> None:
        if not self._skip(text):
            raise self._unexpected(self._next)

    def _unexpected(self, token: Token) -> FormulaSyntaxError:
        if token.kind == "end":
            return FormulaSyntaxError("the formula ends too soon")
        return FormulaSyntaxError(f"unexpected {token.text!r} at character {token.start + 1}")

    def _check_depth(self, more: int = 0) -> None:
        if self._depth + more > MAX_NESTING:
            raise LimitError(f"a formula is nested over {MAX_NESTING} levels deep")

    def formula(self) -> Node:
        self._skip("=")
        tree = self._expression()
        if self._next.text == ",":  # a defined name may be a union with no brackets
            tree = self._union(tree)
        if self._next.kind != "end":
            raise self._unexpected(self._next)
        return tree

    def _chain(self, operators: list[str], operands: list[Node]) -> Node:
        if not operators:
            return operands[0]
        return Chain(tuple(operators), tuple(operands), start=operands[0].start, end=self._end)

    def _union(self, first: Node) -> Node:
        operands = [first]
        while self._skip(","):
            operands.append(self._expression())
        return self._chain([","] * (len(operands) - 1), operands)

    def _expression(self, lowest: int = 0) -> Node:
        tree = self._signed()
        while (level := _PRECEDENCE.get(self._next.text, -1)) >= lowest:
            operators, operands = [], [tree]
            while _PRECEDENCE.get(self._next.text) == level:
                operators.append(self._take().text)
                operands.append(self._expression(level + 1))
            tree = self._chain(operators, operands)
        return tree

    def _signed(self) -> Node:
        """Parse an operand with its signs, range operators and `%`, which all bind before `^`."""
        signs = []
        while self._next.text in ("+", "-", "@"):
            signs.append(self._take())
        self._depth += len(signs)
        self._check_depth()
        ranges: list[Node] = []
        while not ranges or (self._next.start > self._end and self._next.kind in _STARTS_REFERENCE):
            corners = [self._primary()]
            while self._skip(":"):
                corners.append(self._primary())
            ranges.append(self._chain([":"] * (len(corners) - 1), corners))
        tree = self._chain([" "] * (len(ranges) - 1), ranges)
        self._depth -= len(signs)
        for sign in reversed(signs):
            tree = Unary(sign.text, tree, start=sign.start, end=self._end)
        percents = 0
        while self._skip("%"):
            percents += 1
            self._check_depth(percents)
            tree = Unary("%", tree, start=tree.start, end=self._end)
        return tree

    def _primary(self) -> Node:
        start = self._next.start
        prefix = parse_prefix(self._take().text) if self._next.kind == "prefix" else None
        token = self._take()
        tree: Node
        if token.kind == "area":
            tree = Reference(*_edges(token.text), prefix, start=start, end=self._end)
        elif token.kind == "function":
            name, args = _STORED_PREFIXES.sub("", token.text[:-1]).upper(), self._arguments()
            tree = Call(name, args, prefix, start=start, end=self._end)
        elif token.kind == "table":
            table, _, specifier = token.text[:-1].partition("[")
            tree = TableReference(table, specifier, prefix, start=start, end=self._end)
        elif token.kind == "name" and token.text.upper() not in ("TRUE", "FALSE"):
            tree = Name(_STORED_PREFIXES.sub("", token.text), prefix, start=start, end=self._end)
        elif token.text == "(":
            self._depth += 1
            inner = self._union(self._expression())
            self._depth -= 1
            self._expect(")")
            tree = Group(inner, start=start, end=self._end)
        elif token.text == "{":
            rows = self._array()
            tree = ArrayLiteral(rows, start=start, end=self._end)
        else:
            value = self._constant(token)
            if token.text == "#REF!" and self._next.kind in ("area", "error"):
                self._take()  # a reference to a deleted sheet keeps its cells, as in `#REF!A1`
            tree = Literal(value, start=start, end=self._end)
        if isinstance(tree, Call | Group) and self._skip("("):
            args = self._arguments()
            return Invocation(tree, args, start=start, end=self._end)
        return Unary("#", tree, start=start, end=self._end) if self._skip("#") else tree

    def _arguments(self) -> tuple[Node, ...]:
        if self._skip(")"):
            return ()
        self._depth += 1
        args: list[Node] = []
        while not args or self._skip(","):
            if self._next.text in (",", ")"):
                args.append(Literal(None, start=self._end, end=self._end))
            else:
                args.append(self._expression())
        self._depth -= 1
        self._expect(")")
        return tuple(args)

    def _array(self) -> Grid:
        rows: Grid = []
        while not rows or self._skip(";"):
            rows.append([])
            while not rows[-1] or self._skip(","):
                sign = self._take().text if self._next.text in ("+", "-") else "+"
                value = self._constant(self._take())
                rows[-1].append(-value if sign == "-" and isinstance(value, float) else value)
        self._expect("}")
        if len({len(row) for row in rows}) > 1:
            raise FormulaSyntaxError("the rows of an array constant differ in length")
        return rows

    def _constant(self, token: Token) -> Cell:
        if token.kind == "number" and float(token.text) < float("inf"):
            return float(token.text)
        if token.kind == "text":
            return token.text[1:-1].replace('""', '"')
        if token.kind == "error":
            return CellError(token.text.upper())
        if token.text.upper() in ("TRUE", "FALSE"):
            return token.text.upper() == "TRUE"
        raise self._unexpected(token)


def parse_prefix(token: str) -> Prefix:
    text = token[1:-2].replace("''", "'") if token.startswith("'") else token[:-1]
    book = None
    if "]" in text:
        path, _, text = text.rpartition("]")
        book = path.replace("[", "")
    elif "\\" in text or "/" in text:
        book, text = text, ""
    sheet, _, last_sheet = text.partition(":")
    return Prefix(book, sheet or None, last_sheet or None)


@lru_cache(maxsize=4096)
def _edges(text: str) -> tuple[tuple[int, int, int, int], tuple[bool, bool, bool, bool]]:
    """Parse `$A1:B2` into (top, left, bottom, right), and whether each stays put when copied."""
    first, _, last = text.partition(":")
    top, left, top_fixed, left_fixed = _corner(first, 1, 1)
    bottom, right, bottom_fixed, right_fixed = _corner(last or first, MAX_ROW, MAX_COLUMN)
    return (top, left, bottom, right), (top_fixed, left_fixed, bottom_fixed, right_fixed)


def _corner(text: str, row: int, column: int) -> tuple[int, int, bool, bool]:
    match = _CORNER.fullmatch(text)
    assert match, "the tokenizer passes only what this reads"
    column_mark, letters, row_mark, digits = match.groups()
    return (
        int(digits) if digits else row,
        column_number(letters) if letters else column,
        row_mark != "",
        column_mark != "",
    )
