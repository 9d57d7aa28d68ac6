"""The program's version, and where the files that come with it are."""

from pathlib import Path

VERSION = "1.0.0"  # The wheel and the installer take theirs from here.

_PACKAGE = Path(__file__).parent


def bundled(folder: str) -> Path:
    """`resources` or `tariffs`: inside the package once installed, beside it in a checkout."""
    installed = _PACKAGE / folder
    return installed if installed.is_dir() else _PACKAGE.parent / folder
