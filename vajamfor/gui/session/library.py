"""Making, changing, importing and removing the user's own tariffs."""

from collections.abc import Callable, Container, Iterable, Sequence, Set
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from vajamfor.analysis.comparison.ranking import priced_ahead
from vajamfor.analysis.country.selection import starring_own, succeeding_own, ticking_one_each
from vajamfor.analysis.proposals.changes import ChangeError, after_editing
from vajamfor.analysis.proposals.making import recomputed
from vajamfor.files.drafting import source
from vajamfor.files.drafting.draft import Draft, template
from vajamfor.files.home.library import (
    LibraryChange,
    own_originals,
    own_paths,
    remove_own,
    save_own,
    with_new_ids,
)
from vajamfor.files.tables.file import SUFFIXES
from vajamfor.gui.widgets.builders import Command
from vajamfor.gui.widgets.dialogs import ask, ask_to_open, ask_to_save, reporting_faults, tell
from vajamfor.gui.widgets.jobs import lasting
from vajamfor.gui.widgets.store import Store
from vajamfor.gui.widgets.waiting import wait_for
from vajamfor.language.translation import tr, tr_count
from vajamfor.model.study import Study, unnumbered
from vajamfor.model.tariffs.index import MissingValueError
from vajamfor.model.tariffs.tariff import Source, SourceKind, Tariff
from vajamfor.progress import steps

if TYPE_CHECKING:
    from vajamfor.files.drafting.checklist import Reading

_Ticking = Callable[[Study, Sequence[Tariff]], Study]
"""Ticks some of the tariffs that have just been kept."""


class Library:
    def __init__(self, window: QWidget, store: Store[Study]) -> None:
        self._window = window
        self._store = store

    def new(self) -> None:
        self._open_editor(template(), self._keep_as_new)

    def ask_for_document(self, old: Tariff | None = None) -> None:
        kinds = {source.SUFFIXES: tr("Tariff documents")}
        ask_to_open(self._window, kinds, lambda paths: self.draft_from(paths[0], old))

    def draft_from(self, path: Path, old: Tariff | None = None) -> None:
        """With `old`, that tariff is checked against the document, and saved as a new one."""
        from vajamfor.files.drafting.checklist import read

        old = old and unnumbered(old)
        draft = old.written() if old else None
        with reporting_faults(self._window):
            reading = wait_for(
                tr("Reading {name}", name=path.name), lambda: read(source.read_source(path), draft)
            )
            self._edit_reading(reading, old)

    def ask_for_text(self) -> None:
        from vajamfor.gui.session.paste_dialog import PasteDialog

        PasteDialog(self._window, self._edit_reading).open()

    def _edit_reading(self, reading: "Reading", old: Tariff | None = None) -> None:
        from vajamfor.gui.editor.editor import Editor

        def save(tariff: Tariff) -> None:
            self._keep_as_new(after_editing(old, tariff) if old else tariff)

        Editor(self._window, reading.draft, save, reading).open()

    def ask_for_table(self) -> None:
        ask_to_open(
            self._window, {SUFFIXES: tr("Tables")}, lambda paths: self.import_table(paths[0])
        )

    def import_table(self, path: Path) -> None:
        from vajamfor.files.tables.tariffs.table import open_tariff_table
        from vajamfor.gui.session.tables.import_dialog import ImportDialog

        file = wait_for(tr("Reading {name}", name=path.name), lambda: open_tariff_table(path))
        ImportDialog(self._window, file, self._keep_imported).open()

    def write_template(self) -> None:
        from vajamfor.reports.template import write_template

        kinds = {"xlsx": tr("Excel workbook"), "csv": "CSV"}
        ask_to_save(self._window, tr("Tariffs"), kinds, write_template)

    def edit(self, tariff: Tariff) -> None:
        """Edit the user's own file or the study's own tariff, and otherwise a copy."""
        if own := self._own_files([tariff]).get(tariff.id):
            self._open_editor(own.written(), lambda new: self.keep([after_editing(own, new)]))
        elif tariff in self._store.value.held_alone():
            self._edit_copy(tariff, lambda new: self._replace(new.but(id=tariff.id)))
        else:
            self.copy(tariff)

    def copy(self, original: Tariff) -> None:
        self._edit_copy(original, self._keep_as_new)

    def _replace(self, tariff: Tariff) -> None:
        study = self._store.value.replacing([tariff], chosen=False)
        self._store.change(with_proposals_recomputed(self._window, study))

    def _edit_copy(self, original: Tariff, keep: Callable[[Tariff], None]) -> None:
        original = unnumbered(original)

        def save(tariff: Tariff) -> None:
            if tariff != original and tariff.source == original.source:
                # The edited prices no longer come from the original's source.
                changed = tr("A changed copy of {name}.", name=original.name)
                tariff = tariff.but(source=Source(transcription=changed))
            keep(after_editing(original, tariff))

        self._open_editor(original.written(), save)

    def remove_ticked(self) -> None:
        study = self._store.value
        ticked = set(study.chosen)
        self.remove([tariff for tariff in study.tariffs if tariff.id in ticked])

    def remove(self, tariffs: Sequence[Tariff]) -> None:
        """Delete the user's own tariffs from the computer, and study-only ones from the study."""
        with reporting_faults(self._window):
            self._ask_to_remove(
                tariffs, wait_for(tr("Reading your tariffs"), lambda: self._own_files(tariffs))
            )

    def _ask_to_remove(self, tariffs: Sequence[Tariff], files: dict[str, Tariff]) -> None:
        ids = {tariff.id for tariff in tariffs}
        held = [tariff for tariff in self._store.value.held_alone() if tariff.id in ids]

        def remove() -> None:
            own = [original.id for original in files.values()]
            effect = wait_for(tr("Changing your files"), lambda: remove_own(*own))
            study = self._store.value.removing([*files, *(tariff.id for tariff in held)])
            self._store.change(study, effect=effect)

        if files or held:
            ask(self._window, _removal_question(len(files), held), {tr("Remove"): remove})
        else:
            text = tr(
                "Bundled tariffs cannot be removed, only unticked. A proposal is removed under "
                "Proposals."
            )
            tell(self._window, text)

    def keep(self, tariffs: Sequence[Tariff]) -> None:
        """Save the tariffs as the user's own, replacing any own ones with the same ids."""
        self._keep(tariffs, succeeding_own)

    def _keep(self, tariffs: Sequence[Tariff], ticking: _Ticking) -> None:
        def save() -> tuple[Study, LibraryChange]:
            return priced_ahead(self._study_with(tariffs, ticking)), save_own(*tariffs)

        study, effect = wait_for(tr("Saving the tariffs"), lasting(save))
        self._store.change(with_proposals_recomputed(self._window, study), effect=effect)

    def _study_with(self, tariffs: Sequence[Tariff], ticking: _Ticking) -> Study:
        study = self._store.value
        ids = tuple(tariff.id for tariff in tariffs)
        alike = (tariff for tariff in study.tariffs if tariff.id.startswith(ids))
        places = {original.id: id for id, original in self._own_files(alike).items()}
        changed = [t.but(id=places[t.id]) for t in tariffs if t.id in places]
        study = study.replacing(changed, chosen=False)
        first = len(study.tariffs) - len(changed)
        study = study.adding_from_library([t for t in tariffs if t.id not in places], chosen=False)
        were_at_hand = set(tariffs).intersection(study.tariffs[:first])
        return starring_own(ticking(study, [*were_at_hand, *study.tariffs[first:]]))

    def _own_files(self, tariffs: Iterable[Tariff]) -> dict[str, Tariff]:
        return own_originals([t for t in tariffs if t.id in self._store.value.in_library])

    def _keep_as_new(self, tariff: Tariff) -> None:
        self.keep(self._with_new_ids([tariff]))

    def _with_new_ids(self, tariffs: Sequence[Tariff]) -> list[Tariff]:
        return with_new_ids(tariffs, [other.id for other in self._store.value.tariffs])

    def _keep_imported(self, rows: Sequence[Tariff], alone: bool) -> None:
        at_hand = self._store.value.tariffs
        taken = {tariff.name for tariff in at_hand if tariff.source.kind is not SourceKind.TABLE}
        tariffs = wait_for(
            tr("Saving the tariffs"),
            lasting(lambda: [_from_table(row, taken) for row in steps(rows)]),
        )
        own = own_paths()
        earlier = [tariff for tariff in tariffs if tariff.id in own]
        new = [tariff for tariff in tariffs if tariff.id not in own]
        self._keep(new, _ticking_only if alone else ticking_one_each)
        if earlier:
            ticking = partial(_ticking_the_rest, {tariff.id for tariff in new})
            answers: dict[str, Command] = {
                tr("Replace"): lambda: self._keep(earlier, ticking),
                tr("Keep both"): lambda: self._keep(self._with_new_ids(earlier), ticking),
            }
            question = tr_count(
                "{count} of the tariffs has been imported before.",
                "{count} of the tariffs have been imported before.",
                len(earlier),
            )
            ask(self._window, question, answers)

    def _open_editor(self, draft: Draft, save: Callable[[Tariff], None]) -> None:
        from vajamfor.gui.editor.editor import Editor

        Editor(self._window, draft, save).open()


