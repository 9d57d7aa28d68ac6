"""The answers that the user has given about a table, kept for the next that is like it."""

import hashlib
import json
from contextlib import suppress
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from vajamfor.files.disk import read_if_present
from vajamfor.files.errors import InputError
from vajamfor.files.home.preferences import home, write_in_home
from vajamfor.files.tables.file import TableFile
from vajamfor.files.tables.questions import Answers
from vajamfor.files.tables.table import without_digits
from vajamfor.files.tables.units import kronor_in, times_a_year
from vajamfor.files.tables.words import YEAR
from vajamfor.language.amounts import speaks_of_vat


def remembered_answers(file: TableFile) -> dict[str, str]:
    """None if they cannot be read: the user is then simply asked again."""
    with suppress(InputError, ValidationError):
        return TypeAdapter(dict[str, str]).validate_json(read_if_present(_path(file), 1) or "")
    return {}


def remember_answers(file: TableFile, answers: Answers) -> None:
    if answers:
        with suppress(InputError):
            write_in_home(_path(file), json.dumps(dict(answers), indent=2).encode())


def _path(file: TableFile) -> Path:
    """An answer on VAT or a unit must not overrule a later file that says otherwise."""
    table = file.table(file.names[0])
    on_vat = [without_digits(note) for note in table.notes if speaks_of_vat(note)]
    units = {f"{times_a_year(note) or 1} {kronor_in(note) or 1}" for note in table.notes} - {"1 1"}
    timeless = YEAR.sub("", "\n".join([*table.headings, *on_vat, *sorted(units)]).casefold())
    return home() / "answers" / f"{hashlib.sha256(timeless.encode()).hexdigest()[:16]}.json"
