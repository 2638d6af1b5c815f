"""``python -m nonsep`` runs the program that came with this package."""

import os
import sys
from importlib import metadata
from pathlib import Path


def _programs() -> list[Path]:
    """That of a build tree, or else the installed one."""
    beside = Path(__file__).parents[2]
    if (beside / "CMakeCache.txt").exists():
        return [beside / "bin/nonsep"]
    try:
        files = metadata.files("nonsep") or []
    except metadata.PackageNotFoundError:
        return []
    return [Path(file.locate()) for file in files if file.name == "nonsep"]


if __name__ == "__main__":
    for program in _programs():
        if program.is_file():
            os.execv(program, ["nonsep", *sys.argv[1:]])
    sys.exit(
        "nonsep: error: this package was built without the program; install libcli11-dev "
        "(its name on Debian), and install nonsep again"
    )
