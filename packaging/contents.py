"""What goes into the bundle, and whose each file is."""

import re
import sys
import sysconfig
from functools import cache
from importlib import metadata
from pathlib import Path, PurePosixPath

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).resolve().parent.parent
PYTHON = Path(sys.base_prefix if sys.platform == "win32" else sysconfig.get_path("stdlib"))

# Named one by one, since PySide6 also brings modules under the GPL alone. These are all LGPL.
QT_MODULES = {"Core", "DBus", "Gui", "OpenGL", "OpenGLWidgets", "Svg", "Widgets"}
QT_LIBRARIES = QT_MODULES | {"WaylandClient", "XcbQpa"}
QT_PLUGINS = {
    *("qwindows", "qxcb", "qwayland", "xdg-shell", "bradient"),  # The window and its frame
    "qoffscreen",  # A PDF without a display
    *("qsvg", "qsvgicon"),
    *("composeplatforminputcontextplugin", "ibusplatforminputcontextplugin"),  # Dead keys
    "qxdgdesktopportal",  # The desktop's own file dialog and dark theme
}
# Python's modules that link to libraries under the GPL, or under Berkeley DB's like terms.
COPYLEFT_MODULES = ("readline", "_gdbm", "_dbm")
_UNUSED_MODULES = ("ssl", "_ssl", "_hashlib", "sqlite3", "tkinter", "curses")


def unwanted_modules() -> list[str]:
    """Whatever else is installed stays out, though a library would use it if it could."""
    pins = (ROOT / "requirements" / "run.txt").read_text(encoding="utf-8").splitlines()
    needed = {"vajamfor", *(canonicalize_name(Requirement(pin).name) for pin in pins)}
    others = [
        module
        for module, distributions in metadata.packages_distributions().items()
        if module.isidentifier() and needed.isdisjoint(map(canonicalize_name, distributions))
    ]
    qt = {file.name.partition(".")[0] for file in metadata.files("PySide6-Essentials") or ()}
    unused_qt = [name for name in qt if re.fullmatch(r"Qt\w+", name) and name[2:] not in QT_MODULES]
    return [*others, *(f"PySide6.{n}" for n in unused_qt), *COPYLEFT_MODULES, *_UNUSED_MODULES]


def is_wanted(name: str, source: str, kind: str) -> bool:
    """For a file that PyInstaller found. The system's libraries are left to the system."""
    path = PurePosixPath(name.replace("\\", "/"))
    stem = path.name.partition(".")[0].removeprefix("lib")
    if stem.startswith("Qt6") and stem[3:] not in QT_LIBRARIES:
        return False
    if path.parts[0] == "PySide6":
        if "plugins" in path.parts and stem not in QT_PLUGINS:
            return False
        if "translations" in path.parts and stem != "qtbase_sv":
            return False
        if stem in ("opengl32sw", "pyside6qml"):
            return False
    return kind != "BINARY" or is_pythons(Path(source)) or owner(Path(source)) is not None


def is_pythons(file: Path) -> bool:
    """Microsoft's runtime counts too: Python for Windows brings it, and gives its terms."""
    if re.match(r"(lib)?python3|vcruntime|msvcp", file.name, re.IGNORECASE):
        return True
    return file.resolve().is_relative_to(PYTHON.resolve()) and "site-packages" not in file.parts


def owner(file: Path) -> str | None:
    """The name of the installed distribution that the file came with."""
    return _owners().get(file.resolve())


@cache
def _owners() -> dict[Path, str]:
    owners: dict[Path, str] = {}
    for distribution in metadata.distributions():
        files = (Path(file.locate()).resolve() for file in distribution.files or ())
        owners |= dict.fromkeys(files, distribution.name)
    return owners
