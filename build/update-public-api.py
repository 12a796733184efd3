#!/usr/bin/env python3
"""Brings a project's PublicAPI.Unshipped.txt up to date with its source.

usage: build/update-public-api.py src/PointMap [more project folders]
"""
import re
import subprocess
import sys
from pathlib import Path

BUILD_OPTIONS = ["--framework", "net10.0", "--no-dependencies", "--no-incremental", "-p:TreatWarningsAsErrors=false"]


def update(folder: Path) -> None:
    log = subprocess.run(["dotnet", "build", str(folder), *BUILD_OPTIONS], capture_output=True, text=True).stdout
    added = set(re.findall(r"RS0016: Symbol '(.*)' is not part", log))
    removed = set(re.findall(r"RS0017: Symbol '(.*)' is part", log))
    file = folder / "PublicAPI.Unshipped.txt"
    entries = (set(file.read_text().splitlines()) | added) - removed - {"#nullable enable", ""}
    file.write_text("\n".join(["#nullable enable", *sorted(entries)]) + "\n")
    print(f"{file}: {len(added)} added, {len(removed)} removed")


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        update(Path(argument))
