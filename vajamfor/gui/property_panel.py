"""The property that is priced: a preset or one of the user's own, and its fields."""

from PySide6.QtWidgets import QMenu

from vajamfor.analysis.sweep import AXES
from vajamfor.files.properties import reference_properties
from vajamfor.gui.dialogs import ask_for_text, tell
from vajamfor.gui.dragging import AxisSlider
from vajamfor.gui.fields import Choice
from vajamfor.gui.property_form import PropertyForm
from vajamfor.gui.store import Store, StudyView
from vajamfor.gui.widgets import add_action, column, label, row, tool_button
from vajamfor.language.translation import tr
from vajamfor.model.property import Property
from vajamfor.model.study import Study

_LONGEST_NAME = 80


class PropertyPanel(StudyView):
    def __init__(self, store: Store[Study]) -> None:
        super().__init__(store)
        self.presets = Choice(tr("Property")).narrowed()
        self.presets.setPlaceholderText(tr("Changed"))
        self.presets.edited.connect(self._choose)
        menu = QMenu(self)
        add_action(menu, tr("Save the property under a name…"), self._ask_for_name)
        self._forget = add_action(menu, tr("Remove the saved property"), self._remove)
        self.menu_button = tool_button("…", tr("Saved properties"), menu)
        self.sliders = {axis: AxisSlider(store, axis) for axis in AXES}
        self.form = PropertyForm(self.sliders)
        self.form.edited.connect(self._edit)
        heading = row(label(tr("Property"), bold=True), (self.presets, 1), self.menu_button)
        self.setLayout(column(heading, self.form, None, margin=8))

    def present(self, study: Study) -> None:
        known = (*reference_properties().values(), *study.saved_properties)
        self.presets.offer((property, property.name or "") for property in known)
        self.presets.show_value(study.property)
        self._forget.setEnabled(study.property in study.saved_properties)
        self.form.show_value(study.property)
        for slider in self.sliders.values():
            slider.present(study)

    def _choose(self, property: Property) -> None:
        self.store.change(self.study.but(property=property).with_view(ends={}))

    def _edit(self, property: Property) -> None:
        self.store.change(self.study.with_property(property, reference_properties().values()))

    def _ask_for_name(self) -> None:
        ask_for_text(self, tr("Name of the property:"), "", self._save)

    def _save(self, written: str) -> None:
        name = " ".join(filter(str.isprintable, written.split()))[:_LONGEST_NAME]
        if name.lower() in {str(preset.name).lower() for preset in reference_properties().values()}:
            tell(self, tr("“{name}” is a reference property. Choose another name.", name=name))
        elif name:
            self.store.change(self.study.saving_property(name))

    def _remove(self) -> None:
        property = self.study.property
        study = self.study.forgetting_property(property.name)
        self.store.change(study.but(property=property.but(name=None)))
