"""The tables of a plainly written MATPOWER case, without nonsep's parser."""

import re

import numpy as np


def case_tables(text):
    text = re.sub(r"%.*", "", text)
    case = {"version": "2", "baseMVA": 100.0}
    for name, body in re.findall(r"mpc\.(bus|gen|branch) = \[(.*?)\]", text, re.DOTALL):
        case[name] = np.array([row.split() for row in body.split(";") if row.strip()], dtype=float)
    return case
