"""Seeded customer registers of any size, shaped like a municipality's."""

import csv
import random

HEADINGS = [
    "Kundnummer", "Fastighetstyp", "Bostadsenheter", "Lokalyta", "Tomtyta", "Förbrukning",
    "Mätarstorlek", "Antal mätare", "Tjänster",
]  # fmt: skip


def register_rows(customers, seed=1):
    """Nine in ten are small houses, and the rest blocks of flats and premises."""
    chance = random.Random(seed)
    for number in range(1_001, 1_001 + customers):
        (kind,) = chance.choices(["Småhus", "Flerbostadshus", "Lokal"], [90, 7, 3])
        (services,) = chance.choices(["V+S+Df+Dg", "V+S", "V"], [70, 22, 8])
        if kind == "Småhus":
            dwellings, premises, plot = chance.choices([1, 2], [93, 7])[0], 0, 2_500
            meter, meters = "Qn 2,5", 1
        else:
            dwellings = chance.randint(4, 60) if kind == "Flerbostadshus" else 0
            premises, plot = 0 if dwellings else chance.randint(100, 3_000), 15_000
            meter, meters = chance.choice(["Qn 2,5", "Qn 6", "Qn 10"]), chance.choice([1, 1, 2])
        consumption = round((dwellings + premises / 150) * chance.uniform(40, 210), 1)
        plot_area = chance.randint(400, plot)
        yield [number, kind, dwellings, premises, plot_area, consumption, meter, meters, services]


def write_register(path, rows, headings=HEADINGS):
    """As a Swedish Excel saves it: a workbook if the name says so, else CSV."""
    if path.suffix == ".xlsx":
        from openpyxl import Workbook

        book = Workbook(write_only=True)
        sheet = book.create_sheet("Kunder")
        sheet.append(headings)
        for row in rows:
            sheet.append(row)
        book.save(path)
    else:
        with path.open("w", encoding="utf-8-sig", newline="") as file:
            writer = csv.writer(file, delimiter=";")
            writer.writerow(headings)
            writer.writerows([_with_comma(cell) for cell in row] for row in rows)
    return path


def _with_comma(cell):
    return str(cell).replace(".", ",") if isinstance(cell, float) else cell
