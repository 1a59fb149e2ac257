"""`xlrc functions`: list the worksheet functions, or explain one."""

import argparse
from collections.abc import Iterator

from xlrc.cells import FUNCTIONS, SheetFunction
from xlrc.cells.inspection import find
from xlrc.cli import Commands
from xlrc.core.errors import InputError, UsageError
from xlrc.core.text import Text
from xlrc.reference import TOPICS, entry


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "functions",
        help="list the worksheet functions, or explain one",
        description="List the worksheet functions. With a name, show that function's arguments, "
        "units, equations, limits and source.",
        epilog="Example: xlrc functions ARAKAWA_MEAN",
    )
    parser.add_argument("name", nargs="?", metavar="NAME", help="a function, in any case")
    parser.add_argument(
        "--lang", choices=("en", "ja"), default="en", help="the labels' language (default: en)"
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    try:
        function = None if args.name is None else find(FUNCTIONS, args.name)
    except InputError as error:
        raise UsageError(f"{error} 'xlrc functions' lists them all.") from None
    print("\n".join(_explain(function, args.lang) if function else _list(args.lang)))
    return 0


def _list(lang: str) -> Iterator[str]:
    for topic, title in TOPICS.items():
        yield title.into(lang)
        for f in FUNCTIONS.values():
            if f.topic == topic:
                yield f"  {f.name:<20} {f.unit:<6} {Text(f.en, f.ja).into(lang)}"


def _explain(function: SheetFunction, lang: str) -> Iterator[str]:
    yield from (function.signature, function.help(lang), "")
    for argument in function.arguments:
        label = Text(argument.en, argument.ja).into(lang)
        yield f"  {argument.name:<11} {label}: {argument.takes.into(lang)}"
    if formula := function.formula:
        yield from ("", formula.remarks, "", "Steps, by the names that XLRC_VALUE takes:")
        for step, equation in entry.equations(formula):
            yield f"  {step.name:<11} {equation}  {step.unit.strip('-')}  {step.eq}".rstrip()
        yield from ("", f"#NUM! unless: {'; '.join(entry.limits(formula))}")
        for kind, heading in entry.NOTES.items():
            for when, text in entry.notes(formula, kind):
                yield f"{heading.into(lang)} {when}: {text.into(lang)}"
        yield from ("", f"Source: {formula.citation.into(lang)}")
    yield f"Example: {entry.example(function)}"
