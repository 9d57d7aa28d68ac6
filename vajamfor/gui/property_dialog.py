"""Fields that would crowd the property panel. They take effect as they are changed."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from vajamfor.gui.property_form import PropertyForm
from vajamfor.gui.widgets import Scrolling, button, column, holder, row, small_print
from vajamfor.language.translation import tr
from vajamfor.model.property import Property


class PropertyDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        title: str,
        hint: str,
        forms: list[PropertyForm],
        property: Property,
        then: Callable[[Property], object],
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.fields = {name: field for form in forms for name, field in form.fields.items()}
        self._forms = forms
        for form in forms:
            form.show_value(property)
            form.edited.connect(self._show)
            form.edited.connect(then)
        self.close_button = button(tr("Close"), self.accept)
        fields = holder(row(*(column(form, None) for form in forms), spacing=24))
        parts = (small_print(hint), Scrolling(fields), row(None, self.close_button))
        self.setLayout(column(*parts, margin=12))
        line = self.fontMetrics().height()
        self.resize(24 * line * len(forms), 30 * line)

    def _show(self, property: Property) -> None:
        for form in self._forms:
            form.show_value(property)
