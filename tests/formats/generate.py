"""Writes small synthetic files with SciPy, NumPy, pandas, PyArrow and Polars, and what each should read as.

In expected.json a number is a number, or "nan", "inf" or "-inf"; a date or a duration is in seconds; null is missing.
"""

import gzip
import io
import json
import struct
import zipfile
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import scipy.io
import scipy.sparse

HERE = Path(__file__).parent
FILES = HERE / "files"
T = np.arange(6) / 2
V = np.array([2.5, 4, 7.5, 9, 6.5, 3.5])
RUN = {"time": T, "v": V}
expected: dict[str, dict] = {}


def plain(value):
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, datetime):
        return value.replace(tzinfo=value.tzinfo or timezone.utc).timestamp()
    if isinstance(value, date):
        return plain(datetime.combine(value, time()))
    if isinstance(value, time):
        return plain(datetime.combine(date(1970, 1, 1), value))
    if isinstance(value, timedelta):
        return value.total_seconds()
    if value is None or isinstance(value, str):
        return value
    return float(value) if np.isfinite(float(value)) else str(float(value))


def expect(name, columns, times=None, left_out=(), same_as=None) -> Path:
    """`times` gives the time column of some columns. `left_out` is what the one warning must name."""
    columns = {column: [plain(value) for value in values] for column, values in columns.items()}
    expected[name] = {"columns": same_as or columns, "times": times or {}, "left_out": list(left_out)}
    return FILES / name


def matlab_table(name):
    """The tags with which MATLAB opens a table, which SciPy cannot write."""

    def element(kind, data):
        return struct.pack("<2I", kind, len(data)) + data + bytes(-len(data) % 8)

    names = b"".join(element(1, text.encode()) for text in [name, "MCOS", "table"])
    return element(14, element(6, struct.pack("<2I", 17, 0)) + names + element(14, b""))


def matlab():
    cube, runs = np.zeros((2, 2, 2)), np.array([(3.0, "a"), (4.5, "b")], dtype=[("wait", "O"), ("rule", "O")])
    workspace = {
        "meas": {"t": T, "y": V},
        "sim": {"t": T + 1, "out": {"y": V.astype("f4")}},
        "log": np.column_stack([T[:3], V[:3]]),
        "count": np.array([-3, 200, 7, 1], dtype="i2"),
        "on": np.array([True, False]),
        "z": np.array([1 + 2j, 3 - 4j]),
        "label": "Füllstand",
        "runs": runs,
        "cells": np.array([V[:2], "x"], dtype="O"),
        "nothing": np.zeros((0, 0)),
        "cube": cube,
        "sparse": scipy.sparse.csc_array(np.eye(2)),
    }
    columns = {
        **{"meas.t": T, "meas.y": V, "sim.t": T + 1, "sim.out.y": V, "log(:,1)": T[:3], "log(:,2)": V[:3]},
        **{"count": [-3, 200, 7, 1], "on": [1, 0], "z.real": [1, 3], "z.imag": [2, -4], "label": ["Füllstand"]},
        **{"runs.wait": [3, 4.5], "runs.rule": ["a", "b"], "cells{1}": V[:2], "cells{2}": ["x"]},
    }
    times = {"meas.y": "meas.t", "sim.out.y": "sim.t", "log(:,2)": "log(:,1)", "count": None}
    scipy.io.savemat(expect("v6.mat", columns, times, ["cube", "sparse"]), workspace)
    scipy.io.savemat(expect("v7.mat", {}, times, ["cube", "sparse"], "v6.mat"), workspace, do_compression=True)
    tagged = {"t_meas": T, "y_meas": V, "sim_time": T + 1, "sim_y": V, "t2": T[:3], "y2": V[:3]}
    times = {"y_meas": "t_meas", "sim_y": "sim_time", "y2": "t2"}
    scipy.io.savemat(expect("tagged.mat", tagged, times), tagged)
    scipy.io.savemat(expect("object.mat", RUN, left_out=["T"]), RUN)
    with open(FILES / "object.mat", "ab") as file:
        file.write(matlab_table("T"))
    events = {"t_meas": T, "y_meas": V, "t_sim": np.array([0.0, 1, 2, 2, 3, 4]), "y_sim": V}
    scipy.io.savemat(expect("events.mat", events, {"y_meas": "t_meas", "y_sim": "t_sim"}), events)
    columns = {"tout": T, "yout(:,1)": V, "yout(:,2)": -V, "name": ["tank"]}
    path = expect("v4.mat", columns, {"yout(:,2)": "tout"})
    scipy.io.savemat(path, {"tout": T, "yout": np.column_stack([V, -V]), "name": "tank"}, format="4")
    across = np.array([np.arange(20), np.arange(20) % 3])
    path = expect("to-file.mat", {"ans(1,:)": across[0], "ans(2,:)": across[1]}, {"ans(2,:)": "ans(1,:)"})
    scipy.io.savemat(path, {"ans": across}, do_compression=True)


