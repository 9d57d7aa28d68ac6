"""Starting, opening, saving and recovering studies, without dropping unsaved work."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from vajamfor.analysis.comparison.ranking import priced_ahead
from vajamfor.files.drafting import source
from vajamfor.files.errors import InputError
from vajamfor.files.home.recent import forget_recent, note_recent
from vajamfor.files.studies import SUFFIX, beside, copy_in, is_study, read_study, study_fingerprint
from vajamfor.files.tables.file import SUFFIXES
from vajamfor.files.tariffs import read_tariffs
from vajamfor.gui.session.corrections import offer_corrections
from vajamfor.gui.session.library import Library
from vajamfor.gui.session.open_study import OpenStudy
from vajamfor.gui.session.recovery import Copy, Recovery
from vajamfor.gui.session.settings import Settings
from vajamfor.gui.session.tables.register_loading import ask_for_register
from vajamfor.gui.widgets.builders import Command
from vajamfor.gui.widgets.dialogs import (
    ask,
    ask_for_path,
    ask_to_open,
    report,
    reporting_faults,
)
from vajamfor.gui.widgets.jobs import lasting
from vajamfor.gui.widgets.waiting import wait_for
from vajamfor.language.translation import tr
from vajamfor.model.study import Study
from vajamfor.model.tariffs.tariff import Tariff


class StudyFiles:
    def __init__(
        self, window: QWidget, store: OpenStudy, settings: Settings, library: Library
    ) -> None:
        self._window, self._store, self._settings, self._library = window, store, settings, library
        self.recovery = Recovery(window, store)

    def new(self) -> None:
        def start() -> None:
            self._store.start(wait_for(tr("Reading your tariffs"), lasting(self._new_study)))
            self.recovery.discard()

        self.before_leaving(start)

    def open_example(self) -> None:
        from vajamfor.files.example import example_study

        self.before_leaving(lambda: self._resume(example_study(), None, None))

    def ask_for_files(self) -> None:
        kinds = {SUFFIX: tr("Studies"), "toml": tr("Tariffs"), SUFFIXES: tr("Tables")}
        kinds[source.SUFFIXES] = tr("Tariff documents")
        everything = {" ".join(kinds): tr("All that can be opened")}
        ask_to_open(self._window, everything | kinds, self.open)

    def ask_for_tariffs(self) -> None:
        ask_to_open(self._window, {"toml": tr("Tariffs")}, self.open)

    def open(self, paths: Sequence[Path]) -> None:
        """Open files. A study replaces the open one; tariffs and tables are added to it."""
        studies = [path.absolute() for path in paths if is_study(path)]
        others = [path for path in paths if not is_study(path)]
        if not studies:
            self._add(others)
            return

        def start() -> None:
            # Take the fingerprint before reading, so that a change in between is noticed.
            fingerprint = study_fingerprint(path)
            self._resume(
                wait_for(tr("Reading {name}", name=path.name), lasting(lambda: read_study(path))),
                path,
                fingerprint,
            )
            note_recent(path)
            crowded = tr("a window holds one study at a time")
            self._add(others, [InputError(other, crowded) for other in studies[1:]])

        path = studies[0]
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

    def save_as(self, then: Command = lambda: None, *, as_copy: bool = False) -> None:
        def save(path: Path) -> None:
            if is_study(path):
                self._save(then, path)
            elif (named := Path(f"{path}.{SUFFIX}")).exists():  # "Taxa v1.2" has a suffix already.
                question = tr("{name} exists already.", name=named.name)
                ask(self._window, question, {tr("Replace"): partial(self._save, then, named)})
            else:
                self._save(then, named)

        suggested = self._store.path
        if suggested and as_copy:
            suggested = suggested.with_stem(tr("{name} (my version)", name=suggested.stem))
        ask_for_path(
            self._window, str(suggested or self._store.name), {SUFFIX: tr("Studies")}, save
        )

    def before_leaving(self, leave: Command) -> None:
        """Call `leave` once any unsaved work has been saved or discarded."""
        if self._store.has_unsaved_work:
            answers: dict[str, Command] = {
                tr("Save"): partial(self.save, leave),
                tr("Discard"): leave,
            }
            ask(self._window, tr("Save the changes to “{name}”?", name=self._store.name), answers)
        else:
            with reporting_faults(self._window):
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
        try:
            self._resume(*wait_for(tr("Recovering the study"), copy.read), recovered=True)
        except InputError:
            copy.lock.unlock()  # The next window offers it again.
            raise
        self.recovery.adopt(copy)

    def _new_study(self) -> Study:
        study, _ = self._settings.new_study()  # Broken files were reported at the start.
        return study

    def _resume(
        self, study: Study, path: Path | None, fingerprint: str | None, *, recovered: bool = False
    ) -> None:
        """Starts a stored study, and asks about its corrected tariffs and then its register."""

        def with_library() -> tuple[Study, Study]:
            return (library := self._new_study()), priced_ahead(beside(study, library))

        window, store = self._window, self._store
        library, whole = wait_for(tr("Reading your tariffs"), lasting(with_library))
        store.start(whole, path, fingerprint, recovered=recovered)
        self.recovery.discard()
        then = partial(ask_for_register, window, store)
        offer_corrections(window, store, library.tariffs, store.value.held_alone(), then)

    def _save(self, then: Command, path: Path) -> None:
        if self._store.would_overwrite_others(path):
            question = tr(
                "“{name}” has been changed by someone else, or in another window, since you "
                "opened it. Save under another name to keep both versions.",
                name=path.stem,
            )
            answers: dict[str, Command] = {
                tr("Save under another name…"): partial(self.save_as, then, as_copy=True),
                tr("Overwrite their changes"): partial(self._write, then, path),
            }
            ask(self._window, question, answers)
        else:
            self._write(then, path)

    def _write(self, then: Command, path: Path) -> None:
        self._store.save(path)
        self.recovery.discard()
        note_recent(path)
        then()

    def _add(self, paths: Sequence[Path], faults: Sequence[InputError] = ()) -> None:
        with reporting_faults(self._window):
            self._add_sorted(wait_for(tr("Reading the files"), lambda: _Sorted.of(paths)), faults)

    def _add_sorted(self, files: "_Sorted", faults: Sequence[InputError]) -> None:
        documents, tables, tariffs, unread = files
        study = self._store.value
        self._store.change(study.adding(copy_in(study, tariff) or tariff for tariff in tariffs))
        # Match on municipality too, since unrelated files may share a name such as "taxa.toml".
        municipalities = {tariff.municipality for tariff in tariffs}
        held = (tariff for tariff in study.held_alone() if tariff.municipality in municipalities)
        offer_corrections(self._window, self._store, tariffs, held)
        crowded = [
            InputError(path, tr("documents are read one at a time")) for path in documents[1:]
        ]
        report(self._window, [*faults, *unread, *crowded])
        if documents:
            self._library.draft_from(documents[0])
        for path in tables:
            with reporting_faults(self._window):
                self._library.import_table(path)


class _Sorted(NamedTuple):
    documents: list[Path]
    tables: list[Path]
    tariffs: list[Tariff]
    unread: list[InputError]

    @staticmethod
    def of(paths: Sequence[Path]) -> "_Sorted":
        documents = list(filter(_is_document, paths))
        others = [path for path in paths if path not in documents]
        tables = [path for path in others if path.suffix[1:].lower() in SUFFIXES.split()]
        return _Sorted(documents, tables, *read_tariffs(p for p in others if p not in tables))


def _is_document(path: Path) -> bool:
    """A text file is a table if it has a column of municipalities."""
    from vajamfor.files.tables.tariffs.table import has_municipalities

    suffix = path.suffix[1:].lower()
    is_readable = suffix in (*source.SUFFIXES.split(), "doc")  # An old Word file gets advice.
    return is_readable and not (suffix in SUFFIXES.split() and has_municipalities(path))
