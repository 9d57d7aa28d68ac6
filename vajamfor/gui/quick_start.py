"""One page, in Swedish, on how to get going."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QTextBrowser, QWidget

from vajamfor.bundled import bundled
from vajamfor.gui.widgets import button, column, row
from vajamfor.language.translation import tr


class QuickStart(QDialog):
    """It stays open beside the window while one tries things."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Quick start (in Swedish)"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.page = QTextBrowser()
        self.page.setAccessibleName(self.windowTitle())
        self.page.document().setDocumentMargin(14)
        self.page.setMarkdown((bundled("resources") / "snabbstart.md").read_text(encoding="utf-8"))
        self.setLayout(column(self.page, row(None, button(tr("Close"), self.accept)), margin=10))
        line = self.fontMetrics().height()
        self.resize(46 * line, min(42 * line, parent.height()))
