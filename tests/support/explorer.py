import contextlib
import signal
import subprocess

from .paths import PROGRAM


@contextlib.contextmanager
def exploring(*arguments, program=PROGRAM, **options):
    """Gives the address. In the end the server is still running, and Ctrl-C ends it cleanly."""
    command = [program, "explore", *map(str, arguments), "--no-open"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as server:
        try:
            yield server.stdout.readline().strip()
            assert server.poll() is None
            server.send_signal(signal.SIGINT)
            assert server.wait(60) == 0
        finally:
            server.kill()
