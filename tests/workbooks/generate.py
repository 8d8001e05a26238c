"""Writes synthetic tables in three workbook formats. Needs openpyxl, xlwt and odfpy."""

from datetime import datetime
from pathlib import Path

import openpyxl
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

Cell = str | float | datetime | None

HERE = Path(__file__).parent
SHEETS: dict[str, list[list[Cell]]] = {
    "Notes": [["about"], ["synthetic"]],
    "Run & 2": [
        [None, "Tank 4"],
        [],
        [None, "time", "level"],
        [None, None, "cm"],
        [None, datetime(2024, 2, 1), 1.234],
        # Typed as text, beside a stored number that it must not turn into 1234.
        [None, datetime(2024, 2, 1, 12, 30, 15), "2,5"],
        [None, datetime(2024, 2, 3, 6), 1003.75, None, "a note"],
        [None, datetime(2024, 2, 4), "#N/A"],
    ],
}


def ods_cell(value: Cell) -> TableCell:
    if isinstance(value, datetime):
        return TableCell(valuetype="date", datevalue=value.isoformat())
    if isinstance(value, float):
        return TableCell(valuetype="float", value=value)
    cell = TableCell(valuetype="string")
    cell.addElement(P(text=value or ""))
    return cell


xlsx, xls, ods = openpyxl.Workbook(), xlwt.Workbook(), OpenDocumentSpreadsheet()
xlsx.remove(xlsx.active)
xlsx.properties.creator = None
AS_DATE = xlwt.easyxf(num_format_str="dd/mm/yyyy hh:mm")
for name, rows in SHEETS.items():
    new, old, table = xlsx.create_sheet(name), xls.add_sheet(name), Table(name=name)
    ods.spreadsheet.addElement(table)
    for index, row in enumerate(rows):
        new.append(row)
        line = TableRow()
        table.addElement(line)
        for column, value in enumerate(row):
            old.write(index, column, value, AS_DATE if isinstance(value, datetime) else xlwt.Style.default_style)
            line.addElement(ods_cell(value))
xlsx.save(HERE / "tank.xlsx")
xls.save(HERE / "tank.xls")
ods.save(HERE / "tank.ods")

# Each column shows 12% and 14%, but only some formats multiply by 100 to do so.
SHARES = {"0%": 0.01, "0.0 %;[Red]-0.0 %": 0.01, '0"%"': 1, "0\\%": 1, "0_%": 1, "0[$%-409]": 1, "General": 1}
xlsx, ods, table = openpyxl.Workbook(), OpenDocumentSpreadsheet(), Table(name="Shares")
xlsx.properties.creator = None
ods.spreadsheet.addElement(table)
lines = [TableRow() for _ in range(3)]
for column, (code, scale) in enumerate(SHARES.items(), 1):
    xlsx.active.cell(1, column, f"share {column} [%]")
    lines[0].addElement(ods_cell(f"share {column} [%]"))
    for row, shown in enumerate([12, 14], 2):
        xlsx.active.cell(row, column, shown * scale).number_format = code
        lines[row - 1].addElement(TableCell(valuetype="float" if scale == 1 else "percentage", value=shown * scale))
for line in lines:
    table.addElement(line)
xlsx.save(HERE / "shares.xlsx")
ods.save(HERE / "shares.ods")
