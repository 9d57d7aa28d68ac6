"""The main window: its menus, and the files that come in and go out."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QLibraryInfo, QSize, Qt, QTimer, QTranslator
from PySide6.QtGui import QAction, QActionGroup, QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow, QMenu, QMessageBox

from vajamfor.analysis.description import property_name
from vajamfor.files.errors import InputError
from vajamfor.files.indices import beyond_bundled, bundled_indices, merged
from vajamfor.files.library import own_paths
from vajamfor.files.preferences import Preferences, read_preferences, write_preferences
from vajamfor.files.properties import reference_properties
from vajamfor.files.table import SUFFIXES
from vajamfor.files.tariffs import STARTING_TARIFFS, bundled_paths, read_tariffs
from vajamfor.gui.dialogs import ask_to_open, ask_to_save, reporting_faults, tell
from vajamfor.gui.library import Library
from vajamfor.gui.price_index import IndexDialog, PriceLevelMenu
from vajamfor.gui.store import Store
from vajamfor.gui.widgets import add_action
from vajamfor.gui.workspace import TABS, Workspace
from vajamfor.language.translation import Language, current_language, set_language, tr
from vajamfor.model.study import Study
from vajamfor.model.tariff import Tariff
from vajamfor.reports.charts.qt import qt_override

Keys = QKeySequence.StandardKey
_COMFORTABLE = QSize(1400, 860)
_LANGUAGES: dict[Language, str] = {"sv": "Svenska", "en": "English"}


class Window(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("vajamfor")
        self.setAcceptDrops(True)
        self._qt_words = QTranslator(self)
        self._preferences = Preferences()
        tariffs, faults = read_tariffs([*bundled_paths().values(), *own_paths().values()])
        try:
            self._preferences = read_preferences()
        except InputError as error:
            faults.append(error)
        property, saved = reference_properties()["typhus-a"], self._preferences.properties
        study = Study(property=property, saved_properties=saved).adding(tariffs, chosen=False)
        indices = merged(bundled_indices(), self._preferences.indices)
        study = study.choosing(STARTING_TARIFFS).but(indices=indices)
        if any(tariff.id == self._preferences.own for tariff in tariffs):
            study = study.starring(self._preferences.own)
        self.store = Store(study)
        self._library = Library(self, self.store)
        self.store.changed.connect(self._follow_study)
        set_language(self._preferences.language or current_language())
        self._build()
        self.resize(self.screen().availableSize().boundedTo(_COMFORTABLE))
        if self.size() != _COMFORTABLE:
            self.setWindowState(Qt.WindowState.WindowMaximized)
        self._report(faults)

    def open_files(self, paths: Sequence[Path]) -> None:
        tables = [path for path in paths if path.suffix[1:].lower() in SUFFIXES.split()]
        tariffs, faults = read_tariffs(path for path in paths if path not in tables)
        self.store.change(self.store.value.adding(tariffs))
        self._report(faults)
        for path in tables:
            with reporting_faults(self):
                self._library.import_table(path)

    @qt_override
    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    @qt_override
    def dropEvent(self, event: QDropEvent) -> None:
        self.open_files([Path(u.toLocalFile()) for u in event.mimeData().urls() if u.isLocalFile()])

    @qt_override
    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ApplicationPaletteChange and self.isVisible():
            QTimer.singleShot(0, self, self._build)  # Between a light and a dark theme.
        return super().event(event)

    def _build(self) -> None:
        """From nothing, so that every text and colour is current."""
        QApplication.removeTranslator(self._qt_words)
        folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
        if current_language() == "sv" and self._qt_words.load("qtbase_sv", folder):
            QApplication.installTranslator(self._qt_words)
        for menu in self.menuBar().findChildren(QMenu):
            menu.deleteLater()
        self.menuBar().clear()
        self._build_file_menu()
        add_menu, tariff_actions = self._build_tariff_menu()
        self._build_other_menus()
        tab = self.workspace.tabs.currentIndex() if self.centralWidget() else 0
        self.workspace: Workspace = Workspace(self.store, add_menu, self._export)
        self.workspace.tabs.setCurrentIndex(tab)
        self.workspace.tariff_panel.list.addActions(tariff_actions)
        self.setCentralWidget(self.workspace)
        self._follow_study()

    def _build_file_menu(self) -> None:
        menu = self.menuBar().addMenu(tr("&File"))
        add_action(menu, tr("&Open…"), self._ask_for_files, Keys.Open)
        menu.addSeparator()
        add_action(menu, tr("&Export to Excel…"), self._export, "Ctrl+E")
        menu.addSeparator()
        add_action(menu, tr("E&xit"), self.close, "Ctrl+Q")

    def _build_tariff_menu(self) -> tuple[QMenu, list[QAction]]:
        """Returns also the ways to add a tariff, and what can be done with one in the list."""
        menu, add_menu = self.menuBar().addMenu(tr("&Tariff")), QMenu(self.menuBar())
        self._library.add_templates(add_menu)
        add_action(add_menu, tr("Open a tariff file…"), self._ask_for_files)
        add_action(add_menu, tr("Import a table of tariffs…"), self._library.ask_for_table)
        menu.addActions(add_menu.actions())
        add_action(menu, tr("Save an empty table to fill in…"), self._library.write_template)
        menu.addSeparator()
        commands = {
            tr("Edit…"): self._library.edit,
            tr("Edit a copy…"): self._library.copy,
            tr("Save as a file to send…"): self._library.send,
            tr("Remove…"): lambda tariff: self._library.remove([tariff]),
        }
        actions = [
            add_action(menu, text, partial(self._on_current, do)) for text, do in commands.items()
        ]
        add_action(
            menu,
            tr("Remove the ticked ones…"),
            lambda: self._library.remove(self.store.value.compared()),
        )
        menu.addSeparator()
        add_action(menu, tr("Index values") + "…", lambda: IndexDialog(self, self.store).open())
        return add_menu, actions

    def _on_current(self, command: Callable[[Tariff], object]) -> None:
        if tariff := self.workspace.tariff_panel.current:
            command(tariff)
        else:
            tell(self, tr("Select a tariff in the list first."))

    def _build_other_menus(self) -> None:
        edit = self.menuBar().addMenu(tr("&Edit"))
        self._undo = add_action(edit, tr("&Undo"), self.store.undo, Keys.Undo)
        self._redo = add_action(edit, tr("&Redo"), self.store.redo, Keys.Redo)
        view = self.menuBar().addMenu(tr("&View"))
        for index, title in enumerate(TABS):
            add_action(view, str(title), partial(self._show_tab, index), f"Ctrl+{index + 1}")
        view.addSeparator()
        view.addMenu(PriceLevelMenu(self.menuBar(), self.store))
        view.addSeparator()
        languages = QActionGroup(view)
        for language, name in _LANGUAGES.items():
            action = languages.addAction(add_action(view, name, partial(self._speak, language)))
            action.setCheckable(True)
            action.setChecked(language == current_language())
        add_action(self.menuBar().addMenu(tr("&Help")), tr("&About vajamfor"), self._about)

    def _show_tab(self, index: int) -> None:
        self.workspace.tabs.setCurrentIndex(index)

    def _speak(self, language: Language) -> None:
        set_language(language)
        self._remember(language=language)
        QTimer.singleShot(0, self, self._build)

    def _follow_study(self) -> None:
        self._undo.setEnabled(self.store.can_undo)
        self._redo.setEnabled(self.store.can_redo)
        study = self.store.value
        indices = beyond_bundled(study.indices)
        self._remember(own=study.own, properties=study.saved_properties, indices=indices)

    def _remember(self, **changes: object) -> None:
        if (changed := self._preferences.but(**changes)) != self._preferences:
            self._preferences = changed
            with reporting_faults(self):
                write_preferences(changed)

    def _ask_for_files(self) -> None:
        ask_to_open(self, {"toml": tr("Tariffs")}, self.open_files)

    def _export(self) -> None:
        from vajamfor.reports.export import export

        def save(path: Path) -> None:
            export(self.store.value, path)
            self.statusBar().showMessage(tr("Saved {path}", path=path))

        name = tr(
            "Tariff comparison, {property}", property=property_name(self.store.value.property)
        )
        ask_to_save(self, name, {"xlsx": tr("Excel workbook")}, save)

    def _about(self) -> None:
        text = tr(
            "vajamfor compares Swedish water and sewage tariffs.\n\nThe bundled tariffs are "
            "model-transcribed and confirmed by no municipality. Check a figure against its "
            "paragraph, under Specification, before you quote it."
        )
        tell(self, text, icon=QMessageBox.Icon.Information)

    def _report(self, faults: Sequence[InputError]) -> None:
        if faults:
            tell(self, "\n\n".join(map(str, faults)))
