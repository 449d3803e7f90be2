"""The commonest job, against an earlier commit timed in the same run: `python -m tests.benchmarks.passenger_boats`."""

import json
import statistics
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

import trimesh

from stability.naval.applicability import applicability, criteria_for
from stability.naval.assessment import assess_condition
from stability.naval.lightweight import lightweight_of
from stability.naval.rules.catalog import FLOODING
from tests.benchmarks.calculations import greatest_memory, timed
from tests.benchmarks.ferry import write_ferry
from tests.paths import CASES, ROOT
from tests.server import STABILITY
from tests.shapes import pdf_pages, ship_of

BASELINE = "1c611c4"
BOAT = ROOT / "tests/faults/excursion-boat/vessel.toml"
JOB = Path(__file__).with_name("time_job.py")


def command(source, *words):
    """Python takes the package from the working folder before the one that is installed."""
    done = subprocess.run([sys.executable, "-m", "stability", *words], cwd=source, capture_output=True, text=True)
    assert done.returncode < 2, done.stderr
    return done.stdout


def compared(name, least, runs, sources, seconds):
    """The two are run by turns, so that a busy spell of the machine slows both."""
    before, now = map(statistics.median, zip(*([*map(seconds, sources)] for _ in range(runs)), strict=True))
    line = f"{name}: {now:.2f} s, and {before:.1f} s at {BASELINE}: {before / now:.1f} times (at least {least})"
    return line, before / now >= least


def against_the_baseline(folder):
    (before := folder / "before").mkdir()
    subprocess.run(["tar", "-xC", before], input=subprocess.check_output(["git", "archive", BASELINE], cwd=ROOT))
    sources, pdf = (before, ROOT), folder / "booklet.pdf"

    def whole(*words):
        return lambda source: timed(lambda: command(source, *words))[1]

    def job(source):
        return float(subprocess.check_output([sys.executable, JOB, BOAT], cwd=source))

    for source in sources:  # so that each has its bytecode
        command(source, "check", BOAT)
        command(source, "report", CASES / "tug/vessel.toml", "-o", pdf)
    rows = [json.loads(command(source, "limits", BOAT, "--json"))["rows"] for source in sources]
    assert len({tuple((round(row["draft"], 6), round(row["trim"], 6)) for row in each) for each in rows}) == 1
    yield compared("The excursion boat's check", 5, 7, sources, whole("check", BOAT))
    yield compared(f"Her limits, at {len(rows[0])} waterlines", 10, 3, sources, whole("limits", BOAT))
    yield compared("Her booklet, by the command", 3, 3, sources, whole("booklet", BOAT, "-o", pdf))
    yield compared("Her booklet, as a job", 3, 3, sources, job)
    catamaran = whole("booklet", CASES / "catamaran/vessel.toml", "-o", pdf)
    yield compared("The catamaran's booklet", 2, 3, sources, catamaran)


def one_changed_condition():
    """With the margins of KG and the graphs, as the criteria page shows them."""
    ship = ship_of(tomllib.loads(BOAT.read_text()), {"hull.csv": BOAT.with_name("hull.csv").read_bytes()})
    light, departure = lightweight_of(ship).line, ship.vessel.conditions[0]
    rules = criteria_for(ship.vessel, departure, applicability(ship, light))
    changed = [departure.model_copy(update={"fills": departure.fills | {"Sewage": at / 25}}) for at in range(2, 23)]
    for name, most, damage in (("drafts, curve and intact rules", 100, False), ("damage rules", 500, True)):
        own = tuple(rule for rule in rules if (rule in FLOODING) == damage)
        times = [timed(lambda each=each, own=own: assess_condition(ship, light, each, own))[1] for each in changed]
        median = statistics.median(times) * 1e3
        yield f"One changed condition's {name}: {median:.0f} ms (under {most})", median < most


def ferry(folder):
    words = [*STABILITY, "booklet", file := write_ferry(folder), "-o", pdf := folder / "ferry.pdf"]
    megabytes, seconds = timed(lambda: greatest_memory(words))
    pages, faces = pdf_pages(pdf.read_bytes()), len(trimesh.load_mesh(file.with_name("hull.stl")).faces)
    assert "Not every condition" not in pages[0]  # or her cases would not all be worked
    line = f"A ferry's booklet, {faces:,} faces, {len(pages)} pages: {seconds:.0f} s (under 120), {megabytes:.0f} MB"
    return f"{line} (under 1,500)", seconds < 120 and megabytes < 1500


def passenger_boats():
    with tempfile.TemporaryDirectory() as name:
        yield from against_the_baseline(Path(name))
        yield from one_changed_condition()
        yield ferry(Path(name))


if __name__ == "__main__":
    for line, met in passenger_boats():
        print(f"{line}  [{'met' if met else 'MISSED'}]", flush=True)
