"""Bursts of requests with long lulls between, and the connections to PostgreSQL that a web process is left with."""

import sys
import tempfile
import time
from pathlib import Path

from tests.clients import burst
from tests.office import office_in

BURSTS, REQUESTS, LULL, BOUND = 4, 100, 33, 8

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, office_in(Path(folder), ["web"]) as office:
        for number in range(BURSTS):
            time.sleep(LULL if number else 0)
            most = burst(office, office.visitor(), REQUESTS)
            print(f"Burst {number + 1}: a web process holds at most {most} connections.", flush=True)
            if most > BOUND:
                sys.exit(f"That is over the bound of {BOUND}.")
