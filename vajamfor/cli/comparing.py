"""The commands that price a property: price and export."""

import argparse
from pathlib import Path

from vajamfor.analysis.comparison import Comparison
from vajamfor.cli.command import OK, Commands, command, load_tariffs
from vajamfor.files.faults import validated
from vajamfor.files.indices import bundled_indices
from vajamfor.files.properties import load_property
from vajamfor.files.tariffs import STARTING_TARIFFS, bundled_paths, load_tariff
from vajamfor.language.translation import tr
from vajamfor.model.property import Property
from vajamfor.model.proposal import Decision
from vajamfor.model.study import Study
from vajamfor.model.terms import Vat
from vajamfor.reports import terminal


def add_commands(commands: Commands) -> None:
    price = command(commands, "price", _price, tr("print what a property pays"))
    _add_comparison_options(price)
    price.add_argument("--json", action="store_true", help=tr("print JSON"))

    export = command(commands, "export", _export, tr("write the comparison to a file"))
    export.add_argument("out", type=Path, metavar="OUT", help=".xlsx, .pdf")
    _add_comparison_options(export)
    export.add_argument("--base", metavar="TARIFF", help=tr("the tariff that a decision changes"))
    export.add_argument("--proposal", metavar="TARIFF", help=tr("the tariff that is proposed"))


def _add_comparison_options(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(refuse=parser.error)
    parser.add_argument("--study", type=Path, metavar="FILE", help=tr("a saved study"))
    parser.add_argument("--property", help=tr("typhus-a, typhus-b or a file"))
    parser.add_argument("--before", metavar="PROPERTY", help=tr("the property before a change"))
    parser.add_argument(
        "--tariff", action="append", help=tr("an id or a file; repeat it, or leave it out for all")
    )
    parser.add_argument("--excl-vat", action="store_true", help=tr("amounts without VAT"))


def _study(arguments: argparse.Namespace) -> tuple[Study, int]:
    if not (arguments.study or arguments.property):
        arguments.refuse(tr("give --property or --study"))
    takes_all = not (arguments.tariff or arguments.study)
    tariffs, status = load_tariffs(list(bundled_paths()) if takes_all else arguments.tariff or [])
    study = _before_tariffs(arguments).adding(tariffs)
    if arguments.before:
        fields = dict(study.property) | {"name": None, "before": load_property(arguments.before)}
        study = study.but(property=validated(Property, fields, arguments.before))
    if takes_all:
        study = study.but(picked={id: colour for colour, id in enumerate(STARTING_TARIFFS)})
    return (study.with_view(vat=Vat.EXCL) if arguments.excl_vat else study), status


def _before_tariffs(arguments: argparse.Namespace) -> Study:
    if not arguments.study:
        return Study(property=load_property(arguments.property), indices=bundled_indices())
    from vajamfor.files.studies import read_study

    study = read_study(arguments.study)
    if arguments.property:
        return study.but(property=load_property(arguments.property)).with_view(ends={})
    return study


def _deciding(study: Study, arguments: argparse.Namespace) -> Study:
    """With a saved study, an id means its tariff rather than the bundled one."""
    from vajamfor.files.studies import copy_in

    saved, ids = {tariff.id for tariff in study.tariffs if arguments.study}, []
    for name in (arguments.base, arguments.proposal):
        if name in saved:
            ids.append(name)
        elif copy := copy_in(study, tariff := load_tariff(name)):
            ids.append(copy.id)
        else:
            study = study.adding([tariff])
            ids.append(study.tariffs[-1].id)
    base, proposal = ids
    return (
        study.picking(base).picking(proposal).but(decision=Decision(base=base, proposal=proposal))
    )


def _price(arguments: argparse.Namespace) -> int:
    study, status = _study(arguments)
    comparison = Comparison.of(study)
    if comparison.quotes and arguments.json:
        print(terminal.quotes_as_json(comparison.quotes))
    elif comparison.quotes:
        print(terminal.comparison_as_text(comparison))
    return status


def _export(arguments: argparse.Namespace) -> int:
    from vajamfor.reports.export import export

    if bool(arguments.base) != bool(arguments.proposal):
        arguments.refuse(tr("give both --base and --proposal"))
    study, status = _study(arguments)
    if status == OK:  # A workbook that lacks a tariff would look complete.
        export(_deciding(study, arguments) if arguments.base else study, arguments.out)
        print(tr("Saved {path}", path=arguments.out))
    return status
