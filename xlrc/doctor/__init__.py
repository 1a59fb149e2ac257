"""`xlrc doctor`: trying the add-in, embedded and portable workbooks in the user's own Excel.

`examine` has the order of the checks, `live` runs a hidden Excel, and `forms` says what is tried of
each form of the functions. `typed` enters calls into a sheet, and `workbooks` opens saved ones.
"""

from xlrc.core.text import Text

ADD_IN = Text("add-in", "アドイン版")
EMBEDDED = Text("embedded", "埋め込み版")
PORTABLE = Text("portable", "ポータブル版")
FORMS = {"addin": ADD_IN, "embedded": EMBEDDED, "portable": PORTABLE}  # by their names in --only
