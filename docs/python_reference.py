"""Writes the Python API reference into the folder that is given."""

import sys
from pathlib import Path

import pdoc

import nonsep

# The public classes claim the public module, but pdoc needs the one with their source.
for name, module in sys.modules.copy().items():
    if name.startswith("nonsep._") and module.__file__ and module.__file__.endswith(".py"):
        source = Path(module.__file__).read_text(encoding="utf-8")
        for public in nonsep.__all__:
            if f"\nclass {public}(" in source or f"\nclass {public}:" in source:
                getattr(nonsep, public).__module__ = name

pdoc.render.configure(docformat="google", show_source=False)
pdoc.pdoc("nonsep", output_directory=Path(sys.argv[1]))
