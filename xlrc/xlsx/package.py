"""Safely reading and rewriting the zip file that a workbook is. A "part" is a file inside it."""

import codecs
import io
import os
import posixpath
import re
import shutil
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import IO, NamedTuple
from urllib.parse import unquote
from xml.etree import ElementTree

from xlrc.xlsx import limits
from xlrc.xlsx.limits import WorkbookError

SUFFIXES = (".xlsx", ".xlsm", ".xltx", ".xltm")
SAVE_AS = "open it in Excel and save it as .xlsx"

_BLOCK = 256 * 1024
_LARGE_PART = 1024**2
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError)
_DECLARED_ENCODING = re.compile(rb"<\?xml[^>]*?encoding\s*=\s*[\"']([\w.-]+)")


class Relationship(NamedTuple):
    kind: str  # the last word of its type: "worksheet", "table", "externalLinkPath" ...
    target: str  # a part's name, or an external target as it is written


class Package:
    """A workbook's zip file and the parts in it. It is read once, so is never held open."""

    def __init__(self, data: bytes, name: str, path: Path | None = None) -> None:
        self.name, self.path = name, path
        self.data = self._on_disk = data
        self.usual_sheets: set[str] = set()  # the parts that were found to need no respelling
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _ZIP_FAULTS:
            raise self.error(_why_not_a_zip(data)) from None
        entries = self._zip.infolist()
        self._entries = {_key(entry.filename): entry for entry in entries}
        if any(entry.flag_bits & 1 for entry in entries):
            raise self.error("it is a zip file with a password; unpack the workbook from it")
        if sum(entry.file_size for entry in entries) > limits.MAX_UNPACKED_BYTES:
            raise self._too_large("it", limits.MAX_UNPACKED_BYTES)

    @classmethod
    def open(cls, path: str | os.PathLike[str]) -> "Package":
        name = os.fspath(path)
        try:
            if os.path.isdir(name):
                raise WorkbookError(f"{name}: it is a folder; name a workbook")
            if os.path.getsize(name) > limits.MAX_UNPACKED_BYTES:
                raise WorkbookError(f"{name}: it is too large to read; split the workbook")
            return cls(Path(name).read_bytes(), name, Path(name).absolute())
        except FileNotFoundError:
            raise WorkbookError(f"{name}: no such file; check the path") from None
        except OSError as error:
            advice = "close any program that holds it, and check its permissions"
            raise WorkbookError(f"{name}: cannot read it ({error.strerror}); {advice}") from None

    def error(self, cause: str) -> WorkbookError:
        return WorkbookError(f"{self.name}: {cause}")

    def damaged(self, detail: str) -> WorkbookError:
        detail = " ".join(detail.split())[:200]
        return self.error(f"it is damaged ({detail}); restore a copy, or let Excel repair it")

    def _too_large(self, what: str, limit: int) -> WorkbookError:
        return self.error(
            f"{what} unpacks to over {limit >> 20:,} MB, the limit; split the workbook"
        )

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._entries

    def size(self, part: str) -> int:
        return self._entry(part).file_size

    def _entry(self, part: str) -> zipfile.ZipInfo:
        if part not in self:
            raise self.damaged(f"its part {part} is missing")
        return self._entries[_key(part)]

    def stream(self, part: str) -> Iterator[bytes]:
        entry = self._entry(part)
        try:
            with self._zip.open(entry) as source:
                while block := source.read(_BLOCK):
                    yield block
        except _ZIP_FAULTS as error:
            raise self.damaged(f"{part}: {error}") from None

    def stream_xml(self, part: str) -> Iterator[bytes]:
        """Yield an XML part in blocks of UTF-8, whatever encoding it is stored in."""
        blocks = self.stream(part)
        first = next(blocks, b"")
        try:
            encoding = _encoding(first)
            if encoding != "utf-8":
                self._check_fits_in_memory(part)
                text = (first + b"".join(blocks)).decode(encoding)
                first = re.sub(r"^<\?xml[^>]*>", '<?xml version="1.0"?>', text).encode()
        except (LookupError, UnicodeError) as error:
            raise self.damaged(f"{part}: {error}") from None
        if b"<!DOCTYPE" in first:
            raise self.damaged(f"{part} declares a document type, which Excel never does")
        yield first
        yield from blocks

    def _check_fits_in_memory(self, part: str) -> None:
        if self.size(part) > limits.MAX_PART_BYTES:
            raise self._too_large(f"its part {part}", limits.MAX_PART_BYTES)

    def read_xml(self, part: str) -> bytes:
        self._check_fits_in_memory(part)
        return b"".join(self.stream_xml(part))

    def parse(self, part: str) -> ElementTree.Element:
        """Parse an XML part, dropping namespaces, which differ in strict and ordinary files."""
        try:
            root = ElementTree.fromstring(self.read_xml(part))
        except ElementTree.ParseError as error:
            raise self.damaged(f"{part}: {error}") from None
        for element in root.iter():
            element.tag = element.tag.rpartition("}")[2]
            element.attrib = {k.rpartition("}")[2]: v for k, v in element.attrib.items()}
        return root

    def relationships(self, part: str) -> dict[str, Relationship]:
        """Read what a part links to, by id. The part "" stands for the package itself."""
        listing = relationships_part(part)
        found = {}
        for link in self.parse(listing) if listing in self else ():
            target = link.get("Target", "")
            if link.get("TargetMode") != "External":
                target = posixpath.join("/", posixpath.dirname(part), target.replace("\\", "/"))
                target = posixpath.normpath(target).lstrip("/")
            kind = link.get("Type", "").rpartition("/")[2]
            found[link.get("Id", "")] = Relationship(kind, target)
        return found

    def write(self, output: IO[bytes], changed: Mapping[str, Iterable[bytes] | None]) -> None:
        """Write a copy in which each part of `changed` is replaced, added, or left out if None.

        Every other part keeps its bytes, name, place and date, so equal input gives equal output.
        """
        if not changed:
            output.write(self.data)
            return
        contents = {_key(part): blocks for part, blocks in changed.items()}
        added = [zipfile.ZipInfo(part) for part in changed if part not in self]
        with zipfile.ZipFile(output, "w") as copy:
            copy.comment = self._zip.comment
            for entry in [*self._entries.values(), *added]:
                blocks = contents.get(_key(entry.filename), self.stream(entry.filename))
                if blocks is None:
                    continue
                new = zipfile.ZipInfo(entry.filename, entry.date_time)
                new.create_system, new.external_attr = 0, entry.external_attr
                new.compress_type = zipfile.ZIP_DEFLATED
                if entry in added or entry.file_size > _LARGE_PART:
                    # Four times as fast as the default, for a fifth more bytes.
                    new._compresslevel = 1  # type: ignore[attr-defined]
                with copy.open(new, "w") as target:
                    for block in blocks:
                        target.write(block)

    def changed(self, parts: Mapping[str, Iterable[bytes] | None]) -> "Package":
        """Return a copy in memory with these parts replaced, added, or left out if None."""
        output = io.BytesIO()
        self.write(output, parts)
        return Package(output.getvalue(), self.name, self.path)

    def save(
        self,
        path: str | os.PathLike[str],
        changed: Mapping[str, Iterable[bytes] | None],
        *,
        overwrite: bool = False,
    ) -> None:
        """Write a copy with the changed parts to a file, which appears whole or not at all."""
        check_destination(self.name, path, overwrite=overwrite)
        with atomic_file(path) as output:
            self.write(output, changed)

    def save_in_place(self, changed: Mapping[str, Iterable[bytes] | None]) -> None:
        """Write the changed parts over the opened file, unless somebody has saved it meanwhile."""
        if self.path is None:
            raise self.error("it has no file to save in place; give a path")
        check_destination(self.name, self.path, overwrite=True)
        output = io.BytesIO()
        self.write(output, changed)
        if Package.open(self.path).data != self._on_disk:
            raise self.error("it has changed on disk since it was opened; open it again")
        with atomic_file(self.path) as file:
            file.write(output.getvalue())
        self._on_disk = output.getvalue()

    def check_copy_path(self, path: str | os.PathLike[str], *, overwrite: bool) -> None:
        """Raise unless a copy can safely be saved at `path`. The opened file is never allowed."""
        if self.is_at(path):
            advice = "choose another name"
            raise WorkbookError(f"{path}: it is the input, which is never replaced; {advice}")
        check_destination(self.name, path, overwrite=overwrite)

    def is_at(self, path: str | os.PathLike[str]) -> bool:
        """Whether a path leads to the file that was opened, by whatever link or spelling."""
        try:
            return self.path is not None and os.path.samefile(self.path, path)
        except OSError:
            return False


