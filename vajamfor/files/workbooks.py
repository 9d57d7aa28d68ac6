"""The sheets of an xlsx, xls or ods file, read by calamine and guarded where it is careless."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile, is_zipfile

from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from vajamfor.files.disk import MEGABYTE
from vajamfor.files.errors import InputError
from vajamfor.files.sheets import MOST_CELLS, TOP_ROWS, Cells, Sheet, refuse_if_too_large
from vajamfor.language.formats import number
from vajamfor.language.translation import tr

MOST_UNPACKED_MEGABYTES = 1_000

_CHUNK = 4 * MEGABYTE
_DIMENSION = re.compile(rb'<dimension ref="\w+:([A-Z]+)([0-9]+)"')
_FILLED = re.compile(rb'<c r="([A-Z]+)([0-9]+)"[^>/]*><(?!/)')
_FAILED = re.compile(
    rb'<c r="([A-Z]+)([0-9]+)"(?:[^>]* t="e"[^>]*>(?:<f[^>]*>(?:[^<]*</f>)?)?<v>([^<]*)'
    rb'|(?![^>]* t="str")[^>/]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>|</c>))'
)
_ODS_ERROR = re.compile(rb'(?:office:string-value="" )?calcext:value-type="error"')
_XLS_FORMULA_ERROR = re.compile(rb"(?s)(?<=\x06\0.{8})\x02\0[^\x80-\xff]\0\0\0(?=\xff\xff)")
_XLS_ERROR = re.compile(rb"(?s)(?<=\x05\x02\x08\0.{6})[\0\x07\x0f\x17\x1d\x24\x2a]\x01")
_Failures = dict[tuple[int, int], str]


def workbook_sheets(content: bytes, path: Path) -> Iterator[Sheet]:
    with _as_input_error(path):
        failures = _inspect(content, path) if is_zipfile(BytesIO(content)) else {}
        marked = content if failures else _with_errors_marked(content)
        book = CalamineWorkbook.from_filelike(BytesIO(marked))
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            with _as_input_error(path):
                sheet = book.get_sheet_by_name(about.name)
                top = sheet.to_python(skip_empty_area=False, nrows=TOP_ROWS)
            rows = partial(_rows, sheet, failures.get(about.name, {}), path)
            yield Sheet(top, rows, about.name, is_hidden=about.visible != SheetVisibleEnum.Visible)


def _rows(sheet: CalamineSheet, failures: _Failures, path: Path) -> list[Cells]:
    last_row, last_column = sheet.end or (0, 0)
    refuse_if_too_large(last_row + 1, last_column + 1, path)
    with _as_input_error(path):
        rows = sheet.to_python(skip_empty_area=False)
    for (row, column), text in failures.items():
        if row < len(rows):
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = text
    return list(rows)


@contextmanager
def _as_input_error(path: Path) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt):
        raise
    except PasswordError as error:
        raise InputError(path, tr("the workbook has a password. Save a copy without.")) from error
    except BaseException as error:  # A panic in calamine is no Exception.
        raise InputError(path, tr("the file is damaged, or is not a workbook")) from error


def _inspect(content: bytes, path: Path) -> dict[str, _Failures]:
    """Refuses what would exhaust the memory, and finds each xlsx sheet's failed formulas."""
    with ZipFile(BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_MEGABYTES * MEGABYTE:
            most = number(MOST_UNPACKED_MEGABYTES)
            raise InputError(path, tr("unpacked, the workbook is larger than {most} MB", most=most))
        parts = _sheet_parts(archive)
        for part in parts.values():
            _refuse_far_cells(archive, part, path)
        return {name: _failures(archive, part) for name, part in parts.items()}


def _with_errors_marked(content: bytes) -> bytes:
    """An ods or xls file, where `#N/A` and its like no longer read as empty cells."""
    if not is_zipfile(BytesIO(content)):
        # A record of xls has no room for a text, so these become FALSE, which is no number either.
        return _XLS_ERROR.sub(b"\0\0", _XLS_FORMULA_ERROR.sub(b"\x01\0\0\0\0\0", content))
    with ZipFile(BytesIO(content)) as archive:
        if "content.xml" not in archive.namelist() or b'"error"' not in archive.read("content.xml"):
            return content
        with ZipFile(marked := BytesIO(), "w") as copy:
            for name in archive.namelist():
                copy.writestr(name, _ODS_ERROR.sub(b"", archive.read(name)))
    return marked.getvalue()


def _sheet_parts(archive: ZipFile) -> dict[str, str]:
    if "xl/workbook.xml" not in archive.namelist():
        return {}
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.attrib["Target"] for link in links}
    return {
        sheet.attrib["name"]: "xl/" + targets[link].removeprefix("/xl/")
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for key, link in sheet.items()
        if key.endswith("}id") and link
    }


def _refuse_far_cells(archive: ZipFile, part: str, path: Path) -> None:
    """calamine makes room for every cell up to the farthest one that is filled."""
    claimed = _DIMENSION.search(next(_chunks(archive, part), b""))
    if claimed and _column(claimed[1]) * int(claimed[2]) <= MOST_CELLS:
        return
    rows = columns = 0
    for chunk in _chunks(archive, part):
        if cells := _FILLED.findall(chunk):
            rows = max(rows, int(cells[-1][1]))
            columns = max(columns, *map(_column, {letters for letters, _ in cells}))
    if rows * columns > MOST_CELLS:
        refuse_if_too_large(rows, columns, path)


def _failures(archive: ZipFile, part: str) -> _Failures:
    """calamine gives `#N/A` and a formula without a result as empty, which means no charge."""
    return {
        (int(row) - 1, _column(letters) - 1): error.decode() or tr("formula without a result")
        for chunk in _chunks(archive, part)
        if b't="e"' in chunk or b"</f>" in chunk
        for letters, row, error in _FAILED.findall(chunk)
    }


def _chunks(archive: ZipFile, part: str) -> Iterator[bytes]:
    """A sheet's XML, some whole rows at a time."""
    rest = b""
    with archive.open(part) as file:
        while read := file.read(_CHUNK):
            rows, _, rest = (rest[-_CHUNK:] + read).rpartition(b"</row>")
            yield rows


def _column(letters: bytes) -> int:
    """A is 1."""
    return sum((letter - ord("@")) * 26**place for place, letter in enumerate(letters[::-1]))
