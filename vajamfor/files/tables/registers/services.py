"""A register's services, where each has a column of yes and no."""

from functools import partial

import numpy as np

from vajamfor.files.tables.cells import text_of
from vajamfor.files.tables.registers.cells import (
    is_not_given,
)
from vajamfor.files.tables.registers.columns import SERVICE_ROLES
from vajamfor.files.tables.registers.records import Coded, Mask
from vajamfor.files.tables.registers.source import Source
from vajamfor.files.tables.words import truth_of
from vajamfor.language.translation import Phrase, speaking, tr
from vajamfor.model.services import Service, spell_services


def read_service_columns(source: Source) -> None:
    given = {role: source.roles.index(role) for role in SERVICE_ROLES if role in source.roles}
    if not given:
        return
    listed = source.records.word("services")
    has = {s: (listed.codes == 0) | listed.where(partial(_includes, s)) for s in Service}
    others = set(Service).difference(*(SERVICE_ROLES[role] for role in given))
    if others and not listed.codes.any() and not _all_have(source, others):
        has |= dict.fromkeys(others, np.zeros(len(source.records), bool))
    for role, at in given.items():
        has |= dict.fromkeys(SERVICE_ROLES[role], _marked(source, at, role.key))
    source.records.words["services"] = services_of(sum(has[s] * bit for s, bit in BITS.items()))


def _all_have(source: Source, services: set[Service]) -> bool:
    text = Phrase(
        "No column says who has {services}. Do all have it?", services=spell_services(services)
    )
    options = {"yes": Phrase("yes"), "no": Phrase("no")}
    with speaking(source.review.language):
        whole = source.table.on_sheet(str(text))
    key = f"{source.table.prefix}other-services"
    return source.review.ask(key, whole, options, "yes") == "yes"


def _marked(source: Source, at: int, letter: str) -> Mask:
    """Ja, X or the service's own letter is a yes, and an empty cell is a no."""

    def truth(cell: object) -> bool | None:
        text = text_of(cell)
        return text.lower() == letter.lower() or (False if is_not_given(text) else truth_of(text))

    truths = source.cells(at).mapped(truth)
    cause = f"{source.table.column_name(at)}: {tr('write yes or no')}"
    source.records.refuse_where(truths.codes == 0, cause)
    return truths.where(bool)


BITS = {service: 1 << place for place, service in enumerate(Service)}
"""A set of services as a number, which numpy can combine."""


def services_of(bits: object) -> Coded:
    """A negative number means that none are given."""
    sets = [tuple(s for s in Service if BITS[s] & number) for number in range(1 << len(BITS))]
    return Coded([None, *sets], np.asarray(bits, dtype=np.intp) + 1)


def _includes(service: Service, services: tuple[Service, ...]) -> bool:
    return service in services
