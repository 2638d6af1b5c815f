"""Where output goes, and what signals leave behind."""

import os
import resource
import signal
import subprocess
import time

import pytest

from support.paths import PROGRAM

GENERATE = ("generate", "fan", "--vertices", 5)
ROUTE = ("--from", "a", "--to", "b")
only_as_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "link"])
def test_an_open_descriptor_is_appended_to(nonsep_cli, tmp_path, name):
    (tmp_path / "link").symlink_to("/dev/stdout")
    with open(tmp_path / nonsep_cli.write("before\n", "log"), "a") as log:
        nonsep_cli.run(*GENERATE, "-o", name, capture_output=False, stdout=log, check=True)
    assert (tmp_path / "log").read_text() == "before\n" + nonsep_cli.run(*GENERATE).stdout


@pytest.mark.parametrize(
    "command",
    [
        ("solve", "in.dot", *ROUTE, "--draw", "in.dot"),
        ("check", "in.dot", "--path", "a", "--draw", "./link.dot"),
        ("batch", "in.dot", "--pairs", "pairs", "-o", "pairs"),
        ("batch", "in.dot", "--pairs", "pairs", "-o", "twin"),
        ("reduce", "in.dot", "-o", "in.dot"),
    ],
)
def test_an_input_is_never_replaced(nonsep_cli, tmp_path, command):
    for name in ("in.dot", "pairs"):
        nonsep_cli.write("a b\n", name)
    (tmp_path / "link.dot").symlink_to("in.dot")
    os.link(tmp_path / "in.dot", tmp_path / "twin")
    assert "would replace the input" in nonsep_cli.error(*command)
    assert {file.read_text() for file in tmp_path.iterdir()} == {"a b\n"}


def test_links_are_kept(nonsep_cli, tmp_path):
    expected = nonsep_cli.run(*GENERATE).stdout
    (tmp_path / "dangling").symlink_to("later")
    os.link(tmp_path / nonsep_cli.write("old", "one"), tmp_path / "other")
    for name in ("dangling", "one"):
        nonsep_cli.run(*GENERATE, "-o", name, check=True)
    assert (tmp_path / "dangling").is_symlink()
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == dict.fromkeys(
        ["dangling", "later", "one", "other"], expected
    )


@only_as_root
def test_the_owner_and_the_permissions_are_kept(nonsep_cli, tmp_path):
    file = tmp_path / nonsep_cli.write("old", "out")
    os.chown(file, 4321, 4322)
    file.chmod(0o640)
    nonsep_cli.run(*GENERATE, "-o", "out", check=True)
    facts = file.stat()
    assert (facts.st_uid, facts.st_gid, facts.st_mode & 0o777) == (4321, 4322, 0o640)


@pytest.mark.parametrize(
    ("number", "status"), [(signal.SIGINT, 3), (signal.SIGTERM, 3), (signal.SIGHUP, -signal.SIGHUP)]
)
def test_a_signal_while_writing_leaves_nothing(tmp_path, number, status):
    def with_default_signals():
        signal.signal(signal.SIGHUP, signal.SIG_DFL)

    command = [PROGRAM, "generate", "fan", "--vertices", "1000000", "-o", "out"]
    with subprocess.Popen(command, cwd=tmp_path, preexec_fn=with_default_signals) as process:
        while not any(tmp_path.iterdir()) and process.poll() is None:
            time.sleep(0.001)
        process.send_signal(number)
    assert (process.returncode, list(tmp_path.iterdir())) == (status, [])


def test_ctrl_c_while_reading_is_exit_3(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    process = subprocess.Popen([PROGRAM, "solve", "pipe", *ROUTE], cwd=tmp_path, stderr=-1)
    with process, open(tmp_path / "pipe", "w"):  # returns once the program has opened it
        process.send_signal(signal.SIGINT)
        assert (process.wait(), process.stderr.read()) == (3, b"nonsep: interrupted\n")


@pytest.mark.skipif("NONSEP_PROGRAM" in os.environ, reason="sanitizers need the address space")
@pytest.mark.parametrize("stack_mib", [200, 4000])
def test_a_batch_goes_on_with_the_threads_that_can_start(nonsep_cli, stack_mib):
    def leave_room_for_few_stacks():
        resource.setrlimit(resource.RLIMIT_STACK, (stack_mib << 20, resource.RLIM_INFINITY))
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

    file = nonsep_cli.write("a b\n" * 100)
    command = ("batch", file, "--pairs", file, "--threads", 64, "--length-only")
    run = nonsep_cli.run(*command, preexec_fn=leave_room_for_few_stacks)
    assert (run.returncode, run.stdout) == (0, "1\n" * 100), run.stderr


def test_a_missing_folder_is_refused_before_the_network_is_read(nonsep_cli):
    message = nonsep_cli.error("rank", "absent.csv", "--draw", "nowhere/map.svg")
    assert ("nowhere" in message, "absent" in message) == (True, False)


def test_a_linked_file_stays_whole_if_the_new_one_does_not_fit(nonsep_cli, tmp_path):
    (tmp_path / "out").write_text("old")
    os.link(tmp_path / "out", tmp_path / "twin")

    def limit_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))

    nonsep_cli.error("generate", "fan", "--vertices", 9000, "-o", "out", preexec_fn=limit_size)
    assert (tmp_path / "twin").read_text() == "old"
