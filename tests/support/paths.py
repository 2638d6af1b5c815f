import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("NONSEP_PROGRAM", ROOT / "build/bin/nonsep")).resolve()
DATA = Path(os.environ.get("NONSEP_DATA", "")).resolve()
if not (DATA / "networks").is_dir():
    DATA = None
