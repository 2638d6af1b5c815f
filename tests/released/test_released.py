"""Python programs and commands that were written against a released version still work."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from support.paths import PROGRAM, ROOT

HERE = Path(__file__).parent
STEPS = [json.loads(line) for file in sorted(HERE.glob("*.jsonl")) for line in file.open()]


def holds(expected, found):
    """Later releases may add keys. "..." stands for wording and for times."""
    if isinstance(expected, dict):
        return all(key in found and holds(value, found[key]) for key, value in expected.items())
    if isinstance(expected, list):
        return len(expected) == len(found) and all(map(holds, expected, found))
    return expected == "..." or (type(expected), expected) == (type(found), found)


@pytest.mark.parametrize("step", STEPS, ids=lambda step: step["command"][:60])
def test_a_command(step, tmp_path):
    (tmp_path / "data").symlink_to(ROOT / "tests/data")
    for folder in ("95a669a", "4905f2b"):
        (tmp_path / folder).symlink_to(HERE / folder)
    environment = {**os.environ, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
    run = subprocess.run(
        step["command"], shell=True, cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert run.returncode == step["status"], run.stderr
    if "json" in step:
        assert holds(step["json"], list(map(json.loads, run.stdout.splitlines()))), run.stdout
    else:
        assert run.stdout == step["text"]


@pytest.mark.parametrize("program", sorted(HERE.glob("[0-9a-f]*.py")), ids=lambda path: path.name)
def test_a_python_program(program):
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "build/python")}
    subprocess.run([sys.executable, program], env=environment, check=True)
