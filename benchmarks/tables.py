"""A table of 100 000 rows, against `pandas.read_csv` told the right options."""

import io
from functools import partial

import numpy as np
import pandas as pd
from timing import medians

from drivetrain_nb.files.tables import read_table

rows = np.random.default_rng(0).normal(1000, 300, (100_000, 3)).round(3).tolist()
FORMS = {
    "commas": ("utf-8", ",", "."),
    "Russian Excel": ("cp1251", ";", ","),
    "UTF-16 with tabs": ("utf-16", "\t", ","),
    "spaces": ("utf-8", "   ", "."),
    "quoted cells": ("utf-8", ";", ","),
}
for name, (encoding, separator, decimal) in FORMS.items():
    lines = [separator.join(["угол[град]", "сила[Н]", "момент[Нм]"])]
    quote = '"' * (name == "quoted cells")
    lines += [separator.join(f"{quote}{value}{quote}".replace(".", decimal) for value in row) for row in rows]
    content = "\r\n".join(lines).encode(encoding)
    options = {"encoding": encoding, "sep": r"\s+" if " " in separator else separator, "decimal": decimal}
    assert np.array_equal(np.column_stack([column.values for column in read_table(content).columns]), rows)
    ours, theirs = medians(partial(read_table, content), lambda c=content, o=options: pd.read_csv(io.BytesIO(c), **o))
    print(f"{name}: {1000 * ours:.0f} ms against {1000 * theirs:.0f} ms for pandas, {ours / theirs:.1f} times as long")
