"""Converting a cell's value to and from the form in which a worksheet's XML stores it."""

import datetime
import math
import re
from collections.abc import Sequence
from functools import lru_cache

from xlrc.cells import Cell, CellError
from xlrc.xlsx.markup import escape, unescape

CLASSIC_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")
NEWER_ERROR = CellError("#VALUE!")
"""What a saved #SPILL!, #CALC! or picture is read as. Tell it from a true #VALUE! with `is`."""

_ESCAPED_CONTROL = re.compile(r"_x([0-9A-Fa-f]{4})_")
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_PHONETIC = re.compile(rb"<rPh\b.*?</rPh>", re.DOTALL)
_TEXT_RUN = re.compile(rb"<t(?:\s[^>]*)?>([^<]*)</t>")


def unescape_controls(text: str) -> str:
    """Undo Excel's `_x000D_` spelling of the characters that XML cannot hold."""
    if "_x" not in text:
        return text
    return _ESCAPED_CONTROL.sub(lambda match: chr(int(match[1], 16)), text)


def rich_text(xml: bytes) -> str:
    """Read the text of a shared or inline string, without Japanese Excel's phonetic guides."""
    runs = _TEXT_RUN.findall(_PHONETIC.sub(b"", xml) if b"<rPh" in xml else xml)
    return unescape_controls(unescape(b"".join(runs)))


def serial_date(
    moment: datetime.date | datetime.time | datetime.timedelta, date1904: bool
) -> float:
    """Convert a date or a time to Excel's serial number, a count of days."""
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, to_excel

    if isinstance(moment, datetime.datetime):
        moment = moment.replace(tzinfo=None)
    epoch = MAC_EPOCH if date1904 else WINDOWS_EPOCH
    return float(to_excel(moment, epoch))  # type: ignore[no-untyped-call]


def decode(kind: bytes, content: bytes | None, shared: Sequence[str], date1904: bool) -> Cell:
    """Read a cell's value from its `t` attribute, `kind`, and the `content` of its `<v>`.

    Raises ValueError or IndexError where the two do not agree.
    """
    if content is None:
        return None
    if kind == b"n" and content[-1:].isdigit() and math.isfinite(number := float(content)):
        return number + 0.0
    if kind in (b"str", b"inlineStr"):
        return unescape_controls(unescape(content))
    content = content.strip()
    if not content:
        return None
    if kind == b"s":
        return shared[int(content)]
    if kind == b"b":
        return content.lower() in (b"1", b"true")
    if kind == b"newer":
        return NEWER_ERROR
    if kind == b"e" or content.startswith(b"#"):
        return CellError(unescape(content))
    if kind == b"d":
        from openpyxl.utils.datetime import from_ISO8601

        moment = from_ISO8601(content.decode())
        return None if moment is None else serial_date(moment, date1904)
    number = float(content)
    return number + 0.0 if math.isfinite(number) else CellError("#NUM!")


def stored_code(error: CellError) -> str:
    """Return the code that a file stores for an error: #VALUE! for a newer one like #SPILL!."""
    return error.code if error.code in CLASSIC_ERRORS else "#VALUE!"


@lru_cache(maxsize=1024)
def _text_element(value: str) -> bytes:
    text = escape(_NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", value))
    tag = b"<v>" if text == text.strip() else b'<v xml:space="preserve">'
    return b"%b%b</v>" % (tag, text.encode())


def encode(value: Cell) -> tuple[bytes, bytes]:
    """Return the type attribute and the element that store a value, like ` t="b"`, `<v>1</v>`."""
    if type(value) is float and value % 1 > 0:  # by far the commonest
        return b"", b"<v>%a</v>" % value
    if isinstance(value, str):
        return b' t="str"', _text_element(value)
    if isinstance(value, bool):
        return b' t="b"', b"<v>%d</v>" % value
    if isinstance(value, CellError):
        return b' t="e"', b"<v>%b</v>" % stored_code(value).encode()
    if value is None:
        return b"", b""
    if not math.isfinite(value):  # Excel would call the file damaged
        return encode(CellError("#NUM!"))
    if value % 1 == 0 and abs(value) < 1e15:
        return b"", b"<v>%d</v>" % value
    return b"", b"<v>%a</v>" % value
