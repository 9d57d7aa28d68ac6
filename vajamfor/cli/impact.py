"""The command that prices a customer register: impact."""

import argparse
import gc
import sys
from pathlib import Path

from vajamfor.cli.answers import (
    add_answer_options,
    answers_from,
    assumptions,
    open_questions,
    stray_answers,
    warnings_in,
)
from vajamfor.cli.command import FAILED, OK, Commands, command
from vajamfor.cli.options import add_json_option
from vajamfor.files.errors import InputError
from vajamfor.files.tables.questions import Review
from vajamfor.files.tariffs import load_tariff
from vajamfor.language.translation import Language, current_language, speaking, tr
from vajamfor.model.base import unused
from vajamfor.model.customers import Customers, Register
from vajamfor.model.property import Property
from vajamfor.model.proposal import Decision
from vajamfor.model.study import Study
from vajamfor.model.terms import Kind


def add_commands(commands: Commands) -> None:
    impact = command(commands, "impact", _impact, tr("revenue, and who pays more or less"))
    for option in ("--base", "--proposal"):
        impact.add_argument(option, required=True, metavar="TARIFF", help=tr("an id or a file"))
    impact.add_argument(
        "--register", required=True, type=Path, metavar="FILE", help=tr("a table of customers")
    )
    add_answer_options(impact)
    add_json_option(impact)


def _impact(arguments: argparse.Namespace) -> int:
    from vajamfor.analysis.revenue.impact import revenue_of
    from vajamfor.presentation.revenue.sentences import impact_sentence
    from vajamfor.reports.impact_text import impact_as_json, impact_as_text

    base, proposal = load_tariff(arguments.base), load_tariff(arguments.proposal)
    ids = base.id, proposal.id
    proposal = proposal.but(id=unused(proposal.id, [base.id]))  # Two files may share a name.
    try:
        _, register = register_from(arguments, "sv" if arguments.json else current_language())
    except InputError:  # JSON is in Swedish, but a refusal is in the user's language.
        _, register = register_from(arguments, current_language())
    with speaking("sv" if arguments.json else current_language()):
        study = Study(
            property=Property(kind=Kind.HOUSE),
            tariffs=(base, proposal),
            decision=Decision(base=base.id, proposal=proposal.id),
            customers=Customers(loaded=register),
        )
        impact = revenue_of(study)
        assert impact
        print(impact_as_json(impact, ids) if arguments.json else impact_as_text(study, impact))
    if not impact.customers:
        print(f"{arguments.register}: {impact_sentence(impact)}", file=sys.stderr)
    return OK if impact.customers else FAILED


def register_from(arguments: argparse.Namespace, language: Language) -> tuple[Review, Register]:
    """Reads `--register` with the answers given. Raises InputError while a question is open."""
    from vajamfor.files.tables.registers.register import open_register, read_register

    gc.disable()  # It would look through every row again and again, and find nothing to free.
    try:
        file = open_register(arguments.register)
        review, register = read_register(file, answers_from(arguments), language)
    finally:
        gc.enable()
    doubts = [*open_questions(review, arguments), *stray_answers(review, arguments)]
    if faults := [*review.faults, *doubts]:
        raise InputError(arguments.register, faults)
    assert register is not None
    for line in (*assumptions(review, arguments), *warnings_in(review)):
        print(line, file=sys.stderr)
    return review, register
