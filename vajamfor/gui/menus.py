"""The menus of the main window."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import Protocol

from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMainWindow, QMenu, QMessageBox

from vajamfor.bundled import VERSION
from vajamfor.files.home.recent import recent_paths
from vajamfor.gui.compare.tabs import TABS
from vajamfor.gui.guide import Guide
from vajamfor.gui.session.exports import Exports, export_tariff
from vajamfor.gui.session.library import Library
from vajamfor.gui.session.open_study import OpenStudy
from vajamfor.gui.session.price_index import IndexDialog
from vajamfor.gui.session.study_files import StudyFiles
from vajamfor.gui.widgets.builders import add_action
from vajamfor.gui.widgets.dialogs import tell
from vajamfor.gui.workspace import PAGE_TITLES, Workspace
from vajamfor.language.translation import Language, current_language, tr
from vajamfor.model.tariffs.tariff import Tariff
from vajamfor.qt.names import Keys

_LANGUAGES: dict[Language, str] = {"sv": "Svenska", "en": "English"}


class Owner(Protocol):
    """What the menus act on."""

    store: OpenStudy
    library: Library
    files: StudyFiles
    exports: Exports
    workspace: Workspace

    def speak(self, language: Language) -> None: ...


class Menus:
    def __init__(self, window: QMainWindow, owner: Owner) -> None:
        self._window, self._owner, self._bar = window, owner, window.menuBar()
        for menu in self._bar.findChildren(QMenu):
            menu.deleteLater()
        self._bar.clear()
        self._add_file_menu()
        self._add_tariff_menu()
        self._add_edit_menu()
        self._add_view_menu()
        self._add_help_menu()

    def follow_study(self) -> None:
        self._undo.setEnabled(self._owner.store.can_undo)
        self._redo.setEnabled(self._owner.store.can_redo)

    def _add_file_menu(self) -> None:
        window, files, menu = self._window, self._owner.files, self._bar.addMenu(tr("&File"))
        add_action(menu, tr("&New study"), files.new, "Ctrl+N")
        add_action(menu, tr("&Open…"), files.ask_for_files, Keys.Open)
        self._recent = menu.addMenu(tr("&Recent files"))
        menu.aboutToShow.connect(self._list_recent)
        self._list_recent()
        menu.addSeparator()
        add_action(menu, tr("&Save"), files.save, "Ctrl+S")
        add_action(menu, tr("Save &as…"), files.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        self.exports = menu.addMenu(tr("Export"))
        self._owner.exports.add_actions(self.exports)
        menu.addSeparator()
        add_action(menu, tr("E&xit"), window.close, "Ctrl+Q")

    def _list_recent(self) -> None:
        paths = recent_paths()
        names = Counter(path.stem for path in paths)
        self._recent.clear()
        self._recent.setEnabled(bool(paths))
        for number, path in enumerate(paths, start=1):
            name = path.stem if names[path.stem] == 1 else f"{path.stem} – {path.parent}"
            text = f"&{number}  {name.replace('&', '&&')}"
            add_action(self._recent, text, partial(self._owner.files.open_recent, path))

    def _add_tariff_menu(self) -> None:
        window, library, store = self._window, self._owner.library, self._owner.store
        menu, self.ways_to_add = self._bar.addMenu(tr("&Tariff")), QMenu(self._bar)
        add_action(
            self.ways_to_add, tr("From a document (PDF, Word, text)…"), library.ask_for_document
        )
        add_action(self.ways_to_add, tr("From pasted text…"), library.ask_for_text)
        add_action(self.ways_to_add, tr("New tariff…"), library.new)
        add_action(self.ways_to_add, tr("Open a tariff file…"), self._owner.files.ask_for_tariffs)
        add_action(self.ways_to_add, tr("Import a table of tariffs…"), library.ask_for_table)
        menu.addActions(self.ways_to_add.actions())
        add_action(menu, tr("Save an empty table to fill in…"), library.write_template)
        menu.addSeparator()
        commands: dict[str, Callable[[Tariff], object]] = {
            tr("Edit…"): library.edit,
            tr("Edit a copy…"): library.copy,
            tr("Check against a new document…"): library.ask_for_document,
            tr("Save as a file to send…"): partial(export_tariff, window),
            tr("Remove…"): lambda tariff: library.remove([tariff]),
        }
        self.tariff_actions = [
            add_action(menu, text, partial(self._on_current, do)) for text, do in commands.items()
        ]
        add_action(menu, tr("Remove the ticked ones…"), library.remove_ticked)
        menu.addSeparator()
        add_action(menu, tr("Index values") + "…", lambda: IndexDialog(window, store).open())

    def _on_current(self, command: Callable[[Tariff], object]) -> None:
        """Besluta has no list, and is about the tariff in force."""
        panel = self._owner.workspace.tariff_panel
        if tariff := panel.current if panel.isVisible() else self._owner.store.value.in_force():
            command(tariff)
        else:
            tell(self._window, tr("Select a tariff in the list first."))

    def _add_edit_menu(self) -> None:
        menu, store = self._bar.addMenu(tr("&Edit")), self._owner.store
        self._undo = add_action(menu, tr("&Undo"), store.undo, Keys.Undo)
        self._redo = add_action(menu, tr("&Redo"), store.redo, Keys.Redo)

    def _add_view_menu(self) -> None:
        menu = self._bar.addMenu(tr("&View"))
        for number, title in enumerate(PAGE_TITLES, 1):
            keys = f"Ctrl+{number}" if title in TABS else f"Alt+{number - len(TABS)}"
            add_action(menu, str(title), partial(self._show_page, title.english), keys)
            if number in (len(TABS), len(PAGE_TITLES)):
                menu.addSeparator()
        languages = QActionGroup(menu)
        for language, name in _LANGUAGES.items():
            action = add_action(menu, name, partial(self._owner.speak, language))
            languages.addAction(action).setCheckable(True)
            action.setChecked(language == current_language())

    def _add_help_menu(self) -> None:
        menu = self._bar.addMenu(tr("&Help"))
        add_action(menu, tr("Guide (in Swedish)"), lambda: Guide(self._window).show(), "F1")
        add_action(menu, tr("&About vajamfor"), self._about)

    def _show_page(self, english: str) -> None:
        self._owner.workspace.open_tab(english)

    def _about(self) -> None:
        text = tr(
            "vajamfor compares Swedish water and sewage tariffs.\n\nThe bundled tariffs are "
            "model-transcribed and confirmed by no municipality. Check a figure against its "
            "paragraph, under Specification, before you quote it."
        )
        licences = tr("Version {version}. MIT licence; it uses Qt under the LGPL.", version=VERSION)
        tell(self._window, f"{text}\n\n{licences}", icon=QMessageBox.Icon.Information)