def modelica(name, layout, precision, same_as=None):
    def matrix(title, rows):
        code = {"u1": 51, "i4": 20, "f4": 10, "f8": 0}[rows.dtype.str[1:]]
        rows = rows.T if layout == "binTrans" and title != "Aclass" else rows
        return struct.pack("<5i", code, *rows.shape, 0, len(title) + 1) + title.encode() + b"\0" + rows.tobytes("F")

    def texts(*lines):
        return np.array([list(line.encode().ljust(28)) for line in lines], dtype="u1")

    columns = {"Time": T, "a.T": V, "b.T": -V, "k": [3] * 6, "held": [7, 8], "data_3.Time": [0, 2]}
    path = expect(name, columns, {"b.T": "Time", "k": "Time", "held": "data_3.Time"}, same_as=same_as)
    path.write_bytes(
        matrix("Aclass", texts("Atrajectory", "1.1", "", layout))
        + matrix("name", texts("Time", "a.T", "b.T", "k", "held"))
        + matrix("description", texts("Time in [s]", "Wall [K|degC]", "Wall [K|degC]", "Gain", ""))
        + matrix("dataInfo", np.array([[0, 1, 0, -1], [2, 2, 0, -1], [2, -2, 0, -1], [1, 2, 0, 0], [3, 2, 0, -1]], "i4"))
        + matrix("data_1", np.array([[0, 3], [2.5, 3]], precision))
        + matrix("data_2", np.column_stack([T, V]).astype(precision))
        + matrix("data_3", np.array([[0, 7], [2, 8]], precision))
    )


def numpy():
    np.save(expect("vector.npy", {"Column 1": [1.5, np.nan, -np.inf]}), np.array([1.5, np.nan, -np.inf], ">f4"))
    for name, order in [("rows.npy", "C"), ("fortran.npy", "F")]:
        path = expect(name, {"Column 1": T, "Column 2": V}, {"Column 2": "Column 1"})
        np.save(path, np.array(np.column_stack([T, V]), order=order))
    dtype = np.dtype([("n", "u1"), ("when", "M8[ns]"), ("名", "U3"), ("xy", "f2", 2), ("in", [("s", "S2")])], align=True)
    records = np.array([(1, "2024-03-01T12:00:00.25", "äb", (1, -2.5), ("ok",)), (255, "NaT", "c", (3, 4), ("",))], dtype)
    columns = {"n": [1, 255], "when": [datetime(2024, 3, 1, 12, 0, 0, 250000), None], "名": ["äb", "c"]}
    np.save(expect("records.npy", {**columns, "xy[:,0]": [1, 3], "xy[:,1]": [-2.5, 4], "in.s": ["ok", None]}), records)
    arrays = {
        "t": T,
        "y": np.array([V, 2 * V]),
        "gain": 3,
        "month": np.array(["1969-12", "2024-02"], "M8[M]"),
        "took": np.array([15, 250], "m8[10ms]"),
        "z": np.array([1 + 2j], "c8"),
        "settings": np.array({"a": 1}),
        "cube": np.zeros((2, 2, 2)),
    }
    columns = {"t": T, "y[0,:]": V, "y[1,:]": 2 * V, "gain": [3], "month": [date(1969, 12, 1), date(2024, 2, 1)]}
    columns |= {"took": [0.15, 2.5], "z.real": [1], "z.imag": [2]}
    np.savez(expect("stored.npz", columns, {"y[1,:]": "t"}, ["settings", "cube"]), **arrays)
    np.savez_compressed(expect("deflated.npz", {}, {}, ["settings", "cube"], "stored.npz"), **arrays)


