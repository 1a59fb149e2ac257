"""Implicit intersection: where Excel takes just one value from a range or an array.

An ordinary formula does so wherever one value is wanted, which newer Excel shows as `@`. An array
formula does not.
"""

from collections.abc import Iterator
from typing import NamedTuple

from xlrc.calc.functions import BUILT_IN
from xlrc.calc.functions.operators import ON_RANGES
from xlrc.cells import FUNCTIONS, Cell
from xlrc.syntax.tree import Call, Cells, Chain, Defined, Group, Literal, Node, Unary, children


class Context(NamedTuple):
    """Whether a subexpression must give values or may give a range, and if array rules apply."""

    single: bool  # values are wanted, not a reference: just one, unless `array`
    array: bool  # it is evaluated as in an array formula

    @property
    def intersects(self) -> bool:
        """Whether implicit intersection applies here, as when =A:A+1 in row 5 reads only A5."""
        return self.single and not self.array


def contexts(node: Node, context: Context) -> Iterator[tuple[Node, Context]]:
    """Pair each operand or argument of `node` with how to evaluate it: as value, range or array."""
    inside, whole = children(node), Context(False, context.array)
    found = [whole] * len(inside)
    match node:
        case Group():
            found = [context]
        case Defined():
            found = [Context(False, True)] * len(inside)
        case Unary(operator=operator) | Chain(operators=(operator, *_)):
            found = [Context(operator not in (*ON_RANGES, "#", "@"), context.array)] * len(inside)
        case Call() if node.name in BUILT_IN and (takes := BUILT_IN[node.name].takes(len(inside))):
            found = [
                context if each.is_branch else Context(each.single, context.array or each.array)
                for each in takes
            ]
    return zip(inside, found, strict=True)


_OF_A_CELL = Context(single=True, array=False)


def is_the_same_as_an_array(node: Node, context: Context = _OF_A_CELL) -> bool:
    """Whether a formula surely has the same value whether or not it is an array formula."""
    if context.intersects and not _gives_one_value(node):
        return False
    return all(is_the_same_as_an_array(*child) for child in contexts(node, context))


def _gives_one_value(node: Node) -> bool:
    """Whether a node is certain to give one value, and no range or array, whatever cells hold."""
    match node:
        case Literal() | Unary(operator="@"):
            return True
        case Cells():
            return node.is_cell
        case Group(inner=inner) | Defined(inner=Node() as inner):
            return _gives_one_value(inner)
        case Unary():
            return node.operator != "#" and _gives_one_value(node.operand)
        case Chain():
            return node.operators[0] not in ": ," and all(map(_gives_one_value, node.operands))
        case Call() if node.name in FUNCTIONS:
            return node.name != "XLRC_STEPS" and all(map(_gives_one_value, node.args))
        case Call() if node.name in BUILT_IN:
            return _built_in_gives_one_value(node)
    return False


def _built_in_gives_one_value(call: Call) -> bool:
    function = BUILT_IN[call.name]
    takes = function.takes(len(call.args))
    if takes is None:
        return False
    has_branches = any(each.is_branch for each in takes)
    # A function with no return annotation, such as a lambda, gives one value.
    is_one = function.signature.gives in (Cell, float, int, str, bool, None)
    passed_on = (arg for arg, t in zip(call.args, takes, strict=True) if t.single or t.is_branch)
    is_one |= has_branches or call.name in ("VLOOKUP", "HLOOKUP")
    return is_one and all(map(_gives_one_value, passed_on))