def with_proposals_recomputed(window: QWidget, study: Study) -> Study:
    """Recompute the proposals after a tariff has changed, and tell the user if that fails."""
    try:
        return recomputed(study)
    except (ChangeError, MissingValueError) as error:
        tell(window, tr("A proposal keeps its old prices: {cause}", cause=error))
        return study


def _ticking_only(study: Study, imported: Sequence[Tariff]) -> Study:
    return ticking_one_each(study.choosing_only([]).with_view(peers=None, year=None), imported)


def _ticking_the_rest(ids: Set[str], study: Study, rest: Sequence[Tariff]) -> Study:
    """`ids` are those of the table's rows that are kept already. They compete with the rest."""
    kept = [tariff for tariff in study.tariffs if tariff.id in ids]
    return ticking_one_each(study.choosing(ids, False), [*kept, *rest])


def _removal_question(own_count: int, held: Sequence[Tariff]) -> str:
    questions = []
    if own_count:
        questions.append(
            tr_count(
                "Remove {count} of your own tariffs from this computer?",
                "Remove {count} of your own tariffs from this computer?",
                own_count,
            )
        )
    if len(held) == 1:
        questions.append(
            tr(
                "Remove {name} from the study? It is not among your own tariffs, so this may be "
                "its only copy.",
                name=held[0].name,
            )
        )
    elif held:
        questions.append(
            tr(
                "Remove {count} tariffs from the study? They are not among your own tariffs, so "
                "these may be their only copies.",
                count=len(held),
            )
        )
    return "\n\n".join(questions)


def _from_table(row: Tariff, taken_names: Container[str]) -> Tariff:
    """Mark an imported tariff's id as from a table, and its name too if that is taken."""
    variant = f"{row.variant} {tr('(table)')}".strip() if row.name in taken_names else row.variant
    return row.but(id=f"{row.id}-tabell", variant=variant)
