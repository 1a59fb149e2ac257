"""Generated inputs on both sides of each refusal, note and branch of a formula."""

import random
from functools import cache

from xlrc.cells import FUNCTIONS
from xlrc.core.expr import Op
from xlrc.core.running import scalar
from xlrc.printer.recipes import recipe

_TRIALS_AN_ARGUMENT = 200
_EXTREMES = (None, 0.0, -1.0, 1e-3, 1e13, -1e13)
_BEYOND_CHANCE = {
    "SHIOHARA_QU": [(2200, 1000, 100, 29.4, 0, 390, 0, 390, 0, 390)],  # x1 = 0
    "WALL_MU_PLASTIC": [
        (5000, 180, 24, 4645, 345, 2700, 295, *rest)
        for rest in ((900, 600, 600), (9000, 600, 600), (0, 179, 600), (0, 600, 2500))
    ],
}
_NEAR = 1e-10  # how closely a pair of members straddles a boundary


def outcome(name, member):
    """Which rule refuses a member, or else which notes it raises and which branches it takes."""
    logic = recipe(name).logic
    run = scalar.run(logic.program, [*member, *[0.0] * (1 + len(member))])
    values = run.values
    if broken := values[logic.final.name]:
        return frozenset({("refused", int(broken))})
    notes = {note for note, _ in run.raised}
    facts = {("note", i, note in notes) for i, note in enumerate(logic.notes)}
    for place, (step, code) in enumerate(_branches(name)):
        if values[step] != "":
            facts.add(("branch", place, _taken(code, values)))
    return frozenset({("accepted",), *facts})


def _taken(node, values):
    try:
        if node.name == "where":
            return bool(scalar.evaluate(node.args[0], values))
        terms = [scalar.evaluate(arg, values) for arg in node.args]
        return terms.index(min(terms) if node.name == "min" else max(terms))
    except (TypeError, ArithmeticError):  # it lies in a branch that is not taken
        return None


@cache
def _branches(name):
    def inside(expr):
        if isinstance(expr, Op):
            yield from [expr] * (expr.name in ("where", "min", "max"))
            for arg in expr.args:
                yield from inside(arg)

    steps = FUNCTIONS[name].formula.program.steps.values()
    return [(s.name, node) for s in steps if not s.is_input for node in inside(s.expr)]


def _changed(parameter, value, member, rng):
    kind = parameter.kind
    if not kind.is_number:
        return rng.choice([None, *(kind.choices or (True, False))])
    other = rng.choice([each for each in member if type(each) is float] or [1.0])
    size = value or rng.choice([0.01, 1.0, other, 1000.0])
    return rng.choice(
        [None, 0.0, -size, other, float(rng.randint(1, 3)), size * 10 ** rng.uniform(-7, 9)]
        + [size * 10 ** rng.uniform(-1, 1)] * 4
        + [size * 10 ** rng.uniform(-3, 3)] * 2
    )


def _straddling(name, before, after, place):
    """Two members on either side of a boundary that lies between these two."""
    low, high, side = before[place], after[place], outcome(name, before)

    def at(value):
        return (*before[:place], value, *before[place + 1 :])

    for _ in range(200):
        middle = (low + high) / 2
        if abs(high - low) <= _NEAR * abs(middle):
            # A spreadsheet compares only 15 digits, so neither may lie on the boundary itself.
            return [at(low + (low - high)), at(high + (high - low))]
        low, high = (middle, high) if outcome(name, at(middle)) == side else (low, middle)
    return []


def _changes(parameters, accepted, rng):
    """A member, and it with an argument or two changed: first to each extreme, then at random."""
    first = accepted[0]
    for place, parameter in enumerate(parameters):
        for value in _EXTREMES if parameter.kind.is_number else ():
            yield first, (*first[:place], value, *first[place + 1 :])
    for trial in range(_TRIALS_AN_ARGUMENT * len(parameters)):
        before = rng.choice(accepted)
        after = list(before)
        for place in rng.choices(range(len(parameters)), k=1 + (trial % 4 == 0)):
            after[place] = _changed(parameters[place], before[place], before, rng)
        yield before, tuple(after)


@cache
def members(name):
    """Seeded. A change to an accepted member is kept if it reaches anything new."""
    rng, function = random.Random(name), FUNCTIONS[name]
    parameters = function.formula.parameters
    kept = [
        (
            *(float(v) if type(v) is int else v for v in given),
            *[None] * (len(parameters) - len(given)),
        )
        for given in (function.example, *_BEYOND_CHANCE.get(name, ()))
    ]
    accepted, seen = kept[:1], set(outcome(name, kept[0]))
    for before, after in _changes(parameters, accepted, rng):
        facts = outcome(name, after)
        if ("accepted",) in facts and (facts - seen or rng.random() < 0.1):
            accepted.append(after)
        if facts - seen:
            seen |= facts
            places = [i for i, value in enumerate(after) if value != before[i]]
            pair = []
            if len(places) == 1 and type(before[places[0]]) is type(after[places[0]]) is float:
                pair = _straddling(name, before, after, places[0])
            kept += pair if pair and outcome(name, pair[1]) == facts else [after]
    return kept


def unreached(name):
    """The rules that no member breaks, and the notes that are never, or always, raised."""
    logic = recipe(name).logic
    seen = set().union(*(outcome(name, member) for member in members(name)))
    first = len(logic.checks["check1"])  # the rules before are about unreadable text
    refusals = list(enumerate(logic.refusals, start=1))[first:]
    missed = [rule for number, rule in refusals if ("refused", number) not in seen]
    for place, rule in enumerate(logic.notes.values()):
        if (
            "about_" not in rule.condition
            and not {("note", place, True), ("note", place, False)} <= seen
        ):
            missed.append(rule)
    return missed
