"""Starting, opening, saving and recovering studies, without dropping unsaved work."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from vajamfor.files.errors import InputError
from vajamfor.files.recent import forget_recent, note_recent
from vajamfor.files.studies import SUFFIX, beside, is_study, read_study
from vajamfor.files.table import SUFFIXES
from vajamfor.files.tariffs import read_tariffs
from vajamfor.gui.dialogs import ask, ask_for_path, ask_to_open, busy, report, reporting_faults
from vajamfor.gui.library import Library
from vajamfor.gui.open_study import OpenStudy
from vajamfor.gui.recovery import Copy, Recovery
from vajamfor.gui.settings import Settings
from vajamfor.gui.widgets import Command
from vajamfor.language.translation import tr
from vajamfor.model.study import Study


class StudyFiles:
    def __init__(
        self, window: QWidget, store: OpenStudy, settings: Settings, library: Library
    ) -> None:
        self._window, self._store, self._settings, self._library = window, store, settings, library
        self.recovery = Recovery(window, store)

    def new(self) -> None:
        self.before_leaving(lambda: self._start(self._new_study()))

    def ask_for_files(self) -> None:
        kinds = {SUFFIX: tr("Studies"), "toml": tr("Tariffs"), SUFFIXES: tr("Tables")}
        everything = {" ".join(kinds): tr("Studies, tariffs and tables")}
        ask_to_open(self._window, everything | kinds, self.open)

    def ask_for_tariffs(self) -> None:
        ask_to_open(self._window, {"toml": tr("Tariffs")}, self.open)

    def open(self, paths: Sequence[Path]) -> None:
        """A study takes the place of the open one. Tariffs and tables are added to it."""
        studies = [path.absolute() for path in paths if is_study(path)]
        others = [path for path in paths if not is_study(path)]
        if not studies:
            self._add(others)
            return

        def start() -> None:
            with busy():
                self._start(beside(read_study(path), self._new_study()), path)
            note_recent(path)
            crowded = tr("a window holds one study at a time")
            self._add(others, [InputError(other, crowded) for other in studies[1:]])

        path = studies[0]
        with reporting_faults(self._window):
            self.before_leaving(start)

    def open_recent(self, path: Path) -> None:
        if path.exists():
            self.open([path])
        else:
            forget_recent(path)
            gone = tr("the file has been moved or removed, and is taken off the list")
            report(self._window, [InputError(path, gone)])

    def save(self, then: Command = lambda: None) -> None:
        if self._store.path:
            with reporting_faults(self._window):
                self._save(then, self._store.path)
        else:
            self.save_as(then)

    def save_as(self, then: Command = lambda: None) -> None:
        def save(path: Path) -> None:
            if is_study(path):
                self._save(then, path)
            elif (named := Path(f"{path}.{SUFFIX}")).exists():  # "Taxa v1.2" has a suffix already.
                question = tr("{name} exists already.", name=named.name)
                ask(self._window, question, {tr("Replace"): partial(self._save, then, named)})
            else:
                self._save(then, named)

        suggested = str(self._store.path or self._store.name)
        ask_for_path(self._window, suggested, {SUFFIX: tr("Studies")}, save)

    def before_leaving(self, leave: Command) -> None:
        """Leaves the study once its work is saved or given up."""
        if self._store.has_unsaved_work:
            answers: dict[str, Command] = {
                tr("Save"): partial(self.save, leave),
                tr("Discard"): leave,
            }
            ask(self._window, tr("Save the changes to “{name}”?", name=self._store.name), answers)
        else:
            leave()

    def offer_recovery(self) -> None:
        if abandoned := self.recovery.abandoned():
            copy, time = abandoned
            question = tr(
                "vajamfor was not closed properly. Recover the unsaved changes from {time}?",
                time=f"{time:%Y-%m-%d %H:%M}",
            )
            answers: dict[str, Command] = {
                tr("Recover"): partial(self.before_leaving, partial(self._recover, copy)),
                tr("Throw them away"): copy.discard,
            }
            ask(self._window, question, answers)

    def _recover(self, copy: Copy) -> None:
        study, path = copy.read()
        self._start(beside(study, self._new_study()), path, recovered=True)
        self.recovery.adopt(copy)

    def _new_study(self) -> Study:
        study, _ = self._settings.new_study()  # Broken files were reported at the start.
        return study

    def _start(self, study: Study, path: Path | None = None, *, recovered: bool = False) -> None:
        self._store.start(study, path, recovered=recovered)
        self.recovery.discard()

    def _save(self, then: Command, path: Path) -> None:
        with busy():
            self._store.save(path)
        self.recovery.discard()
        note_recent(path)
        then()

    def _add(self, paths: Sequence[Path], faults: Sequence[InputError] = ()) -> None:
        tables = [path for path in paths if path.suffix[1:].lower() in SUFFIXES.split()]
        tariffs, unread = read_tariffs(path for path in paths if path not in tables)
        self._store.change(self._store.value.adding(tariffs))
        report(self._window, [*faults, *unread])
        for path in tables:
            with reporting_faults(self._window):
                self._library.import_table(path)
