"""A barge from her particulars and rakes."""

import numpy as np

from stability.formats.meshes.lofting import loft_halves
from stability.naval.arrays import Floats
from stability.naval.description.vessel import Barge, Vessel


def barge_faces(vessel: Vessel, barge: Barge) -> Floats:
    """In meters."""
    aft, forward, sign = vessel.aft_perpendicular or 0.0, vessel.forward_perpendicular or 0.0, vessel.forward
    half, depth = (vessel.beam or 0.0) / 2, vessel.depth or 0.0
    bottom = {
        aft: barge.stern_rake_height,
        aft + sign * barge.stern_rake_length: 0.0,
        forward: barge.bow_rake_height,
        forward - sign * barge.bow_rake_length: 0.0,
    }
    sections = [(x, np.array([(half, z), (half, depth)])) for x, z in sorted(bottom.items())]
    return loft_halves(sections, paired=True) * vessel.system.meters
