"""A 200 ft ferry with a curved hull of 50,000 faces, 12 compartments flooded in twos, 20 tanks and 10 conditions."""

import numpy as np
import tomli_w
import trimesh

LENGTH, BEAM, DEPTH = 200, 50, 17
STATIONS, AROUND = 200, 126


def hull():
    x, angle = np.meshgrid(np.linspace(0, LENGTH, STATIONS), np.linspace(0, np.pi, AROUND), indexing="ij")
    end = np.abs(2 * x / LENGTH - 1)
    half, keel = BEAM / 2 * (1 - 0.8 * end**4), 0.3 * DEPTH * end**5
    y = half * np.sign(np.cos(angle)) * np.abs(np.cos(angle)) ** 0.5
    z = DEPTH - (DEPTH - keel) * np.abs(np.sin(angle)).round(12) ** 0.5
    at = np.arange(x.size).reshape(x.shape)
    beside = np.roll(at, -1, axis=1)
    faces = [np.stack(each, -1) for each in ((at[:-1], beside[:-1], at[1:]), (beside[:-1], beside[1:], at[1:]))]
    faces += [np.stack([np.full(AROUND - 2, ring[0]), ring[1:-1], ring[2:]], -1) for ring in (at[0, ::-1], at[-1])]
    points = np.stack([x, y, z], -1).reshape(-1, 3)
    mesh = trimesh.Trimesh(points, np.concatenate([each.reshape(-1, 3) for each in faces]))
    mesh.fix_normals()
    return mesh


def tanks():
    for pair in range(10):
        liquid, gravity = (("fuel", 0.85), ("water", 1.0))[pair % 2]
        for side, across in (("P", (-10, -3)), ("S", (3, 10))):
            box = [35 + 13 * pair, 41 + 13 * pair, *across, 2, 6]
            yield {"name": f"{pair + 1} {side}", "box": box, "specific_gravity": gravity, "consumable": liquid}


def write_ferry(folder):
    hull().export(folder / "hull.stl")
    conditions = [
        {
            "name": f"{count} passengers, {fill:.0%}",
            "passengers": {"Main": count * 2 // 3, "Upper": count // 3},
            "fills": {tank["name"]: fill for tank in tanks()},
        }
        for count in (600, 300)
        for fill in (0.98, 0.75, 0.5, 0.25, 0.1)
    ]
    data = {
        "name": "Ferry",
        "units": "us",
        "gross_tons": 1200,
        "route": "partially-protected",
        "aft_perpendicular": 0,
        "forward_perpendicular": LENGTH,
        "beam": BEAM,
        "depth": DEPTH,
        "hull": {"file": "hull.stl"},
        "service": {"type": "passenger", "waters": "lakes-bays-sounds", "passengers": 600, "speed": 14},
        "lightship": {"weight": 800, "lcg": 100, "vcg": 15},
        "profile": [[[25, DEPTH], [175, DEPTH], [175, 36], [25, 36]]],
        "openings": [{"name": f"Vent {y}", "at": [100, y, 24], "closure": "none"} for y in (-16, 16)],
        "decks": [
            {"name": name, "lcg": 100, "vcg": vcg, "side_center": 11, "area": [30, 170, -22, 22]}
            for name, vcg in (("Main", 20.3), ("Upper", 29.3))
        ],
        "tanks": list(tanks()),
        "subdivision": {"standard": 2, "bulkheads": [17 * count for count in range(1, 12)], "davit_moment": 0},
        "conditions": conditions,
    }
    (file := folder / "ferry.toml").write_text(tomli_w.dumps(data))
    return file
