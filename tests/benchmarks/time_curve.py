"""Time one engine on the 19-angle free-trim curve of DTMB 5415, with a new displacement each time."""

import json
import re
import statistics
import sys
import time
from pathlib import Path

HEELS = [float(heel) for heel in range(0, 91, 5)]
CENTER = (70.28, 0.0, 7.555)


def plumbline(file):
    import stability

    vessel = stability.load(file)
    return lambda tonnes: vessel.righting_arms(tonnes, CENTER, HEELS)


def peer(file):
    from navaltoolbox import Hull, StabilityCalculator, Vessel

    calculator = StabilityCalculator(Vessel(Hull(file)), 1025.0)
    return lambda tonnes: calculator.gz_curve(tonnes * 1000, CENTER, HEELS).values()


def main(engine, file, repeats):
    curve, seconds = {"plumbline": plumbline, "peer": peer}[engine](file), []
    # From 10% over the design displacement down to it, so that the last curve is the same one in every run.
    for left in reversed(range(int(repeats))):
        start = time.perf_counter()
        arms = curve(8635 * (1 + 0.1 * left / int(repeats)))
        seconds.append(time.perf_counter() - start)
    peak = int(re.search(r"VmHWM:\s+(\d+)", Path("/proc/self/status").read_text())[1]) * 1024
    print(json.dumps({"median": statistics.median(seconds), "gz": list(arms), "bytes": peak}))


if __name__ == "__main__":
    main(*sys.argv[1:])
