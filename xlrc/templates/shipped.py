"""Where the template workbooks are installed, and the names of their files, sheets and cells."""

from pathlib import Path

DESIGN_BOOKS = ("walls.xlsx", "columns.xlsx", "belts.xlsx", "bearing.xlsx")
SELFCHECK = "selfcheck.xlsx"
EMBEDDED = "embedded"  # the subfolder of copies that need no add-in
BLANK = "blank.xlsx"  # a workbook to start from, found only in that subfolder

DESIGN_SHEET, LANGUAGES = "設計 Design", {"ja": "日本語", "en": "English"}
# The templates' other sheets that call formulas.
OWN_SHEETS = ("Steps", "Curves", "図 Chart", "論文 Paper", "図3 Fig. 3", "図4 Fig. 4", "図8 Fig. 8")
# The defined names that `xlrc report` reads. A column's name points at the symbol in its heading.
MARK, VERDICT, RATIO, CASE = "xlrc_mark", "xlrc_verdict", "xlrc_ratio", "xlrc_case"
INPUTS, LANGUAGE = "xlrc_inputs", "xlrc_language"
TITLE = "xlrc_title"  # the title, a cell to skip, then the cautions
FIELDS = (
    "xlrc_project",
    "xlrc_designed",
    "xlrc_checked",
    "xlrc_date",
)  # each spans a label and value
ASSUMPTIONS = "xlrc_assumptions"
NAMES = MARK, VERDICT, RATIO, CASE, INPUTS, LANGUAGE, TITLE, *FIELDS


def folder() -> Path:
    """The folder of the templates: inside the installed package, or at the top of a checkout."""
    here = Path(__file__).resolve().parent
    packaged = here / "workbooks"
    return packaged if packaged.is_dir() else here.parents[1] / "workbooks"
