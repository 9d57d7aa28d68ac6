"""What must be said together with the figures."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

from vajamfor.analysis.comparison.quotes import quotes_for
from vajamfor.analysis.comparison.ranking import counted_among
from vajamfor.language.formats import listed
from vajamfor.language.translation import tr
from vajamfor.model.property import Property
from vajamfor.model.study import Study
from vajamfor.model.tariffs.tariff import SourceKind, Tariff
from vajamfor.model.terms import Vat
from vajamfor.presentation.description import change_summary, some_of, source_in_words, source_title
from vajamfor.presentation.selection import selection_notices
from vajamfor.pricing.coverage import PLOT_OF_ZERO

_MOST_NOTES = 4
_Said = TypeVar("_Said")


def notices(tariffs: Sequence[Tariff], property: Property) -> list[str]:
    """The notices about the whole comparison, followed by each tariff's own."""
    return [*_general(tariffs, property), *particular_notices(tariffs)]


def ranking_notices(tariffs: Sequence[Tariff], property: Property) -> list[str]:
    """Like `notices`, for figures that include places or medians."""
    return [*_general(tariffs, property), *_not_counted(tariffs), *particular_notices(tariffs)]


def named_tariffs(study: Study) -> list[Tariff]:
    """The tariffs to name: all compared ones, or only those in colour if there are many."""
    return study.picked_out() if study.is_crowded() else study.compared()


def main_notices(study: Study) -> list[str]:
    """The notices for a small space. Those of tariffs that are not named are only mentioned."""
    compared, named = study.compared(), named_tariffs(study)
    if len({notice_of(tariff) for tariff in compared} - {""}) == 1:
        named = compared  # A table's rows share one notice, which takes no more room.
    texts = [
        *_general(compared, study.property),
        *_not_counted(compared),
        *particular_notices(named),
    ]
    ids = {tariff.id for tariff in named}
    if others := [t.name for t in compared if notice_of(t) and t.id not in ids]:
        texts.append(
            tr(
                "For want of space, the reservations about {tariffs} are left out.",
                tariffs=some_of(others),
            )
        )
    return [*selection_notices(study), *texts]


def _general(tariffs: Sequence[Tariff], property: Property) -> Iterator[str]:
    if property.before:
        yield tr(
            "The connection fee is the extra fee for a change to a connected property: {change}.",
            change=change_summary(property, property.before),
        )
    years = sorted({tariff.price_year for tariff in tariffs})
    if any(tariff.price_year != tariff.year for tariff in tariffs):
        yield tr(
            "Prices are converted by KPI to those of January {year}. They are not the amounts that "
            "the tariffs state.",
            year=years[0],
        )
    if len(years) > 1:
        yield tr(
            "The tariffs are from different years ({first}–{last}), each at its own year's prices.",
            first=years[0],
            last=years[-1],
        )
    if not property.plot_area:
        quotes = quotes_for(tariffs, property, Vat.INCL)
        names = [
            q.tariff.name for q in quotes if PLOT_OF_ZERO in q.usage.notes + q.connection.notes
        ]
        if names:
            yield tr(
                "The plot area is given as 0 m², and a fee depends on it in {tariffs}.",
                tariffs=some_of(names),
            )
    if tariffs and property.has("consumption") and property.consumption and not property.meters:
        yield tr(
            "Without a meter, kr/m³ and öre/litre are per stated consumption, not per the volume "
            "that a tariff bills."
        )


def _not_counted(tariffs: Sequence[Tariff]) -> Iterator[str]:
    counted = counted_among(tuple(tariffs))
    if names := [tariff.name for tariff in tariffs if tariff.id not in counted]:
        yield tr(
            "Places and medians count each municipality once. Shown but not counted: {tariffs}.",
            tariffs=some_of(names),
        )


def names_by(
    said_of: Callable[[Tariff], _Said], tariffs: Iterable[Tariff]
) -> dict[_Said, list[str]]:
    """The names of the tariffs of which the same is said. Those with nothing said are left out."""
    names: dict[_Said, list[str]] = {}
    for tariff in tariffs:
        if said := said_of(tariff):
            names.setdefault(said, []).append(tariff.name)
    return names


def particular_notices(tariffs: Sequence[Tariff]) -> list[str]:
    return [f"{some_of(names)}: {notice}" for notice, names in names_by(notice_of, tariffs).items()]


def notice_of(tariff: Tariff) -> str:
    """A published proposal may have been adopted since, so its own notice has the last word."""
    is_explained = tariff.notice and tariff.source.kind is not SourceKind.OWN
    if tariff.proposal and not is_explained:
        return f"{tr('Not adopted.')} {tariff.notice}".strip()
    return tariff.notice


def sources_of(tariffs: Iterable[Tariff]) -> list[str]:
    """Each source once, after the tariffs that it gives. The commonest comes first."""
    names = names_by(source_in_words, tariffs)
    commonest_first = sorted(names, key=lambda source: -len(names[source]))
    return [f"{some_of(names[source])}: {source}" for source in commonest_first]


def short_sources(tariffs: Sequence[Tariff]) -> list[str]:
    """One line of the documents' titles, and one for each way in which prices were transcribed."""

    def grouped(text_of: Callable[[Tariff], str]) -> list[str]:
        return [f"{listed(names)}: {text}" for text, names in names_by(text_of, tariffs).items()]

    titles = " ".join(grouped(source_title))
    return [tr("Source for {sources}", sources=titles), *grouped(lambda t: t.source.transcription)]


def first_notes(notes: Sequence[str]) -> list[str]:
    """As many as there is room for on paper, and then how many more there are."""
    more = len(notes[_MOST_NOTES:])
    if more <= 1:  # Saying that one is left out would take as much room as the note.
        return list(notes)
    return [
        *notes[:_MOST_NOTES],
        tr("For want of space, {count} more notes are left out.", count=more),
    ]
