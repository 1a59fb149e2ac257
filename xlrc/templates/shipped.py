"""The built workbooks, as they are installed."""

from pathlib import Path

DESIGN_BOOKS = ("walls.xlsx", "columns.xlsx", "belts.xlsx", "bearing.xlsx")
SELFCHECK = "selfcheck.xlsx"
EMBEDDED, BLANK = "embedded", "blank.xlsx"  # a folder of them all, and one more that it has

DESIGN_SHEET, LANGUAGES = "設計 Design", {"ja": "日本語", "en": "English"}
# The templates' other sheets that call formulas.
OWN_SHEETS = ("Steps", "Curves", "図 Chart", "論文 Paper", "図3 Fig. 3", "図4 Fig. 4", "図8 Fig. 8")
# The names by which `xlrc report` finds its way. Those of columns are on the row of symbols.
MARK, VERDICT, RATIO, CASE = "xlrc_mark", "xlrc_verdict", "xlrc_ratio", "xlrc_case"
INPUTS, LANGUAGE = "xlrc_inputs", "xlrc_language"
TITLE = "xlrc_title"  # the title, a cell to skip, then the cautions
FIELDS = "xlrc_project", "xlrc_designed", "xlrc_checked", "xlrc_date"  # from a label to its value
ASSUMPTIONS = "xlrc_assumptions"
NAMES = MARK, VERDICT, RATIO, CASE, INPUTS, LANGUAGE, TITLE, *FIELDS


def folder() -> Path:
    """Inside the package when installed from a wheel, and at the top of a checkout."""
    here = Path(__file__).resolve().parent
    packaged = here / "workbooks"
    return packaged if packaged.is_dir() else here.parents[1] / "workbooks"
