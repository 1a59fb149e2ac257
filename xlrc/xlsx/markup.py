"""XML as text: escaping, attributes, and small edits that leave all the rest as it is."""

import re
from collections.abc import Callable, Sequence

PREFIX = r"(?:[\w.-]+:)?"

_ENTITY = re.compile(r"&(?:#x([0-9a-fA-F]+)|#(\d+)|(lt|gt|amp|quot|apos));")
_NAMED = {"lt": "<", "gt": ">", "amp": "&", "quot": '"', "apos": "'"}
_ATTRIBUTE = re.compile(rb"""\s*([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_TAG = re.compile(r"""<(/?)[\w.:-]+(?:[^>"']|"[^"]*"|'[^']*')*?(/?)>""")


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def unescape(content: bytes) -> str:
    text = content.decode().replace("\r\n", "\n")
    return _ENTITY.sub(_character, text) if "&" in text else text


def entities(content: bytes) -> dict[int, str]:
    """Learn how some XML escapes characters (`"` as `&quot;`), as a table for `str.translate`."""
    return {ord(_character(match)): match[0] for match in _ENTITY.finditer(content.decode())}


def _character(entity: re.Match[str]) -> str:
    hexadecimal, decimal, name = entity.groups()
    return _NAMED[name] if name else chr(int(decimal) if decimal else int(hexadecimal, 16))


def attributes(tag: bytes) -> dict[bytes, bytes]:
    """Read the attributes of a start tag, or of any part of one. Values stay escaped."""
    return {name: double or single for name, double, single in _ATTRIBUTE.findall(tag)}


def element(names: str) -> re.Pattern[str]:
    """Make a regex that finds whole XML elements by tag name. `names` is like "row|col".

    They must not nest. Groups: namespace prefix, name, attributes, content (None for `<a/>`).
    """
    others = r"""((?:\s(?:[^>"']|"[^"]*"|'[^']*')*?)?)"""
    return re.compile(rf"<({PREFIX})({names}){others}(?:/>|>(.*?)</\1\2\s*>)", re.DOTALL)


def attribute(tag: str, name: str) -> str | None:
    """Read the text of one attribute of a tag, whatever its namespace."""
    found = {key.rpartition(b":")[2]: value for key, value in attributes(tag.encode()).items()}
    return unescape(found[name.encode()]) if name.encode() in found else None


def without_attributes(tag: bytes, *names: bytes) -> bytes:
    return _ATTRIBUTE.sub(lambda found: b"" if found[1] in names else found[0], tag)


def quoted(value: str) -> str:
    return '"' + escape(value).replace('"', "&quot;") + '"'


def append_children(xml: str, parent: str, children: Sequence[str]) -> tuple[str, int]:
    """Add children to the first `parent` element. Return the XML, and how many it had before.

    Raises ValueError if there is no such element.
    """
    found = element(parent).search(xml)
    if not found:
        raise ValueError(f"it has no {parent}")
    prefix, _, others, inside = found.groups("")
    had = _count_children(inside)
    others = re.sub(r"""(\scount\s*=\s*["'])\d+""", rf"\g<1>{had + len(children)}", others)
    inside += _prefixed("".join(children), prefix)
    new = f"<{prefix}{parent}{others}>{inside}</{prefix}{parent}>"
    return xml[: found.start()] + new + xml[found.end() :], had


def insert_after(xml: str, names: str, new: str) -> str:
    """Insert `new` after the last element with one of these names. Raises ValueError if none."""
    *_, last = element(names).finditer(xml)
    return xml[: last.end()] + _prefixed(new, last[1]) + xml[last.end() :]


def _prefixed(xml: str, prefix: str) -> str:
    return re.sub(r"<(/?)(?=\w+[\s/>])", rf"<\1{prefix}", xml)


def with_content(found: re.Match[str], text: str) -> str:
    """Return the XML of a matched element, with its content replaced by `text`, escaped."""
    return f"<{found[1]}{found[2]}{found[3]}>{escape(text)}</{found[1]}{found[2]}>"


def content(found: re.Match[str]) -> str:
    """Return the unescaped text between the start and end tags of a matched XML element."""
    return unescape((found[4] or "").encode())


def remove(xml: str, name: str, unwanted: Callable[[re.Match[str]], bool]) -> str:
    return element(name).sub(lambda found: "" if unwanted(found) else found[0], xml)


def _count_children(xml: str) -> int:
    count = depth = 0
    for closing, empty in _TAG.findall(xml):
        if not closing and depth == 0:
            count += 1
        if closing:
            depth -= 1
        elif not empty:
            depth += 1
    return count
