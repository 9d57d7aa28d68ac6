"""The study in the window, and how it stands to its file."""

from pathlib import Path
from typing import Any

from vajamfor.files.studies import contents, write_study
from vajamfor.gui.store import Store
from vajamfor.language.translation import tr
from vajamfor.model.study import Study

_LOOKING_AROUND = {"tariffs", "chosen", "picked", "own", "property", "view", "decision", "indices"}
"""Quickly set again, or kept in the settings. The rest, such as proposals, is work."""


class OpenStudy(Store[Study]):
    def __init__(self, study: Study) -> None:
        super().__init__(study)
        self.path: Path | None = None
        self.is_from_file = False
        """Then its star and its index values may be someone else's."""
        self._saved: dict[str, Any] | None = contents(study)

    @property
    def name(self) -> str:
        return self.path.stem if self.path else tr("Untitled study")

    @property
    def is_changed(self) -> bool:
        return contents(self.value) != self._saved

    @property
    def has_unsaved_work(self) -> bool:
        if self.path:
            return self.is_changed
        return bool(contents(self.value).keys() - _LOOKING_AROUND)

    def start(self, study: Study, path: Path | None = None, *, recovered: bool = False) -> None:
        """Undo must not lead back to another file's study, to be saved over this one."""
        self.path, self.is_from_file = path, recovered or path is not None
        self._saved = None if recovered else contents(study)
        self._earlier.clear()
        self._later.clear()
        self._show(study)

    def save(self, path: Path) -> None:
        write_study(self.value, path)
        self.path, self._saved = path, contents(self.value)
        self.changed.emit()
