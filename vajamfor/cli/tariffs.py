"""The commands about tariff files: list, check, adjust, import and template."""

import argparse
from pathlib import Path

from vajamfor.analysis.examples import recompute
from vajamfor.cli.answers import (
    add_answer_options,
    answers_from,
    assumptions,
    open_questions,
    stray_answers,
    warnings_in,
)
from vajamfor.cli.command import FAILED, OK, Commands, command, load_tariffs
from vajamfor.files.errors import InputError
from vajamfor.files.faults import spelt_key, validated
from vajamfor.files.tariffs import bundled_tariffs, load_tariff, write_tariff
from vajamfor.language.formats import NBSP
from vajamfor.language.translation import tr
from vajamfor.model.proposal import PriceChange, Proposal, Rounding
from vajamfor.model.tariffs.tariff import Tariff
from vajamfor.model.terms import Fee, Vat
from vajamfor.presentation.tables import Row, Table
from vajamfor.reports import terminal


def add_commands(commands: Commands) -> None:
    command(commands, "list", _list, tr("list the bundled tariffs"))

    check = command(commands, "check", _check, tr("validate tariffs and recompute their examples"))
    check.add_argument("tariffs", nargs="+", metavar="TARIFF", help=tr("an id or a file"))
    check.add_argument("--strict", action="store_true", help=tr("fail on warnings too"))

    adjust = command(commands, "adjust", _adjust, tr("write a proposal with all prices changed"))
    adjust.add_argument("tariff", metavar="TARIFF", help=tr("an id or a file"))
    adjust.add_argument("--percent", required=True, metavar="P", help=tr("such as 13.5 or -2"))
    adjust.add_argument("--out", type=Path, required=True, metavar="FILE", help=".toml")
    adjust.add_argument("--year", help=tr("the proposal's year; without it, the year after"))
    _add_adjust_options(adjust)

    _add_import_options(
        command(commands, "import", _import, tr("write a tariff file for each row of a table"))
    )

    template = command(
        commands, "template", _template, tr("write an empty table to fill in and import")
    )
    template.add_argument("out", type=Path, metavar="OUT", help=".xlsx, .csv")


def _add_adjust_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--fee", choices=[fee.value for fee in Fee], help=tr("change this fee only"))
    add(
        "--round-fixed", metavar="STEP", help=tr("kronor, for prices per property, meter, dwelling")
    )
    add("--round-volume", metavar="STEP", help=tr("kronor, for prices per m³"))
    add("--excl-vat", action="store_true", help=tr("the steps are in the prices without VAT"))
    add("--as-printed", action="store_true", help=tr("round each figure as it was printed"))
    parser.set_defaults(refuse=parser.error)


def _add_import_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("table", type=Path, metavar="TABLE", help="CSV, xlsx, xls, ods")
    add("--out", type=Path, required=True, metavar="DIR", help=tr("the folder to write to"))
    add("--replace", action="store_true", help=tr("write over files of the same name"))
    add("--year", type=int, help=tr("the year of rows that have none"))
    add(
        "--vat",
        choices=[*(vat.value for vat in Vat), "by-column"],
        help=tr("of amounts that do not say"),
    )
    add_answer_options(parser)


def _list(_: argparse.Namespace) -> int:
    def row(tariff: Tariff) -> Row:
        fees = ", ".join(fee.label.lower() for fee in Fee if tariff.schedule(fee))
        return Row([tariff.id, tariff.name, tariff.source.kind.label, fees])

    headings = ["Id", tr("Tariff"), tr("Source"), tr("Fees")]
    print(terminal.table_as_text(Table(headings, [row(tariff) for tariff in bundled_tariffs()])))
    return OK


def _check(arguments: argparse.Namespace) -> int:
    from vajamfor.presentation.warnings import outcome_in_words, warnings_of

    tariffs, status = load_tariffs(arguments.tariffs)
    for tariff in tariffs:
        print(tr("{id}: valid", id=tariff.id))
        for outcome in recompute(tariff):
            if outcome.agrees:
                print(f"  {tr('agrees')}: {outcome_in_words(outcome)}")
        for place, text in warnings_of(tariff):
            print(f"  {tr('warning')}: {text} ({spelt_key(place, tariff.written())})")
            status = FAILED if arguments.strict else status
    return status


def _adjust(arguments: argparse.Namespace) -> int:
    from vajamfor.analysis.proposals.changes import ChangeError
    from vajamfor.analysis.proposals.making import printed_column, tariffs_of

    base, out = load_tariff(arguments.tariff), arguments.out
    if out.exists() and Path(arguments.tariff).exists() and out.samefile(arguments.tariff):
        raise InputError(out, tr("this is the base tariff. Choose another name."))
    if arguments.fee and not base.schedule(Fee(arguments.fee)):
        raise InputError(arguments.tariff, tr("The source has no prices for this fee."))
    change = validated(PriceChange, {"percent": arguments.percent, "fee": arguments.fee}, "adjust")
    heading = {"id": out.stem, "base": base.id, "year": arguments.year or base.year + 1}
    proposal = validated(Proposal, {**heading, "changes": [change]}, "adjust")
    proposal = proposal.but(rounding=_rounding(arguments, printed_column(base)))
    try:
        (tariff,) = tariffs_of(proposal, base, {})
    except ChangeError as error:
        raise InputError(arguments.tariff, str(error)) from error
    write_tariff(tariff, out)
    print(tr("Saved {path}", path=out))
    return OK


def _rounding(arguments: argparse.Namespace, usual: Vat) -> Rounding:
    steps = {"fixed": arguments.round_fixed, "volume": arguments.round_volume}
    if arguments.as_printed and any(steps.values()):
        arguments.refuse(tr("give either --as-printed or steps"))
    vat = Vat.EXCL if arguments.excl_vat else usual
    return validated(Rounding, steps | {"as_printed": arguments.as_printed, "vat": vat}, "--round")


def _import(arguments: argparse.Namespace) -> int:
    from vajamfor.files.tables.tariffs.folder import write_tariffs
    from vajamfor.files.tables.tariffs.table import import_tariffs, open_tariff_table

    imported = import_tariffs(open_tariff_table(arguments.table), answers_from(arguments))
    if stray := list(stray_answers(review := imported.review, arguments)):
        raise InputError(arguments.table, stray)
    if tariffs := imported.tariffs:
        paths = write_tariffs(tariffs, arguments.out, replace=arguments.replace)
        for tariff, path in zip(tariffs, paths, strict=True):
            kept = tr("({id}.toml differs, and is kept)", id=tariff.id)
            print(tr("Saved {path}", path=path), *[kept] if path.stem != tariff.id else [])
    said = (*review.remarks, *assumptions(review, arguments), *imported.about_totals())
    for line in (*said, *warnings_in(review)):
        print(line.replace(NBSP, " "))
    if faults := [*review.faults, *open_questions(review, arguments)]:
        raise InputError(arguments.table, faults)
    return OK


def _template(arguments: argparse.Namespace) -> int:
    from vajamfor.reports.template import write_template

    if arguments.out.exists():  # It may be the one that has been filled in.
        raise InputError(arguments.out, tr("the file exists. Choose another name."))
    write_template(arguments.out)
    print(tr("Saved {path}", path=arguments.out))
    return OK
