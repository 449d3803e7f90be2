"""An office at work, all on loopback: `python -m tests.benchmarks.load`."""

import os
import random
import sys
import tempfile
import time
import tomllib
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from threading import Event

import django
import numpy as np

from tests.office import office_in
from tests.paths import CASES
from tests.server import Tablet, descendants

VESSELS, TABLETS, PEOPLE, SECONDS = 2000, 20, 10, 120
SYNC, SYNCS_AN_ENTRY, PAGE = 4, 5, 5  # seconds between syncs, as in the app; and between a person's pages
TABS = ["", "test/", "lightweight/", "conditions/", "criteria/", "booklet/", "reviews/", "timeline/", "weights/"]
TABS += ["loading/?start=Light"]


def fill(office):
    """Gives the addresses of the vessels under test, of those for the jobs, and of all the stored ones."""
    os.environ |= office.settings | {"STABILITY_HOME": str(office.home)}
    os.environ["DJANGO_SETTINGS_MODULE"] = "stability.web.settings"
    django.setup()
    from django.db import connection, transaction

    from stability.web.inclining.services import import_test
    from stability.web.letters.models import Letter
    from stability.web.vessels.models import Vessel
    from stability.web.vessels.services import create_vessel
    from stability.web.vessels.ships import reader_of
    from tests.fleet import add_sisters

    model = Vessel.objects.get(name="Workboat").current()
    hull = {"hull.stl": reader_of(model.files)("hull.stl")}
    with transaction.atomic():
        stored = add_sisters(Letter.objects.get(), VESSELS)
        # No two have the same particulars, so nothing that is worked out for one serves another.
        boats = [model.data | {"name": f"Boat {each}", "beam": 25.1 + each / 1e4} for each in range(3 * TABLETS)]
        boats = [create_vessel(model.author, model.vessel.organization, data, hull, import_test) for data in boats]
        tug = tomllib.loads((CASES / "tug/vessel.toml").read_text())
        hull = {"hull.stl": (CASES / "tug/hull.stl").read_bytes()}
        create_vessel(model.author, model.vessel.organization, tug, hull, import_test)
    connection.cursor().execute("ANALYZE")
    connection.close()
    return ([f"/vessels/{each.pk}/" for each in group] for group in (boats[:TABLETS], boats[TABLETS:], stored))


class Day:
    def __init__(self, office):
        self.office, self.times, self.over = office, defaultdict(list), Event()
        self.tested, self.calculated, self.stored = fill(office)
        self.reviews = [f"/reviews/{key}/" for (key,) in office.query("SELECT id FROM reviews_submission")]

    @contextmanager
    def timing(self, what):
        start = time.perf_counter()
        yield
        self.times[what].append(time.perf_counter() - start)

    def record(self, tablet, chance):
        self.over.wait(chance.uniform(0, SYNC))
        for turn in count(chance.randrange(SYNCS_AN_ENTRY)):
            if turn % SYNCS_AN_ENTRY == 0:
                tablet.record(fields={"value": round(chance.gauss(1.02, 0.001), 4)})
            with self.timing("sync with an entry" if tablet.queue else "sync with none"):
                tablet.sync()
            if self.over.wait(SYNC):
                return

    def browse(self, visitor, is_reviewer, chance):
        while not self.over.wait(chance.uniform(0, 2 * PAGE)):
            if chance.random() < 0.25:
                name, path = "page: " + ("inbox" if is_reviewer else "fleet"), f"/?page={chance.randint(1, 4)}"
            elif is_reviewer:
                name, path = "page: review", chance.choice(self.reviews)
            else:
                tab = chance.choice(TABS)
                name, path = f"page: vessel/{tab}", chance.choice(chance.choice([self.stored, self.tested])) + tab
            with self.timing(name):
                visitor.get(path)

    def keep_workers_busy(self, engineer):
        jobs = (f"{vessel}jobs/start/{kind}/" for vessel in self.calculated for kind in ("criteria", "booklet"))
        while not self.over.wait(2):
            if self.office.one("SELECT count(*) FROM calculations_job WHERE state IN ('waiting', 'running')") < 3:
                engineer.post(next(jobs))

    def live(self):
        tablets = [Tablet(self.office.visitor("recorder"), vessel) for vessel in self.tested]
        roles = ["engineer" if each % 5 < 3 else "reviewer" for each in range(PEOPLE)]
        people = [self.office.visitor(role) for role in roles]
        with ThreadPoolExecutor(TABLETS + PEOPLE + 1) as pool:
            work = [pool.submit(self.keep_workers_busy, people[0])]
            work += [pool.submit(self.record, each, random.Random(seed)) for seed, each in enumerate(tablets)]
            for seed, (person, role) in enumerate(zip(people, roles, strict=True), TABLETS):
                work.append(pool.submit(self.browse, person, role == "reviewer", random.Random(seed)))
            time.sleep(SECONDS)
            self.over.set()
        for each in work:
            each.result()
        return [key for tablet in tablets for key in tablet.acknowledged]


def megabytes(process):
    pids = [process.pid, *dict(descendants(process.pid))]
    return sum(int(Path(f"/proc/{pid}/status").read_text().split("VmHWM:")[1].split()[0]) for pid in pids) / 1000


def tug_booklet(office):
    """From the click to the stored PDF. It is the workers' first job, so nothing is worked out or loaded yet."""
    engineer, start = office.visitor("engineer"), time.perf_counter()
    state, *_ = office.ended(office.start_job(engineer, "Harbor tug", "booklet"))
    seconds, most = time.perf_counter() - start, max(map(megabytes, office.running["worker"]))
    line = f"The tug's booklet as a job, {state}: {seconds:.1f} s (under 15) and {most:.0f} MB a worker (under 600)"
    return line, state == "done" and seconds < 15 and most < 600


def under_load():
    with tempfile.TemporaryDirectory() as folder, office_in(Path(folder), fsync=True) as office:
        day = Day(office)
        size = office.one("SELECT pg_database_size(current_database())") / VESSELS / 1000
        yield tug_booklet(office)
        since = office.one("SELECT now()")
        sent = day.live()
        kept = office.one("SELECT count(*) FROM inclining_entry WHERE id = ANY(%s::uuid[])", sent)
        lately = "calculations_job WHERE requested > %s"
        jobs = office.query(f"SELECT kind, state, count(*) FROM {lately} GROUP BY 1, 2", since)
        memory = {name: round(max(map(megabytes, each))) for name, each in office.running.items()}
    for name, seconds in sorted(day.times.items()):
        median, most = np.percentile(seconds, [50, 100]) * 1e3
        print(f"  {name:34} {len(seconds):4} times: median {median:4.0f} ms, most {most:4.0f}")
    print(f"  Jobs: {sorted(jobs)}\n  Most memory, MB: {memory}\n  Database: {size:.0f} kB a vessel")
    for kind in ("page", "sync"):
        seconds = [each for name, times in day.times.items() if name.startswith(kind) for each in times]
        median, most = np.percentile(seconds, [50, 95]) * 1e3
        yield f"{len(seconds)} {kind}s: median {median:.0f} ms, 95% within {most:.0f} ms (300)", most <= 300
    yield f"{kept} of {len(sent)} entries are stored", kept == len(sent) == len(day.times["sync with an entry"])


if __name__ == "__main__":
    results = list(under_load())
    print(*(f"{line}  [{'met' if met else 'MISSED'}]" for line, met in results), sep="\n")
    sys.exit(not all(met for _, met in results))
