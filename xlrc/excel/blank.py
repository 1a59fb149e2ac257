"""Write an empty add-in: pyOpenVBA's blank one, with no author and its project renamed xlrc."""

import struct
import zipfile
from pathlib import Path

from pyopenvba import ExcelFile
from pyopenvba.cfb import CFB
from pyopenvba.vba import compress, decompress, parse_vba_project

_NAME = b"xlrc"
_PROPERTIES = (
    b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n<cp:coreProperties '
    b'xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" '
    b'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>%s</dc:title></cp:coreProperties>'
) % _NAME


def write_blank(path: Path) -> None:
    ExcelFile.create_new(path).close()
    with zipfile.ZipFile(path) as blank:
        parts = {name: blank.read(name) for name in blank.namelist()}
    parts["docProps/core.xml"] = _PROPERTIES
    parts["xl/vbaProject.bin"] = _renamed(parts["xl/vbaProject.bin"])
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as ours:
        for name, data in parts.items():
            ours.writestr(name, data)


def _renamed(data: bytes) -> bytes:
    """Rename a VBA project. Its name is in two streams: [MS-OVBA] 2.3.1.11 and 2.3.4.2.1.6."""
    project = CFB.from_bytes(data)
    old = parse_vba_project(project).name.encode()
    listing = project.get_stream("PROJECT")
    project.write_stream("PROJECT", listing.replace(b'Name="%s"' % old, b'Name="%s"' % _NAME))
    records = decompress(project.get_stream_in_storage("VBA", "dir"))
    records = records.replace(_name_record(old), _name_record(_NAME), 1)
    project.write_stream_in_storage("VBA", "dir", compress(records))
    return bytes(project.to_bytes())


def _name_record(name: bytes) -> bytes:
    return struct.pack("<HI", 4, len(name)) + name
