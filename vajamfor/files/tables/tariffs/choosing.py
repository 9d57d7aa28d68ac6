"""Which of the rows' tariffs are kept: one for each municipality and year, and none unlikely."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from vajamfor.analysis.plausibility import TYPHUS_A
from vajamfor.files.tables.questions import Review
from vajamfor.files.tables.table import skipping
from vajamfor.files.tables.tariffs.customers import includes
from vajamfor.files.tables.tariffs.rows import Made
from vajamfor.language.formats import first_listed
from vajamfor.language.translation import tr
from vajamfor.model.base import slug, unused
from vajamfor.model.terms import Fee
from vajamfor.presentation.wrong_entries import far_from_the_national_range

_ALL = "all"


def one_for_each_name(made: Sequence[Made], review: Review) -> Iterator[Made]:
    """Where the table tells rows apart, their order does not decide which is the tariff."""
    by_name: dict[str, list[Made]] = defaultdict(list)
    for each in made:
        rivals = by_name[each.tariff.name.casefold()]
        if any(_have_the_same_prices(each, rival) for rival in rivals):
            review.remarks.append(skipping([each.row], tr("the same as an earlier row")).text)
        else:
            rivals.append(each)
    for rivals in by_name.values():
        yield from _chosen_among(rivals, review) if rivals[1:] else rivals


def without_unlikely(
    made: Sequence[Made], review: Review, has_codes: Mapping[str, bool]
) -> list[Made]:
    """Each sheet is judged alone, as it has its own units. `has_codes` is by the sheets' prefix."""
    kept = []
    for prefix, is_coded in has_codes.items():
        own = [each for each in made if each.prefix == prefix]
        kept += _likely_of_sheet(own, review, f"{prefix}unlikely", has_codes=is_coded)
    return sorted(kept, key=lambda each: each.row)


def _likely_of_sheet(
    made: Sequence[Made], review: Review, key: str, *, has_codes: bool
) -> list[Made]:
    """A misread unit or column shows in what Typhus A or B would pay.

    It is not the likely cause if most rows are fine, or if the headings are codes with set units.
    Then the rows are kept unless the user says otherwise.
    """
    doubts = {
        at: text
        for at, each in enumerate(made)
        for fee in Fee
        for _, text in far_from_the_national_range(each.tariff, fee)
    }
    if not doubts:
        return list(made)
    text = tr(
        "{name}: {doubt}. Check the columns' units. Do the amounts hold for {names}?",
        name=made[min(doubts)].tariff.name,
        doubt=doubts[min(doubts)],
        names=first_listed([made[at].tariff.name for at in doubts], 10),
    )
    if review.keeps_despite(key, text, by_default=has_codes or 2 * len(doubts) < len(made)):
        return list(made)
    rows = sorted({made[at].row for at in doubts})
    review.remarks.append(skipping(rows, tr("unlikely amounts")).text)
    return [each for at, each in enumerate(made) if at not in doubts]


def _have_the_same_prices(one: Made, other: Made) -> bool:
    return (one.tariff.usage, one.tariff.connection) == (
        other.tariff.usage,
        other.tariff.connection,
    )


def _chosen_among(rivals: list[Made], review: Review) -> list[Made]:
    """One answer holds for all the municipalities whose rows are told apart by the same texts."""
    name, labels = rivals[0].tariff.name, [_own_texts(each, rivals) for each in rivals]
    if len(set(map(slug, labels))) < len(labels) or not all(labels):
        return rivals  # Nothing tells them apart, so they are numbered, with a warning.
    by_key: dict[str, tuple[str, Made]] = {}
    for label, each in zip(labels, rivals, strict=True):
        by_key[unused(slug(label), [_ALL, *by_key])] = label, each
    fitting = [key for key, (_, each) in by_key.items() if includes(each.customers, TYPHUS_A)]
    is_clear = len(fitting) == 1 and by_key[fitting[0]][1].customers
    answer = review.ask(
        f"rows:{'+'.join(sorted(by_key))}",
        tr("{name} has several rows. Which is the tariff for a small house?", name=name),
        {key: label for key, (label, _) in by_key.items()} | {_ALL: tr("keep all, as variants")},
        fitting[0] if is_clear else None,
    )
    if answer not in by_key:
        return [_as_variant(each, label) for label, each in by_key.values()]
    others = [each.row for key, (_, each) in by_key.items() if key != answer]
    review.remarks.append(
        skipping(others, tr("another row is the tariff of {name}", name=name)).text
    )
    return [by_key[answer][1]]


def _own_texts(made: Made, rivals: list[Made]) -> str:
    shared = set(made.descriptions).intersection(*(each.descriptions for each in rivals))
    own = dict.fromkeys(text for text in made.descriptions if text and text not in shared)
    return ", ".join(own)[:60]


def _as_variant(made: Made, label: str) -> Made:
    tariff = made.tariff
    variant = f"{tariff.variant} ({label})".strip()
    return made._replace(tariff=tariff.but(id=slug(f"{tariff.id} {label}"), variant=variant))
