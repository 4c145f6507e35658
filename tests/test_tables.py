import io
import json
import zipfile
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from drivetrain_nb import InputError, load
from drivetrain_nb.files.tables import read_table
from drivetrain_nb.topics import gearbox_bearing

FILES = Path(__file__).parent / "files"


def read(text, **options):
    reading = read_table(text if isinstance(text, bytes) else text.encode(), **options)
    return [(column.name, column.unit, column.listed()) for column in reading.columns]


@pytest.mark.parametrize(
    ("name", "options", "rows", "units", "peaks"),
    [
        ("curve_kgf_cp1251.csv", [], 8, ["rpm", "kgf*m", "PS", "kgf/cm^2"], [3600, 32.17, 115, 9.51]),
        ("curve_across_cp1251.csv", [], 9, ["rpm", "PS", "N*m"], [4200, 90.9, 184.9]),
        ("pressure_utf16.txt", [], 38, ["deg", "kgf/cm^2"], [360, 49.38]),
        ("pin_load_cp1251.csv", [], 26, ["deg", "kN", "kN"], [720, 11.98, 22.86]),
        ("matrix_utf8_bom.csv", [], 4, [None] * 6, ["Ур. 4", 32000, 20500, 13000, 4500, 80]),
        ("coursework_two_sheets.xlsx", [], 11, [None, "rpm", "N*m", "kW"], [11, 6000, 130, 60]),
        ("coursework_two_sheets.xlsx", ["--sheet", "Крутильная схема"], 5, [None, "kg*m^2", "N*m/rad"], [0.6, 6500]),
    ],
)
def test_tables_as_excel_saves_them(command, name, options, rows, units, peaks):
    columns = json.loads(command("table", FILES / name, "--json", *options)[1])["columns"]
    assert [column["unit"] for column in columns] == units
    assert {len(column["values"]) for column in columns} == {rows}
    assert [max(v for v in column["values"] if v is not None) for column in columns[-len(peaks) :]] == peaks


@pytest.mark.parametrize(
    "text",
    [
        "n [rpm],M [Nm]\n1000,80.5\n2000,-95\n",
        "c Full load,,\nc n,M,\nc [rpm],[Nm],\n1000,80.5,\n2000,-95,",
        "Variant;7\n\nn, rpm;M (N·m)\n1 000;80,5\n\n2\u00a0000;−95\n;\nTotal;-14,5\n",
        "n rpm\t,\tM Nm\n1000\t,\t80.5\n2000\t,\t-95\n",
        "|n [rpm]|M [N*m]|\n|---|---|\n|1000|80.5|\n|2000|-95|\n",
        "Legend\n n  Speed, [об/мин]\n M  Torque, [Н м]\nNames\nn    M\nArrays\n 0.1E+04  80.5\n 0.2E+04  -95\n \n",
        "# n [rpm] M [N m]\n1000 80,5\n# 1500 90\n2000 -95\n",
        'sep=;\n"n, rpm";"M,\nNm"\n"1.000,0";80,5\n"2.000,0";-95\n',
        'n_rpm,M_Nm\n"1,000",80.5\n"2,000",-95\n',
        "n [rpm],M [Nm]\n-,-\n1000,80.5\n2000,-95",
        "n, rpm;1000;2000\nM, Nm;80,5;-95\n",
        "n [rpm],M [Nm]\r1000,80.5\rn [rpm],M [Nm]\r2000,-95\r",
    ],
)
def test_one_table_in_many_dresses(text):
    assert read(text) == [("n", "rpm", [1000, 2000]), ("M", "N*m", [80.5, -95])]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_western_encodings(encoding):
    assert read("Höhe [µm];Fläche [cm²]\n1;2\n".encode(encoding)) == [("Höhe", "um", [1]), ("Fläche", "cm^2", [2])]


