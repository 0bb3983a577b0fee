"""python -m studies [NAME...]: run studies, and write each one's page."""

import pkgutil
import sys
from importlib import import_module
from pathlib import Path

HERE = Path(__file__).parent

for name in sys.argv[1:] or [found.name for found in pkgutil.iter_modules([str(HERE)])]:
    if not name.startswith("_") and hasattr(study := import_module(f"studies.{name}"), "write"):
        path = HERE.parent / "docs" / "studies" / f"{name.replace('_', '-')}.md"
        path.parent.mkdir(exist_ok=True)
        path.write_text(study.write(), encoding="utf-8")
        print(f"wrote {path}")
