"""came_back_whole.py STORED REDRAWN...: fails if a redrawn run lacks anything of the stored one.

A later build may add columns, tables and figures, order rows in another way, and judge claims by
other rules.
"""

import csv
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path


def read(file: Path) -> list[dict[str, str]]:
    with file.open(encoding="utf-8-sig", newline="") as text:
        return list(csv.DictReader(text))


def canonical(cell: str) -> str:
    """One spelling for each number, as 1.0E-4 and 0.0001 are the same result."""
    try:
        return repr(float(cell))
    except ValueError:
        return cell


def table_losses(stored: Path, redrawn: Path) -> Iterator[str]:
    was, now = read(stored), read(redrawn)
    if len(was) != len(now):
        yield f"{redrawn} has {len(now)} rows, not {len(was)}"
        return
    columns = list(was[0])
    if lost := [column for column in columns if column not in now[0]]:
        yield f"{redrawn} lacks the columns {lost}"
        return
    before, after = (
        Counter(tuple(canonical(row[column]) for column in columns) for row in rows)
        for rows in (was, now)
    )
    if changed := before - after:
        yield f"{redrawn} lacks {len(changed)} rows, such as {next(iter(changed))}"


def measured_claims(run: Path) -> int:
    claims = read(run / "exports/claims.csv")
    return sum("not measured" not in claim.values() for claim in claims)


def losses(stored: Path, redrawn: Path) -> Iterator[str]:
    tables = [stored / "results.csv", *stored.glob("tables/*.csv")]
    drawn = [stored / "index.html", *stored.glob("figures/*"), *stored.glob("exports/*")]
    for file in [*tables, *drawn, *stored.glob("trials/*/*")]:
        twin = redrawn / file.relative_to(stored)
        if not twin.is_file():
            yield f"{twin} is missing"
        elif file in tables:
            yield from table_losses(file, twin)
    if measured_claims(redrawn) < measured_claims(stored):
        yield f"{redrawn} has lost the evidence for a claim"


def main(stored: str, *redrawn: str) -> None:
    if found := [loss for run in redrawn for loss in losses(Path(stored), Path(run))]:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main(*sys.argv[1:])
