"""Writes one synthetic table in three workbook formats. Needs openpyxl, xlwt and odfpy."""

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
