"""Which tariffs a series over time is made of. Nothing is priced here."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from vajamfor.analysis.country.holdings import Series
from vajamfor.language.formats import alphabetical
from vajamfor.model.study import Study
from vajamfor.model.tariffs.tariff import Tariff


@dataclass(frozen=True, eq=False)
class Timeline:
    """A municipality's adopted tariffs, or a proposal's after the adopted one that it follows."""

    key: str
    """The municipality's key."""
    name: str
    tariffs: tuple[Tariff, ...]
    """One for each year, the oldest first."""
    is_proposal: bool = False


def timelines(study: Study) -> tuple[Timeline, ...]:
    """Every year at hand for the ticked tariffs' municipalities, and then the ticked proposals."""
    return _timelines(
        study.tariffs, study.chosen, tuple(tuple(p.tariff_ids) for p in study.proposals)
    )


def has_several_years(study: Study) -> bool:
    return any(len(timeline.tariffs) > 1 for timeline in timelines(study))


@lru_cache(maxsize=4)
def _timelines(
    tariffs: tuple[Tariff, ...], chosen: tuple[str, ...], paths: tuple[tuple[str, ...], ...]
) -> tuple[Timeline, ...]:
    by_id = {tariff.id: tariff for tariff in tariffs}
    ticked = [by_id[id] for id in chosen if id in by_id]
    adopted = {timeline.key: timeline for timeline in _adopted(tariffs, ticked)}
    path_of = {id: path for path in paths for id in path}
    proposed = []
    for path in dict.fromkeys(path_of.get(t.id, (t.id,)) for t in ticked if t.proposal):
        years = [by_id[id] for id in path if id in by_id]
        first, key = years[0], years[0].municipality_key
        earlier = [t for t in adopted[key].tariffs if t.year < first.year] if key in adopted else []
        proposed.append(Timeline(key, first.name, (*earlier[-1:], *years), is_proposal=True))
    in_order = sorted(
        [*adopted.values(), *proposed], key=lambda line: (line.is_proposal, alphabetical(line.name))
    )
    return tuple(in_order)


def _adopted(tariffs: tuple[Tariff, ...], ticked: list[Tariff]) -> Iterator[Timeline]:
    keys, ids = {t.municipality_key for t in ticked}, {t.id for t in ticked}
    found: dict[str, list[Tariff]] = defaultdict(list)
    for tariff in tariffs:
        if not tariff.proposal and tariff.municipality_key in keys:
            found[tariff.municipality_key].append(tariff)
    for key, own in found.items():
        series = Series(own, ids)
        years = tuple(series.by_year.values())
        totals = [tariff for tariff in years if tariff.is_reported]
        if series.counted and series.counted.is_reported and len(totals) > 1:
            # A table is a series by itself, and a priced tariff may count differently.
            years = tuple(tariff for tariff in years if tariff.is_reported or tariff.id in ids)
        yield Timeline(key, years[-1].municipality, years)
