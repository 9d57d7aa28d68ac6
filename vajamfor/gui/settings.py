"""What is the user's own from one study to the next: tariffs, properties, index values, star."""

from PySide6.QtWidgets import QWidget

from vajamfor.files.errors import InputError
from vajamfor.files.indices import beyond_bundled, bundled_indices, merged
from vajamfor.files.library import own_paths
from vajamfor.files.preferences import Preferences, read_preferences, write_preferences
from vajamfor.files.properties import reference_properties
from vajamfor.files.tariffs import STARTING_TARIFFS, bundled_paths, read_tariffs
from vajamfor.gui.dialogs import reporting_faults
from vajamfor.gui.open_study import OpenStudy
from vajamfor.model.study import Study


class Settings:
    def __init__(self, window: QWidget) -> None:
        self._window = window
        self.preferences = Preferences()
        self.faults: list[InputError] = []
        try:
            self.preferences = read_preferences()
        except InputError as error:
            self.faults.append(error)

    def new_study(self) -> tuple[Study, list[InputError]]:
        """With the whole library at hand, as it is on the disk now, and its broken files."""
        tariffs, faults = read_tariffs([*bundled_paths().values(), *own_paths().values()])
        ids, own = {tariff.id for tariff in tariffs}, self.preferences.own
        study = Study(
            property=reference_properties()["typhus-a"],
            saved_properties=self.preferences.properties,
            indices=merged(bundled_indices(), self.preferences.indices),
        )
        study = study.adding(tariffs, chosen=False).choosing(
            t for t in STARTING_TARIFFS if t in ids
        )
        return (study.starring(own) if own in ids else study), faults

    def follow(self, store: OpenStudy) -> None:
        study = store.value
        self.remember(properties=study.saved_properties)
        if not store.is_from_file:
            self.remember(own=study.own, indices=beyond_bundled(study.indices))

    def remember(self, **changes: object) -> None:
        if any(getattr(self.preferences, key) != value for key, value in changes.items()):
            self.preferences = self.preferences.but(**changes)
            with reporting_faults(self._window):
                write_preferences(self.preferences)
