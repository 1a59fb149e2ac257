"""Whether an ordinary formula would give the same as an array formula.

An ordinary formula takes just one value from a range or an array, which newer Excel shows as `@`.
"""

from xlrc.calc.compiler import Context, contexts
from xlrc.calc.functions import BUILT_IN
from xlrc.cells import FUNCTIONS, Cell
from xlrc.syntax.tree import Call, Cells, Chain, Defined, Group, Literal, Node, Unary

_OF_A_CELL = Context(single=True, array=False)


def is_the_same_as_an_array(node: Node, context: Context = _OF_A_CELL) -> bool:
    """Of a resolved tree. True only where that is certain."""
    if context.intersects and not _gives_one_value(node):
        return False
    return all(is_the_same_as_an_array(*child) for child in contexts(node, context))


def _gives_one_value(node: Node) -> bool:
    """True only where that is certain, whatever the cells hold."""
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
    # Only those of one value have no annotation of what they give.
    is_one = function.signature.gives in (Cell, float, int, str, bool, None)
    passed_on = (arg for arg, t in zip(call.args, takes, strict=True) if t.single or t.is_branch)
    is_one |= has_branches or call.name in ("VLOOKUP", "HLOOKUP")
    return is_one and all(map(_gives_one_value, passed_on))