def check_destination(source: str, path: str | os.PathLike[str], *, overwrite: bool) -> None:
    """Raise if saving a copy of `source` at `path` would fail, lose a file or not open in Excel."""
    path = Path(path)
    own = Path(source).suffix.lower()
    if path.is_dir():
        raise WorkbookError(f"{path}: it is a folder; name the file to write")
    if own in SUFFIXES and path.suffix.lower() != own:
        raise WorkbookError(f"{path}: Excel opens this copy only as {own}; end its name so")
    if not path.parent.is_dir():
        raise WorkbookError(f"{path}: its folder does not exist; make the folder first")
    if path.exists() and not overwrite:
        raise WorkbookError(f"{path}: it exists; choose another name, or ask to overwrite it")
    if path.exists() and not path.stat().st_mode & 0o222:
        raise WorkbookError(f"{path}: it is read-only; choose another name")


def looks_like_workbook(name: str) -> bool:
    """Whether a file's name is a workbook's. `~$` starts Excel's lock file, and `._` a Mac's.

    The old formats count, so that they are reported and not passed over in silence.
    """
    return name.lower().endswith((*SUFFIXES, ".xls", ".xlsb")) and not name.startswith(("~$", "."))


def relationships_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


@contextmanager
def atomic_file(path: str | os.PathLike[str]) -> Iterator[IO[bytes]]:
    """Open a scratch file that replaces `path` only if the `with` block ends without an error."""
    target = Path(os.path.realpath(path))
    scratch = target.with_name(f".xlrc-{os.urandom(6).hex()}.tmp")
    try:
        with scratch.open("xb") as output:
            if target.exists():
                shutil.copymode(target, scratch)
            yield output
            output.flush()
            os.fsync(output.fileno())
        os.replace(scratch, target)
    except OSError as error:
        advice = "close it if Excel has it open, and check the folder's space and permissions"
        raise WorkbookError(f"{path}: cannot write it ({error.strerror}); {advice}") from None
    finally:
        if scratch.exists():
            scratch.unlink()


def _key(part: str) -> str:
    """Normalise a part's name for look-up. Case, percent-encoding and slashes may vary."""
    return unquote(part).replace("\\", "/").lstrip("/").lower()


def _encoding(start: bytes) -> str:
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    declared = _DECLARED_ENCODING.match(start)
    return codecs.lookup(declared[1].decode()).name if declared else "utf-8"


def _why_not_a_zip(data: bytes) -> str:
    if not data:
        return "it is empty; restore a copy"
    if data.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            return "it is protected by a password; save a copy without one in Excel"
        return f"it is in the old .xls format; {SAVE_AS}"
    if data.startswith(b"PK"):
        return "it is cut short or damaged; copy or download it again"
    start = data[:4096]
    if start.startswith(b"version https://git-lfs"):
        return "it is a Git LFS pointer, not the workbook; run 'git lfs pull'"
    if start.lstrip(codecs.BOM_UTF8 + b" \t\r\n").startswith(b"<"):
        return f"it is HTML or XML text, not a workbook; {SAVE_AS}"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or b"\0" not in start:
        return f"it is text such as CSV, not a workbook; name it .csv, {SAVE_AS}"
    return "it is not an Excel workbook; name an .xlsx or .xlsm file"