def parquet():
    noon = datetime(2024, 3, 1, 12, 0, 0, 250000)
    typed = {
        "v": pa.array([2.5, None, np.nan, -np.inf]),
        "single": pa.array([0.5, 1, 2, None], "f4"),
        "half": pa.array(np.array([0.5, 1, 2, -3], "f2")),
        "small": pa.array([-1, 2, None, 4], "i1"),
        "unsigned": pa.array([4_000_000_000, 0, 1, 2], "u4"),
        "on": pa.array([True, None, False, True]),
        "price": pa.array([Decimal("-1.23"), None, Decimal("100.10"), Decimal(0)], pa.decimal128(7, 2)),
        "rule": pa.array(["fifo", "längste", None, "fifo"]),
        "day": pa.array([date(1969, 12, 31), date(2024, 2, 29), None, date(1970, 1, 1)]),
        "local": pa.array([noon, None, noon, noon], pa.timestamp("ns")),
        "zoned": pa.array([noon.replace(tzinfo=timezone.utc)] * 4, pa.timestamp("ms", "Europe/Berlin")),
        "clock": pa.array([time(13, 30), time(0, 0, 1), None, time()], pa.time64("us")),
        "took": pa.array([timedelta(seconds=90.5), None, timedelta(days=2), timedelta()], pa.duration("ns")),
        "pump": pa.array([{"p": 1.5}, None, {"p": None}, {"p": 4}]),
        "samples": pa.array([[1, 2], [], None, [3]]),
        "last": pa.array([1, 2, 3, 4]),
    }
    table = pa.table(typed)
    flat = table.drop_columns("samples").flatten().to_pydict()
    pq.write_table(table, expect("types.parquet", flat, left_out=["samples"]))
    for name, options in {
        "types-v2": {"data_page_version": "2.0", "compression": "zstd", "use_dictionary": False},
        "types-spark": {"use_deprecated_int96_timestamps": True, "store_decimal_as_integer": True, "compression": "gzip"},
    }.items():
        pq.write_table(table, expect(f"{name}.parquet", {}, {}, ["samples"], "types.parquet"), **options)
    pl.from_arrow(table).write_parquet(expect("types-polars.parquet", {}, {}, ["samples"], "types.parquet"))

    step = np.arange(300)
    long = pa.table({"step": step * step - 500, "v": [None if i % 7 == 0 else i % 11 / 4 for i in step]})
    long = long.append_column("name", pa.array([f"run {i // 9}" for i in step]))
    pages = {"row_group_size": 200, "data_page_size": 64, "write_batch_size": 150, "write_statistics": False}
    pq.write_table(long, expect("pages.parquet", long.to_pydict()), write_page_checksum=True, **pages)
    for name, text, compression in [("delta", "DELTA_BYTE_ARRAY", "none"), ("lz4", "DELTA_LENGTH_BYTE_ARRAY", "lz4")]:
        encodings = {"step": "DELTA_BINARY_PACKED", "v": "BYTE_STREAM_SPLIT", "name": text}
        path = expect(f"pages-{name}.parquet", {}, same_as="pages.parquet")
        pq.write_table(long, path, use_dictionary=False, column_encoding=encodings, compression=compression, **pages)
    pl.from_arrow(long).write_parquet(expect("pages-polars.parquet", {}, same_as="pages.parquet"), data_page_size=256)
    frame = pd.DataFrame({"v": V}, index=pd.to_timedelta(T, "s").rename("elapsed"))
    frame.to_parquet(expect("pandas.parquet", {"v": V, "elapsed": T}, {"v": "elapsed"}))
    ranged = pd.DataFrame({"v": V}, index=pd.RangeIndex(5, 60, 10, name="time"))
    ranged.to_parquet(expect("pandas-range.parquet", {"v": V, "time": ranged.index}, {"v": "time"}))
    frame.to_parquet(FILES / "brotli.parquet", compression="brotli")


def records():
    frame, index, times = pd.DataFrame(RUN), range(6), {"v": "time"}
    frame.to_json(expect("records.json", RUN, times), orient="records")
    frame.to_json(expect("lines.jsonl", RUN, times), orient="records", lines=True)
    frame.to_json(expect("columns.json", {"index": index, **RUN}, times))
    frame.to_json(expect("index.json", {"index": index, **RUN}, times), orient="index")
    frame.to_json(expect("split.json", {"columns": ["time", "v"], "index": index, **RUN}, times), orient="split")
    frame.to_json(expect("values.json", {"Column 1": T, "Column 2": V}), orient="values")
    pd.DataFrame(frame.values).to_json(expect("numbered.json", {"0": T, "index": index, "1": V}))
    pl.DataFrame(RUN).write_ndjson(expect("polars.ndjson", RUN, times))
    diverged = {"t": [0, 1, 2, 3], "y": [1, np.nan, -np.inf, None]}
    path = expect("diverged.json", {"run.t": diverged["t"], "run.y": diverged["y"], "about": ['a "NaN']}, {"run.y": "run.t"})
    path.write_text(json.dumps({"about": 'a "NaN', "run": diverged}))
    frame.to_xml(expect("pandas.xml", RUN, times), index=False, parser="etree")


def archives():
    csv = pd.DataFrame(RUN).to_csv(index=False).encode()
    expect("run.csv.gz", RUN).write_bytes(gzip.compress(csv[:20], mtime=0) + gzip.compress(csv[20:], mtime=0))
    with zipfile.ZipFile(expect("one.zip", RUN), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.mkdir("out")
        archive.writestr("__MACOSX/out/._run.csv", b"\0\5")
        archive.writestr("out/run.csv.gz", gzip.compress(csv, mtime=0))
    array = io.BytesIO()
    np.savez(array, w=2 * V)
    with zipfile.ZipFile(FILES / "several.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in {"README.txt": "Synthetic.", "a.csv": csv, "b.npz": array.getvalue()}.items():
            archive.writestr(name, content)


FILES.mkdir(exist_ok=True)
matlab()
modelica("dymola.mat", "binTrans", "f4")
modelica("dymola-normal.mat", "binNormal", "f8", same_as="dymola.mat")
numpy()
parquet()
records()
archives()
lines = [f"{json.dumps(name)}: {json.dumps(entry, ensure_ascii=False)}" for name, entry in expected.items()]
(HERE / "expected.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