def test_no_header_means_no_names_and_no_units():
    assert read("0; 0.25\n28.5; 0.5") == [("", None, [0, 28.5]), ("", None, [0.25, 0.5])]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("n,M\n1,2\n3,4x\n5,6\n7,8", 'line 3: "4x"'),
        ("n,M\n1,2\n3,4,5\n5,6", "line 3: has 3 cells"),
        ("n M P\n1 2 3\n4 5\n6 7 8", "line 3: has 2 cells"),
        ("n,M\n1,2\n3,4\n\nangle,p\n5,6\n7,8", "line 5.*one table"),
        ("n;M\n1,200;80\n2,400;90", "line 2.*decimal"),
        ("n;M\n1.200;80,5\n2.400;90", "line 2.*decimal"),
        ("n;M\n1.200;80\n2.400;90", "line 2.*decimal"),
        ("n,M\n#DIV/0!,2\n3,4\n5,6", 'line 2: "#DIV/0!"'),
        ("n;M\n1;2\n#Н/Д;4\n5;6", 'line 3: "#Н/Д"'),
        ("n,M\n1,1e999\n", "line 2"),
        ("only,words\n", "no rows of numbers"),
        (b"\xd0\xcf\x11\xe0\x00\x01\x02\x03\x04\x05\x06\x07", "not a text file"),
        (b"PK\x03\x04broken", "not a workbook"),
    ],
)
def test_what_cannot_be_read_is_named(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


def test_the_user_can_state_the_decimal_mark():
    assert [read("n;M\n1,200;80", decimal=mark)[0][2] for mark in ",."] == [[1.2], [1200]]


@pytest.mark.parametrize(("separator", "decimal"), [(",", "."), (";", ","), ("\t", ","), ("  ", ".")])
def test_a_long_table_reads_as_a_short_one_and_a_fault_in_its_middle_is_found(separator, decimal):
    values = np.random.default_rng(1).normal(0, 50, (1000, 2)).round(2).tolist()
    lines = [f"x{separator}y", *(separator.join(str(v).replace(".", decimal) for v in row) for row in values)]
    assert [column[2] for column in read("\n".join(lines))] == np.transpose(values).tolist()
    for fault in ("inf", "1O", f"1{separator}2"):
        with pytest.raises(InputError, match="line 501"):
            read("\n".join([*lines[:500], f"1{separator}{fault}", *lines[500:]]))


def test_a_workbooks_percent_cells_and_unsaved_formulas():
    book = Workbook()
    for row in (["share, %", "load"], [0.25, 1], [0.75, 2]):
        book.active.append(row)
    book.active["A2"].number_format = book.active["A3"].number_format = "0%"
    book.save(file := io.BytesIO())
    assert read(file.getvalue())[0] == ("share", "%", [25, 75])
    book.active["B3"] = "=B2*2"
    book.save(file := io.BytesIO())
    with pytest.raises(InputError, match="line 3"):
        read(file.getvalue())


@pytest.mark.parametrize(("shown_as", "unit"), [('0.0"%"', "%"), (r"0\%", "%"), ('0" %"', "%"), ("0_%", None)])
def test_a_percent_sign_that_a_workbook_only_displays_scales_nothing(shown_as, unit):
    book = Workbook()
    for row in (["share", "load"], [25, 1], [75, 2]):
        book.active.append(row)
    book.active["A2"].number_format = book.active["A3"].number_format = shown_as
    book.save(file := io.BytesIO())
    assert read(file.getvalue())[0] == ("share", unit, [25, 75])


@pytest.mark.parametrize("odd", ['"a;b";"3"', '"say ""hi""";3', ' "a";3', 'a"b;3', '"two\nlines";"3"'])
def test_quoted_cells_read_the_same_in_a_long_table_as_in_a_short_one(odd):
    lines = [f'"part {number}";"{number}.5"' for number in range(300)]
    short, long = (read("\n".join(["name;x", *lines[:half], odd, *lines[:half]])) for half in (5, 300))
    assert [column[2][295:306:5] for column in long] == [
        ["part 295", short[0][2][5], "part 4"],
        [295.5, short[1][2][5], 4.5],
    ]


@pytest.mark.parametrize("half", [4, 300])
@pytest.mark.parametrize(("start", "odd"), [("part;", "part;"), ("part;", "part;1O"), ("", "1O")])
def test_a_fault_in_the_only_column_of_numbers_does_not_cut_off_the_rows_before_it(half, start, odd):
    lines = [f"{start}{number}.5" for number in range(half)]
    with pytest.raises(InputError, match=f"line {half + 2}"):
        read("\n".join([f"{start and 'name;'}x", *lines, odd, *lines, *lines]))


def test_a_title_with_a_number_may_stand_over_one_column_of_numbers():
    assert read("Variant;17\nname;mass [kg]\nshaft;2\ngear;3\nhub;4")[1] == ("mass", "kg", [2, 3, 4])


def test_a_workbook_that_unpacks_to_too_much_is_refused_unread():
    with (
        zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/sharedStrings.xml", "w") as member,
    ):
        for _megabyte in range(51):
            member.write(bytes(1_000_000))
    with pytest.raises(InputError, match="too large"):
        read(file.getvalue())


@settings(max_examples=400)
@given(
    st.lists(
        st.sampled_from([*'\n\n\n,;\t |"#.-%[]', "1", "25", "0,5", "1,200", "x", "c ", "rpm", "Total", "sep=", "\x00"]),
        max_size=30,
    )
)
def test_any_text_is_a_table_or_a_refusal(pieces):
    try:
        assert len({len(values) for _name, _unit, values in read("".join(pieces))}) == 1
    except InputError as refusal:
        assert refusal.problem


@pytest.mark.parametrize(
    ("table", "question", "answer"),
    [
        ("ratio,share,radial_load\n2,1,500", "unit of radial_load", 'units = {radial_load = "kgf"}'),
        ("ratio,share,F [kgf]\n2,1,500", "radial_load in column 3", "columns = {radial_load = 3}"),
        ("2,1,500\n", "ratio", 'columns = {ratio = 1, share = 2, radial_load = 3}, units = {radial_load = "кгс"}'),
    ],
)
def test_doubt_is_a_question_that_the_case_file_can_answer(table, question, answer, tmp_path):
    (tmp_path / "duty.csv").write_text(table, encoding="utf-8")
    (tmp_path / "case.toml").write_text('gears = "duty.csv"', encoding="utf-8")
    with pytest.raises(InputError, match=question):
        load(gearbox_bearing, tmp_path / "case.toml")
    (tmp_path / "case.toml").write_text(f'gears = {{file = "duty.csv", {answer}}}', encoding="utf-8")
    assert load(gearbox_bearing, tmp_path / "case.toml").gears[0].radial_load == pytest.approx(4903.325)
