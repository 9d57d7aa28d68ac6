"""The user's data folder, and what the program remembers there between runs."""

import os
import secrets
import sys
from contextlib import suppress
from pathlib import Path

from pydantic import Field

from vajamfor.files.disk import write_bytes
from vajamfor.files.documents import read_document
from vajamfor.files.errors import InputError
from vajamfor.files.faults import validated
from vajamfor.language.translation import Language, tr
from vajamfor.model.base import Model
from vajamfor.model.index import Indices
from vajamfor.model.property import Property


class Preferences(Model):
    language: Language | None = None
    own: str | None = None
    properties: tuple[Property, ...] = ()
    indices: Indices = Field(default_factory=dict)


def home() -> Path:
    if chosen := os.environ.get("VAJAMFOR_HOME"):
        return Path(chosen)
    shared = os.environ.get("APPDATA" if sys.platform == "win32" else "XDG_DATA_HOME")
    return Path(shared or Path.home() / ".local" / "share") / "vajamfor"


def read_preferences() -> Preferences:
    """A damaged file is set aside, not overwritten: it may hold the user's properties."""
    path = _path()
    if not path.exists():
        return Preferences()
    try:
        return validated(Preferences, read_document(path), path)
    except InputError as error:
        kept = path.with_suffix(f".damaged-{secrets.token_hex(2)}.json")
        with suppress(OSError):
            path = path.rename(kept)
        advice = tr(
            "The program starts without these settings. They are kept in {path}.", path=path
        )
        raise InputError(error.source, [*error.faults, advice]) from error


def write_preferences(preferences: Preferences) -> None:
    write_in_home(_path(), preferences.model_dump_json(indent=2).encode())


def write_in_home(path: Path, content: bytes) -> None:
    with suppress(OSError):  # Writing then fails too, and says why.
        path.parent.mkdir(parents=True, exist_ok=True)
    write_bytes(path, content)


def _path() -> Path:
    return home() / "settings.json"
