"""The commands that price a property: price and export."""

import argparse
from pathlib import Path

from vajamfor.analysis.comparison import Comparison
from vajamfor.cli.command import OK, Commands, command, load_tariffs
from vajamfor.files.properties import load_property
from vajamfor.files.tariffs import bundled_paths
from vajamfor.language.translation import tr
from vajamfor.model.study import Study, View
from vajamfor.model.terms import Vat
from vajamfor.reports import terminal


def add_commands(commands: Commands) -> None:
    price = command(commands, "price", _price, tr("print what a property pays"))
    _add_comparison_options(price)
    price.add_argument("--json", action="store_true", help=tr("print JSON"))

    export = command(commands, "export", _export, tr("write the comparison to a file"))
    export.add_argument("out", type=Path, metavar="OUT", help=tr("a name that ends in .xlsx"))
    _add_comparison_options(export)


def _add_comparison_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--property", required=True, help=tr("typhus-a, typhus-b or a file"))
    parser.add_argument(
        "--tariff", action="append", help=tr("an id or a file; repeat it, or leave it out for all")
    )
    parser.add_argument("--excl-vat", action="store_true", help=tr("amounts without VAT"))


def _study(arguments: argparse.Namespace) -> tuple[Study, int]:
    tariffs, status = load_tariffs(arguments.tariff or list(bundled_paths()))
    view = View(vat=Vat.EXCL if arguments.excl_vat else Vat.INCL)
    return Study(property=load_property(arguments.property), view=view).adding(tariffs), status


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

    study, status = _study(arguments)
    if status == OK:  # A workbook that lacks a tariff would look complete.
        export(study, arguments.out)
        print(tr("Saved {path}", path=arguments.out))
    return status
