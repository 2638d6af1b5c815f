"""Inputs that are large enough for a second thread. The thread sanitizer runs these too."""

import gzip
import os
import subprocess
from pathlib import Path

import pytest

from support.paths import PROGRAM

SIZE = 120_000
PAIRS = [(v, v + step) for v in range(1, SIZE - 1) for step in (1, 2)]
FILES = {
    "graph.txt": lambda: "".join(f"v{u} v{v} {u % 7 + 1}\n" for u, v in PAIRS).encode(),
    "graph.csv.gz": lambda: gzip.compress(
        ("from,to,length\n" + "".join(f"v{u},v{v},{u % 7 + 1}\n" for u, v in PAIRS)).encode(), 1
    ),
    "graph.graphml": lambda: (
        '<graphml><graph edgedefault="undirected">'
        + "".join(f'<node id="v{v}"/>' for v in range(1, SIZE + 1))
        + "".join(f'<edge source="v{u}" target="v{v}"/>' for u, v in PAIRS)
        + "</graph></graphml>"
    ).encode(),
}


def most_threads(*arguments):
    """Its output, and the most threads that were seen at once."""
    process = subprocess.Popen([PROGRAM, *map(str, arguments)], stdout=subprocess.PIPE)
    most = 0
    while process.poll() is None:
        most = max(most, len(list(Path(f"/proc/{process.pid}/task").iterdir())))
    assert process.returncode == 0
    return process.communicate()[0], most


@pytest.mark.parametrize("name", FILES)
def test_one_thread_means_one_thread(tmp_path, name):
    (tmp_path / name).write_bytes(FILES[name]())
    question = ("solve", tmp_path / name, "--from", "v5", "--to", f"v{SIZE // 2}", "--length-only")
    alone, threads = most_threads(*question, "--threads", 1)
    assert threads == 1
    together, threads = most_threads(*question)
    assert together == alone
    assert threads > 1 or os.cpu_count() == 1


def test_an_extract_is_the_same_on_one_thread(nonsep_cli, native_file):
    question = ("info", native_file("Helsinki.osm.pbf"))
    assert nonsep_cli.json(*question, "--threads", 1) == nonsep_cli.json(*question)
