"""The `vajamfor` command. Each command imports what it alone needs, to start quickly."""

import argparse
import codecs
import io
import sys
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from vajamfor.analysis.comparison import Comparison
from vajamfor.analysis.examples import recompute
from vajamfor.analysis.tables import Row, Table
from vajamfor.files.errors import InputError
from vajamfor.files.properties import load_property
from vajamfor.files.tariffs import bundled_paths, bundled_tariffs, load_tariff
from vajamfor.language.formats import NBSP
from vajamfor.language.translation import tr
from vajamfor.model.study import Study, View
from vajamfor.model.tariff import Tariff
from vajamfor.model.terms import Fee, Vat
from vajamfor.reports import terminal

OK, FAILED = 0, 1
_PLAIN_SIGNS = str.maketrans("−–“”×", '--""x')


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    codecs.register_error("plainer", _plainer)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="plainer")
    try:
        if _opens_window(words):
            from vajamfor.gui.launch import launch

            return launch([Path(word) for word in words])
        arguments = _parser().parse_args(words)
        status: int = arguments.run(arguments)
        return status
    except InputError as error:
        print(error, file=sys.stderr)
        return FAILED
    except BrokenPipeError:
        return FAILED


def _plainer(error: UnicodeError) -> tuple[str, int]:
    """A Windows pipe lacks the minus sign, among others, and "?5" would hide that it was one."""
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start : error.end].translate(_PLAIN_SIGNS)
    plain = (c for c in unicodedata.normalize("NFKD", lacking) if not unicodedata.combining(c))
    return "".join(plain).encode("ascii", "replace").decode(), error.end


def _opens_window(words: list[str]) -> bool:
    """With no words, or with files. A mistyped command is neither, and gets the usage."""
    return not words or (not words[0].startswith("-") and bool(Path(words[0]).suffix))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="vajamfor",
        description=tr(
            "Compares Swedish water and sewage tariffs. Without a command it opens the window, "
            "with any files given."
        ),
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, run: Callable[..., int], help: str) -> argparse.ArgumentParser:
        subparser = commands.add_parser(name, help=help, description=help, allow_abbrev=False)
        subparser.set_defaults(run=run)
        return subparser

    command("list", _list, tr("list the bundled tariffs"))

    price = command("price", _price, tr("print what a property pays"))
    _add_comparison_options(price)
    price.add_argument("--json", action="store_true", help=tr("print JSON"))

    export = command("export", _export, tr("write the comparison to a file"))
    export.add_argument("out", type=Path, metavar="OUT", help=tr("a name that ends in .xlsx"))
    _add_comparison_options(export)

    check = command("check", _check, tr("validate tariffs and recompute their examples"))
    check.add_argument("tariffs", nargs="+", metavar="TARIFF", help=tr("an id or a file"))
    check.add_argument("--strict", action="store_true", help=tr("fail on warnings too"))

    _add_import_options(
        command("import", _import, tr("write a tariff file for each row of a table"))
    )

    template = command("template", _template, tr("write an empty table to fill in and import"))
    template.add_argument("out", type=Path, metavar="OUT", help=".xlsx, .csv")
    return parser


def _add_import_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("table", type=Path, metavar="TABLE", help="CSV, xlsx, xls, ods")
    add("--out", type=Path, required=True, metavar="DIR", help=tr("the folder to write to"))
    add("--replace", action="store_true", help=tr("write over files of the same name"))
    add("--sheet", help=tr("the sheet to read"))
    add("--year", type=int, help=tr("the year of rows that have none"))
    add("--vat", choices=[vat.value for vat in Vat], help=tr("of amounts that do not say"))
    add("--point", choices=["thousands", "decimals"], help=tr("what the point in 1.988 marks"))


def _add_comparison_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--property", required=True, help=tr("typhus-a, typhus-b or a file"))
    parser.add_argument(
        "--tariff", action="append", help=tr("an id or a file; repeat it, or leave it out for all")
    )
    parser.add_argument("--excl-vat", action="store_true", help=tr("amounts without VAT"))


def _load_tariffs(names: Sequence[str]) -> tuple[list[Tariff], int]:
    """Those that load, and the exit status. The faults of the others go to standard error."""
    tariffs = []
    for name in names:
        try:
            tariffs.append(load_tariff(name))
        except InputError as error:
            print(error, file=sys.stderr)
    return tariffs, OK if len(tariffs) == len(names) else FAILED


def _study(arguments: argparse.Namespace) -> tuple[Study, int]:
    tariffs, status = _load_tariffs(arguments.tariff or list(bundled_paths()))
    view = View(vat=Vat.EXCL if arguments.excl_vat else Vat.INCL)
    return Study(property=load_property(arguments.property), view=view).adding(tariffs), status


def _list(_: argparse.Namespace) -> int:
    def row(tariff: Tariff) -> Row:
        fees = ", ".join(fee.label.lower() for fee in Fee if tariff.schedule(fee))
        return Row([tariff.id, tariff.name, tariff.source.kind.label, fees])

    headings = ["Id", tr("Tariff"), tr("Source"), tr("Fees")]
    print(terminal.table_as_text(Table(headings, [row(tariff) for tariff in bundled_tariffs()])))
    return OK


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


def _check(arguments: argparse.Namespace) -> int:
    tariffs, status = _load_tariffs(arguments.tariffs)
    for tariff in tariffs:
        outcomes = list(recompute(tariff))
        print(tr("{id}: valid", id=tariff.id))
        for outcome in outcomes:
            print(f"  {tr('agrees') if outcome.agrees else tr('warning')}: {outcome}")
        if arguments.strict and not all(outcome.agrees for outcome in outcomes):
            status = FAILED
    return status


def _import(arguments: argparse.Namespace) -> int:
    from vajamfor.files.tariff_folder import write_tariffs
    from vajamfor.files.tariff_table import guess_choices, import_tariffs, read_tariff_table

    table = read_tariff_table(arguments.table, arguments.sheet)
    choices = replace(guess_choices(table), year=arguments.year, point_means=arguments.point)
    if arguments.vat:
        choices = replace(choices, vat=Vat(arguments.vat))
    imported = import_tariffs(table, choices)
    if tariffs := imported.tariffs:
        paths = write_tariffs(tariffs, arguments.out, replace=arguments.replace)
        for tariff, path in zip(tariffs, paths, strict=True):
            kept = tr("({id}.toml differs, and is kept)", id=tariff.id)
            print(tr("Saved {path}", path=path), *[kept] if path.stem != tariff.id else [])
    warnings = [f"{tr('warning')}: {warning}" for warning in imported.warnings]
    for line in (*imported.remarks, *imported.about_totals(), *warnings):
        print(line.replace(NBSP, " "))
    if imported.faults:
        hint = [tr("--point says how to read such numbers.")] if imported.is_ambiguous else []
        raise InputError(arguments.table, [*imported.faults, *hint])
    return OK


def _template(arguments: argparse.Namespace) -> int:
    from vajamfor.reports.template import write_template

    if arguments.out.exists():  # It may be the one that has been filled in.
        raise InputError(arguments.out, tr("the file exists. Choose another name."))
    write_template(arguments.out)
    print(tr("Saved {path}", path=arguments.out))
    return OK
