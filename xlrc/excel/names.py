"""Each function's argument names, help and category, as VBA and the function wizard take them."""

from xlrc.cells import SheetFunction

# The reserved identifiers of [MS-VBAL] 3.3.5.2, then words that have a meaning in some statement.
_VBA_WORDS = """
    abs addressof and any array as attribute boolean byref byte byval call case cbool cbyte ccur
    cdate cdbl cdec cdecl cint circle clng clnglng clngptr close const csng cstr currency cvar
    cverr date debug decimal declare defbool defbyte defcur defdate defdbl defdec defint deflng
    deflnglng deflngptr defobj defsng defstr defvar dim do doevents double each else elseif empty
    end endif enum eqv erase event exit false fix for friend function get global gosub goto if imp
    implements in input inputb int integer is lbound len lenb let like lineinput lock long longlong
    longptr loop lset me mod new next not nothing null on open option optional or paramarray
    preserve print private pset public put raiseevent redim rem resume return rset scale seek
    select set sgn shared single spc static stop string sub tab then to true type typeof ubound
    unlock until variant wend while with withevents write xor
    alias append base binary compare error explicit lib line local name object output property
    ptrsafe random read step text width
"""
# An argument with one of these names would hide what a wrapper refers to, ours or xlwings'.
_WRAPPER_WORDS = "activeworkbook application argsarray bridge caller err k more thisworkbook xlpy"
_TAKEN = frozenset(f"{_VBA_WORDS} {_WRAPPER_WORDS}".split())

_TOPICS = {
    "walls": {"en": "Walls", "ja": "耐震壁"},
    "columns": {"en": "Columns and piles", "ja": "柱・杭"},
    "belts": {"en": "Aramid belts", "ja": "アラミド繊維ベルト"},
    "bearing": {"en": "Bearing", "ja": "支圧"},
    "bars": {"en": "Bars", "ja": "鉄筋"},
    "tools": {"en": "Tools", "ja": "ツール"},
}
_FURTHER = {
    "en": "The named function's own arguments, in its order.",
    "ja": "指定した関数の引数（その関数と同じ順）。",
}


def parameter_names(function: SheetFunction) -> list[str]:
    """Name a function's arguments for VBA, which ignores case. A name that is taken gains a `_`."""
    taken = {*_TAKEN, function.name.lower()}
    names = []
    for argument in function.arguments:
        name = argument.name
        while name.lower() in taken:
            name += "_"
        taken.add(name.lower())
        names.append(name)
    return [*names, "more"] if function.variadic else names


def parameter_help(function: SheetFunction, lang: str) -> list[str]:
    """Return the help text of each argument, in the order of `parameter_names`."""
    texts = [argument.help(lang) for argument in function.arguments]
    return [*texts, _FURTHER[lang]] if function.variadic else texts


def category(function: SheetFunction, lang: str) -> str:
    return f"xlrc {_TOPICS.get(function.topic, {}).get(lang, function.topic)}"
