"""A written CSV file, byte for byte."""

import tracemalloc
from decimal import Decimal

import pytest

from configurator.files.writer import write_csv


@pytest.mark.parametrize(
    ("cell", "written"),
    [
        ("=1+1", b"'=1+1"),
        ("-15", b"-15"),
        ('a,"b"\nc', b'"a,""b""\nc"'),
        (3, b"3"),
        (20.0, b"20"),
        (-0.07, b"-0.07"),
        (1e-7, b"0.0000001"),
        (1e16, b"10000000000000000"),
        (Decimal("1.50"), b"1.50"),
    ],
)
def test_a_cell(tmp_path, cell, written):
    write_csv({tmp_path / "out.csv": [["x", cell]]})
    assert (tmp_path / "out.csv").read_bytes() == b"x," + written + b"\r\n"


@pytest.mark.parametrize("count", [0, 5000])
@pytest.mark.parametrize(
    ("first", "last", "mark"),
    [("a", "b", b""), ("°C", "b", b"\xef\xbb\xbf"), ("a", "°C", b"\xef\xbb\xbf")],
)
def test_only_text_beyond_ascii_gets_a_byte_order_mark(tmp_path, count, first, last, mark):
    cells = [first, *["x" * 100] * count, last]
    write_csv({tmp_path / "out.csv": ([cell] for cell in cells)})
    assert (tmp_path / "out.csv").read_bytes() == mark + "\r\n".join([*cells, ""]).encode()


def test_no_file_is_replaced_until_all_are_written(tmp_path):
    def failing():
        yield from [["x" * 100]] * 5000
        raise KeyboardInterrupt

    one, other = tmp_path / "one.csv", tmp_path / "other.csv"
    one.write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write_csv({one: [["new"]], other: failing()})
    assert (list(tmp_path.iterdir()), one.read_text()) == ([one], "old")


def test_the_table_is_never_held_whole(tmp_path):
    tracemalloc.start()
    try:
        write_csv({tmp_path / "out.csv": ([n, "x" * 1000] for n in range(10_000))})
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < (tmp_path / "out.csv").stat().st_size / 4
