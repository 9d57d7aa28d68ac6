"""Small builders, so that the window's code reads like its layout."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QEvent, QPoint, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QKeySequence, QPalette
from PySide6.QtWidgets import (
    QApplication,
    QBoxLayout,
    QButtonGroup,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMenu,
    QPlainTextEdit,
    QPushButton,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from vajamfor.qt.icons import Icon
from vajamfor.qt.names import Keys
from vajamfor.qt.overrides import qt_override
from vajamfor.qt.text import styled
from vajamfor.qt.theme import Theme

_Box = TypeVar("_Box", bound=QBoxLayout)
Part = QWidget | QLayout | tuple[QWidget | QLayout, int] | None
"""A widget or a layout, optionally with its stretch factor. None adds stretchable space."""
Command = Callable[[], object]
_WIDEST_MINIMUM = 30
"""The most width, in line heights, that scrolling content can force on the window."""


def row(*parts: Part, margin: int = 0, spacing: int = 6) -> QHBoxLayout:
    return _filled(QHBoxLayout(), parts, margin, spacing)


def column(*parts: Part, margin: int = 0, spacing: int = 6) -> QVBoxLayout:
    return _filled(QVBoxLayout(), parts, margin, spacing)


def _filled(layout: _Box, parts: tuple[Part, ...], margin: int, spacing: int) -> _Box:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for part in parts:
        item, stretch = part if isinstance(part, tuple) else (part, 0)
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item, stretch)
        else:
            layout.addWidget(item, stretch)
    return layout


def clear(layout: QLayout) -> None:
    """Remove and delete the layout's widgets."""
    while (item := layout.takeAt(0)) and (widget := item.widget()):
        widget.hide()
        widget.deleteLater()


