"""The user's own tariffs, which live in the data folder beside the settings."""

from collections.abc import Iterable
from pathlib import Path

from vajamfor.files.disk import read_bytes
from vajamfor.files.errors import InputError
from vajamfor.files.preferences import home, write_in_home
from vajamfor.files.tariffs import bundled_paths, tariff_as_toml
from vajamfor.language.translation import tr
from vajamfor.model.base import slug, unused
from vajamfor.model.tariff import Tariff


def own_paths() -> dict[str, Path]:
    return {path.stem: path for path in sorted(_folder().glob("*.toml"))}


def with_new_ids(tariffs: Iterable[Tariff], taken: Iterable[str]) -> list[Tariff]:
    """Like `harnosand-2024`, and unlike the id of any bundled or own tariff."""
    ids, renamed = {*bundled_paths(), *own_paths(), *taken}, []
    for tariff in tariffs:
        ids.add(id := unused(slug(f"{tariff.municipality} {tariff.year} {tariff.variant}"), ids))
        renamed.append(tariff.but(id=id))
    return renamed


def save_own(tariff: Tariff) -> None:
    write_in_home(_folder() / f"{tariff.id}.toml", tariff_as_toml(tariff))


def remove_own(id: str) -> None:
    """The file is moved aside, so that a mistake can be mended."""
    path, removed = _folder() / f"{id}.toml", home() / "removed"
    name = unused(id, {other.stem for other in removed.glob("*.toml")})
    write_in_home(removed / f"{name}.toml", read_bytes(path, most_megabytes=10))
    try:
        path.unlink()
    except OSError as error:
        cause = tr("the file cannot be written ({cause})", cause=error.strerror)
        raise InputError(path, cause) from error


def _folder() -> Path:
    return home() / "tariffs"
