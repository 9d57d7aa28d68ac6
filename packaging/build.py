"""Build dist/vajamfor, a folder that runs without Python, and with --installer its installer."""

import argparse
import os
import runpy
import struct
import subprocess
import sys
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory

from PySide6.QtCore import QBuffer, QSize
from PySide6.QtGui import QImageReader

from contents import ROOT

HERE = ROOT / "packaging"
ICON_SIZES = (16, 24, 32, 48, 64, 256)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--installer", action="store_true", help="needs makensis on the PATH")
    parser.add_argument("--out", type=Path, default=ROOT / "dist", help="instead of dist")
    arguments = parser.parse_args()
    out = arguments.out.resolve()
    with TemporaryDirectory() as scratch:
        icon = Path(scratch, "vajamfor.ico")
        icon.write_bytes(windows_icon(ROOT / "resources" / "icon.svg"))
        options = ["--noconfirm", "--log-level=WARN", f"--distpath={out}", f"--workpath={scratch}"]
        subprocess.run(
            [sys.executable, "-m", "PyInstaller", *options, HERE / "vajamfor.spec"],
            env={**os.environ, "VAJAMFOR_ICON": str(icon)},
            check=True,
        )
        print(out / "vajamfor")
        if arguments.installer:
            print(compile_installer(out / "vajamfor", icon))


def windows_icon(drawing: Path) -> bytes:
    """A directory, and then a PNG for each size. Qt's own writer takes one size only."""
    directory, pictures = struct.pack("<3H", 0, 1, len(ICON_SIZES)), b""
    for size in ICON_SIZES:
        reader, buffer = QImageReader(str(drawing)), QBuffer()
        reader.setScaledSize(QSize(size, size))
        reader.read().save(buffer, "PNG")  # type: ignore[call-overload]  # The stub wants bytes.
        start = 6 + 16 * len(ICON_SIZES) + len(pictures)
        directory += struct.pack("<2B2x2H2I", size % 256, size % 256, 1, 32, buffer.size(), start)
        pictures += buffer.data().data()
    return directory + pictures


def compile_installer(bundle: Path, icon: Path) -> Path:
    """Around a Linux bundle it installs nothing that runs, but shows that the script compiles."""
    version = runpy.run_path(str(ROOT / "vajamfor" / "bundled.py"))["VERSION"]
    purpose = "setup" if sys.platform == "win32" else "trial"
    installer = bundle.with_name(f"vajamfor-{version}-{purpose}.exe")
    removals = icon.with_name("removals.nsh")
    removals.write_text(removals_of(bundle), encoding="utf-8")
    values = {
        "VERSION": version,
        "BUNDLE": bundle,
        "ICON": icon,
        "REMOVALS": removals,
        "OUT": installer,
    }
    defines = [f"-D{name}={value}" for name, value in values.items()]
    options = ["-V2", "-WX", "-INPUTCHARSET", "UTF8"]
    subprocess.run(["makensis", *options, *defines, HERE / "installer.nsi"], check=True)
    return installer


def removals_of(bundle: Path) -> str:
    """Each file by name, and each folder once it is empty: what a user has put there stays."""
    lines = []
    for path in sorted(bundle.rglob("*"), reverse=True):
        name = str(PureWindowsPath(path.relative_to(bundle))).replace("$", "$$")
        lines.append(f'{"RMDir" if path.is_dir() else "Delete"} "$INSTDIR\\{name}"\n')
    return "".join(lines)


if __name__ == "__main__":
    main()