def holder(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def rule() -> QWidget:
    """A thin horizontal line."""
    widget = QFrame()
    widget.setFixedHeight(1)
    widget.setStyleSheet("background: rgba(128, 128, 128, 0.35)")
    return widget


class Scrolling(QScrollArea):
    """Asks for all the room that its content needs, and scrolls if it gets less height."""

    def __init__(self, content: QWidget) -> None:
        super().__init__(widgetResizable=True)
        self._content = content
        self.setWidget(content)
        self.viewport().setAutoFillBackground(False)
        content.setAutoFillBackground(False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def scroll_to(self, part: QWidget) -> None:
        """Scroll `part` as near the top as possible, once the pending layout is done."""

        def scroll() -> None:
            QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
            self.verticalScrollBar().setValue(part.mapTo(self._content, QPoint()).y())

        QTimer.singleShot(0, self, scroll)

    @qt_override
    def sizeHint(self) -> QSize:
        size = self._content.sizeHint()
        return QSize(size.width(), max(size.height(), self._content.heightForWidth(self.width())))

    @qt_override
    def minimumSizeHint(self) -> QSize:
        width = (
            self._content.minimumSizeHint().width() + self.verticalScrollBar().sizeHint().width()
        )
        widest = _WIDEST_MINIMUM * self.fontMetrics().height()
        return QSize(min(width, widest), super().minimumSizeHint().height())

    @qt_override
    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self.updateGeometry()
        return super().event(event)


def label(text: str = "", scale: float = 1, *, bold: bool = False, wrap: bool = False) -> QLabel:
    """A label for plain text. A QLabel would otherwise render what looks like HTML."""
    widget = QLabel(text)
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setFont(styled(widget.font(), scale, bold=bold))
    widget.setWordWrap(wrap)
    widget.setContentsMargins(0, 1, 0, 0)  # The dots of Ä and Ö can rise above the font's line.
    if wrap:
        widget.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return widget


def small_print(text: str = "") -> QLabel:
    widget = label(text, 0.92, wrap=True)
    palette = widget.palette()
    for role in (QPalette.ColorRole.WindowText, QPalette.ColorRole.Text):
        palette.setColor(role, Theme.of(widget.palette()).muted)
    widget.setPalette(palette)
    return widget


def text_box(name: str, text: str = "") -> QPlainTextEdit:
    """A read-only box for text that is too long for a label."""
    widget = QPlainTextEdit(text, readOnly=True, tabChangesFocus=True)
    widget.setAccessibleName(name)
    return widget


def softly_selecting(palette: QPalette) -> QPalette:
    """Give the palette a pale selection colour, so that swatches and marks stay visible."""
    theme = Theme.of(palette)
    palette.setColor(QPalette.ColorRole.Highlight, theme.tint(palette.highlight().color(), 0.25))
    palette.setColor(QPalette.ColorRole.HighlightedText, theme.ink)
    return palette


def outline(widget: QWidget) -> None:
    """Make the widget's outline visible in a dark theme, where Fusion draws it too dark."""
    theme = Theme.of(palette := widget.palette())
    if theme.paper.lightness() < theme.ink.lightness():
        palette.setColor(QPalette.ColorRole.Window, theme.tint(theme.ink, 0.55))
        widget.setPalette(palette)


class Headline(QLabel):
    """A sentence to select and quote."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setFont(styled(self.font(), 1.15))
        self.setWordWrap(True)

    def say(self, text: str) -> None:
        self.setText(text.replace("kr/", "kr/\N{WORD JOINER}"))  # Never wrap inside a unit.


class Banner(QLabel):
    """A notice or a fault. It is hidden while its text is empty."""

    NOTICE, FAULT = "230, 159, 0", "213, 60, 40"

    def __init__(self, colour: str = NOTICE) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setFont(styled(self.font(), 0.92))
        self.setStyleSheet(
            f"QLabel {{ background: rgba({colour}, 0.14); border-left: 3px solid rgb({colour});"
            " padding: 3px }"
        )
        self.setMinimumWidth(1)  # A long word that the user has typed must not widen the window.
        self.hide()

    def say(self, text: str) -> None:
        self.setText(text)
        self.setVisible(bool(text))


class Switch(QWidget):
    """A row of buttons of which one is down."""

    switched = Signal(int)

    def __init__(self, texts: list[str]) -> None:
        super().__init__()
        self.buttons = [QPushButton(text, autoDefault=False) for text in texts]
        self._group = QButtonGroup(self)
        for position, choice in enumerate(self.buttons):
            choice.setCheckable(True)
            self._group.addButton(choice, position)
        self.buttons[0].setChecked(True)
        self._group.idClicked.connect(self.switched)
        self.setLayout(row(*self.buttons, spacing=0))
        self.setStyleSheet(
            "QPushButton { border: 1px solid rgba(128, 128, 128, 0.55); padding: 4px 12px }"
            "QPushButton:checked { background: palette(highlight);"
            " color: palette(highlighted-text) }"
        )

    @property
    def position(self) -> int:
        return self._group.checkedId()


def button(text: str, command: Command) -> QPushButton:
    widget = QPushButton(text)
    widget.setAutoDefault(False)
    widget.clicked.connect(lambda: command())
    return widget


def menu_button(text: str, menu: QMenu, icon: Icon | None = None) -> QPushButton:
    widget = QPushButton(text, autoDefault=False)
    if icon:
        widget.setIcon(icon.drawn(widget.palette()))
    widget.setMenu(menu)
    return widget


def tool_button(face: str | Icon, name: str, command: Command | QMenu) -> QToolButton:
    """A flat button with an icon or a short word. `name` is its tooltip and accessible name."""
    widget = QToolButton()
    if isinstance(face, Icon):
        widget.setIcon(face.drawn(widget.palette()))
    else:
        widget.setText(face)
    widget.setToolTip(name)
    widget.setAccessibleName(name)
    widget.setAutoRaise(True)
    if isinstance(command, QMenu):
        widget.setMenu(command)
        widget.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        widget.setStyleSheet("QToolButton::menu-indicator { image: none }")
    else:
        widget.clicked.connect(lambda: command())
    return widget


def add_action(owner: QWidget, text: str, command: Command, keys: str | Keys = "") -> QAction:
    action = QAction(text, owner)
    action.triggered.connect(lambda: command())
    if isinstance(keys, str):
        action.setShortcut(QKeySequence(keys))
    else:
        action.setShortcuts(keys)
    if not isinstance(owner, QMenu):
        action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
    owner.addAction(action)
    return action
