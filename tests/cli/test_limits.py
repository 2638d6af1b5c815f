import json
import os
import pty
import re
import signal
import subprocess

import pytest

from support.hard_cases import pigeonhole, to_cnf
from support.paths import PROGRAM


@pytest.fixture
def endless(nonsep_cli):
    nonsep_cli.run("reduce", nonsep_cli.write(to_cnf(pigeonhole())), "-o", "endless", check=True)
    return "endless"


def test_a_time_limit_gives_a_bound_and_exit_3(nonsep_cli, endless):
    answer = nonsep_cli.json("solve", endless, "--time-limit", 0.5, status=3)
    assert (answer["status"], answer["stopped_by"], answer["path"]) == ("unknown", "time", [])
    assert answer["lower_bound"] > 0
    assert nonsep_cli.json("exists", endless, "--time-limit", 0, status=3)["exists"] is None


def test_length_only_prints_no_number_that_is_not_exact(nonsep_cli, endless):
    run = nonsep_cli.run("solve", endless, "--time-limit", 0.1, "--length-only")
    assert (run.returncode, run.stdout) == (3, "")
    assert "at least" in run.stderr


@pytest.mark.parametrize(
    ("command", "progress"),
    [(["solve"], b"lower bound"), (["batch", "--pairs", "pairs"], b"] 0 of 1")],
)
def test_a_terminal_shows_progress_and_ctrl_c_ends_honestly(nonsep_cli, endless, command, progress):
    nonsep_cli.write((nonsep_cli.folder / endless).read_text().splitlines()[-1], "pairs")
    screen, terminal = pty.openpty()
    arguments = [PROGRAM, *command, endless, "--json", "--time-limit", "60"]
    with subprocess.Popen(arguments, cwd=nonsep_cli.folder, stdout=-1, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while progress not in shown:
            shown += os.read(screen, 100)
        process.send_signal(signal.SIGINT)
        answer = json.loads(process.communicate()[0])
    os.close(screen)
    assert (process.returncode, answer["status"], answer["stopped_by"]) == (
        3,
        "unknown",
        "cancelled",
    )


def test_progress_has_harm_beside_length(nonsep_cli, endless):
    screen, terminal = pty.openpty()
    arguments = [PROGRAM, "solve", endless, "--least-harm", "--time-limit", "60"]
    with subprocess.Popen(arguments, cwd=nonsep_cli.folder, stdout=-1, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while not (line := re.search(rb"best path \d+([^(]*)\(", shown)):
            shown += os.read(screen, 100)
        process.kill()
    os.close(screen)
    assert re.fullmatch(rb", harm [1-9]\d* ", line[1])
