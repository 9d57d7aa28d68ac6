"""A study, saved in the format that the file's name asks for."""

from collections.abc import Callable
from pathlib import Path

from vajamfor.files.disk import write_bytes
from vajamfor.files.errors import InputError
from vajamfor.language.translation import tr
from vajamfor.model.study import Study


def _workbook(study: Study) -> bytes:
    from vajamfor.reports.workbook import workbook

    return workbook(study)


def _brief(study: Study) -> bytes:
    try:
        from vajamfor.reports.brief import brief
    except ImportError as error:
        cause = tr("a system library is missing ({cause}). The README lists them.", cause=error)
        raise InputError("PDF", cause) from error
    return brief(study)


_WRITERS: dict[str, Callable[[Study], bytes]] = {".xlsx": _workbook, ".pdf": _brief}


def export(study: Study, path: Path) -> None:
    """Raises InputError, and then leaves any old file whole."""
    writer = _WRITERS.get(path.suffix.lower())
    if writer is None:
        suffixes = ", ".join(_WRITERS)
        raise InputError(path, tr("the file's name must end in {suffixes}", suffixes=suffixes))
    write_bytes(path, writer(study))
