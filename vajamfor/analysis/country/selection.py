"""Ticking by municipality: one's peers, another year, or one tariff each out of many."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from vajamfor.analysis.country.holdings import Holdings, Series, foremost, own_municipality
from vajamfor.country.municipalities import municipalities, municipality_of
from vajamfor.country.peers import peers_of
from vajamfor.model.municipality import Municipality, Peers
from vajamfor.model.proposal import Decision
from vajamfor.model.study import Study
from vajamfor.model.tariffs.tariff import Tariff

Issuer = Municipality | str
"""Whose tariff it is: a municipality, or the name of something else, such as a utility."""


def issuer_of(tariff: Tariff) -> Issuer:
    return municipality_of(tariff) or tariff.municipality_key


def by_issuer(tariffs: Iterable[Tariff]) -> dict[Issuer, list[Tariff]]:
    found = defaultdict(list)
    for tariff in tariffs:
        found[issuer_of(tariff)].append(tariff)
    return dict(found)


class Coverage(NamedTuple):
    """How many of the peers that the user asked for have a ticked tariff."""

    peers: Peers
    own: Municipality | None
    wanted: list[Municipality]
    missing: list[Municipality]
    lacks_own: bool


def coverage_of(study: Study) -> Coverage | None:
    if not (study.view.peers and (wanted := _peers(study))):
        return None
    own, ticked = own_municipality(study), by_issuer(study.ticked())
    missing = [municipality for municipality in wanted if municipality not in ticked]
    return Coverage(study.view.peers, own, wanted, missing, bool(own and own not in ticked))


def at_home_in(study: Study, municipality: Municipality) -> Study:
    """Make it the user's own, and compare its tariff with its neighbours'.

    Another municipality's decision is set aside. Its proposals stay, and come back with it.
    """

    def is_own(id: str) -> bool:
        return (tariff := study.tariff(id)) is not None and issuer_of(tariff) == municipality

    made = (Decision(base=p.base, proposal=p.id) for p in reversed(study.proposals))
    decision = next((each for each in (study.decision, *made) if each and is_own(each.base)), None)
    study = study.but(municipality=municipality.code, own=None, decision=decision)
    study = among(study, Peers.NEIGHBOURS)
    return study.choosing(tariff.id for tariff in study.under_decision() or ())


def as_compared(study: Study) -> Study:
    """Without the proposal under decision, if nothing of its municipality is ticked."""
    pair = study.under_decision()
    if pair and issuer_of(pair[1]) not in by_issuer(study.ticked()):
        return study.but(decision=Decision(base=pair[0].id))
    return study


def peers_at_hand(study: Study) -> list[Peers]:
    """Those that have any tariff to tick."""
    holdings, year = Holdings.of(study), study.view.year
    return [
        peers
        for peers in Peers
        if any(holdings.latest(each, year) for each in _peers(study.with_view(peers=peers)))
    ]


def among(study: Study, peers: Peers) -> Study:
    """Tick only the user's own tariff and one for each of the peers."""
    study = starring_own(study.with_view(peers=peers))
    holdings, own, year = Holdings.of(study), study.tariff(study.own), study.view.year
    wanted = filter(None, [own_municipality(study), *_peers(study)])
    others = (each for each in wanted if not own or each != issuer_of(own))
    found = (holdings.latest(municipality, year) for municipality in others)
    study = study.choosing_only([tariff.id for tariff in found if tariff])
    is_too_late = own and year and not own.proposal and own.year > year
    return study.choosing([own.id], False) if own and is_too_late else study


def starring_own(study: Study) -> Study:
    """Star the tariff of the user's municipality, if there is one and nothing has the star."""
    if study.own or not (municipality := own_municipality(study)):
        return study
    tariff = Holdings.of(study).latest(municipality, study.view.year)
    return study.starring(tariff.id) if tariff else study


def in_year(study: Study, year: int | None) -> Study:
    """Swap each ticked tariff for its issuer's of that year, or untick it if none is so old.

    Proposals stay as they are. Peers that had no tariff for the year before come back.
    """
    chosen, own = set(study.chosen), study.tariff(study.own)
    series = {issuer: Series(each, chosen) for issuer, each in by_issuer(study.tariffs).items()}
    swappable = [tariff for tariff in (*study.ticked(), own) if tariff and not tariff.proposal]
    successors = {t.id: series[issuer_of(t)].latest(year) for t in swappable}
    expected: list[Issuer] = [*_peers(study), *([issuer_of(own)] if own else [])]
    absent = (series[i] for i in expected if i in series)
    back = (each.latest(year) for each in absent if not each.latest(study.view.year))
    study = _swapping(study, successors).choosing(tariff.id for tariff in back if tariff)
    return starring_own(study.with_view(year=year))


def ticking_one_each(study: Study, tariffs: Iterable[Tariff]) -> Study:
    """Tick the foremost of each issuer's. Where the starred one is older, the star moves."""
    own, ids = study.tariff(study.own), []
    for issuer, issued in by_issuer(tariffs).items():
        tariff = foremost(issued)
        if own and not own.proposal and issuer == issuer_of(own):
            tariff = foremost([tariff, own])
            study = _swapping(study, {own.id: tariff})
        ids.append(tariff.id)
    return study.choosing(ids)


def succeeding_own(study: Study, tariffs: Iterable[Tariff]) -> Study:
    """Tick them. One that is adopted later than the starred one of its issuer takes its place.

    The star stays if a proposal has been made from its tariff.
    """
    for tariff in tariffs:
        own, decided = study.tariff(study.own), study.under_decision()
        is_later = own and not tariff.proposal and tariff.year > own.year
        if own and is_later and issuer_of(own) == issuer_of(tariff) and not decided:
            study = _swapping(study, {own.id: tariff}).but(decision=None)
        study = study.choosing([tariff.id])
    return study


def _swapping(study: Study, successors: Mapping[str, Tariff | None]) -> Study:
    """A successor takes over tick, colour and star. Without one, only the star stays."""
    study = study.choosing([id for id, tariff in successors.items() if not tariff], False)
    new = {id: tariff.id for id, tariff in successors.items() if tariff}
    return study.but(
        chosen=tuple(dict.fromkeys(new.get(id, id) for id in study.chosen)),
        picked={new.get(id, id): colour for id, colour in study.picked.items()},
        own=study.own and new.get(study.own, study.own),
    )


def _peers(study: Study) -> list[Municipality]:
    if study.view.peers is Peers.COUNTRY:
        return list(municipalities().values())
    own = own_municipality(study)
    return peers_of(own, study.view.peers) if own and study.view.peers else []
