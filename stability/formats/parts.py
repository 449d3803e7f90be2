"""The files that a description names, read into shapes and tables."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path, PurePath

import numpy as np

from stability.formats import limits
from stability.formats.cad.model import UNMESHED, unit_note
from stability.formats.ghs import parsing
from stability.formats.ghs.solids import part_faces
from stability.formats.meshes.barge import barge_faces
from stability.formats.meshes.bulwarks import without_bulwarks
from stability.formats.meshes.placing import Placing, guesses, looks_backward, looks_capsized, misfit
from stability.formats.meshes.reading import CAD, MESHES, SURFACES, read_model
from stability.formats.meshes.repair import Repair, is_half, mirrored
from stability.formats.meshes.topology import BrokenMesh
from stability.formats.meshes.wells import with_wells
from stability.formats.offsets import read_offsets
from stability.formats.quantities import LENGTHS, Reader
from stability.formats.tables.columns import check_mapping
from stability.formats.tables.headers import Context
from stability.formats.tables.hull import read_hull_tables
from stability.formats.tables.pdf_pages import is_pdf
from stability.formats.tables.sheets import Sheet, chosen, every_sheet
from stability.formats.tables.soundings import read_soundings
from stability.formats.tables.vocabulary import EVERY_KEY
from stability.formats.text import decode
from stability.naval.arrays import Floats
from stability.naval.description.frames import FrameScale
from stability.naval.description.vessel import Hull, Tank, Vessel
from stability.naval.errors import InputError, Problem, suggestion
from stability.naval.floating.tabulated import HullTables
from stability.naval.geometry.clipping import enclosed_volume
from stability.naval.geometry.solid import Solid
from stability.naval.geometry.tanks import SolidTank, TankShape
from stability.naval.units import FOOT

Read = Callable[[str], bytes]
GHS = ("gf", "gf1", "gft")
OFFSETS = ("csv", "tsv", "txt", "prn", "xlsx", "xls", "ods", "pdf")
PLACING_KEYS = ("units", "up", "along", "shift")
NOTHING_FITS = "No unit or set of axes explains that: check the scale of the file, and the particulars"


def read_limited(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise InputError(Problem("there is no such file", file=str(path)))
        limits.at_most(limits.FILE_BYTES, path.stat().st_size, "bytes", str(path))
        return path.read_bytes()
    except OSError as error:
        raise InputError(Problem(f"the file cannot be read: {error.strerror}", file=str(path))) from error


def kind_of(name: str) -> str:
    return PurePath(name).suffix.lower().removeprefix(".")


def table_context(vessel: Vessel, warnings: list[str]) -> Context:
    aft, forward = vessel.aft_perpendicular, vessel.forward_perpendicular
    ends = None if aft is None or forward is None else (aft, forward)
    test = vessel.test
    own = (
        [f"reading {each.name}" for each in test.pendulums] + [f"shift {each.name}" for each in test.weights]
        if test
        else []
    )
    check_mapping(vessel.columns, [*EVERY_KEY, *own])
    frames = FrameScale(vessel.frames, vessel.forward) if vessel.frames else None
    reader = Reader(vessel.system, vessel.forward if ends else None, frames=frames)
    return Context(reader, ends, vessel.columns, warnings)


class FileParts:
    def __init__(self, vessel: Vessel, read: Read, warnings: list[str] | None = None) -> None:
        self._vessel, self.read, self._hull = vessel, read, vessel.hull or Hull()
        self.warnings = [] if warnings is None else warnings
        self._sheets = cache(lambda name, pages: every_sheet(read(name), name, self.warnings, pages))
        self._is_pdf = cache(lambda name: is_pdf(read(name)))
        self.ghs = cache(self._parse_ghs)
        self._has_rails = False

    def sheets(self, name: str, sheet: str | None = None) -> list[Sheet]:
        return chosen(self._sheets(name, sheet if sheet and self._is_pdf(name) else None), sheet, self.warnings)

    def _hull_tables(self) -> HullTables:
        """A table whose sheet is chosen goes by the name of both, since one workbook may hold several."""
        picked = {
            key: (file, sheet) for key, sheet in (self._hull.sheets or {}).items() if (file := getattr(self._hull, key))
        }
        names: dict[str, str] = {key: f'{file}, sheet "{sheet}"' for key, (file, sheet) in picked.items()}
        sources = dict(zip(names.values(), picked.values(), strict=True))
        vessel = self._vessel.model_copy(update={"hull": self._hull.model_copy(update=names)})
        return read_hull_tables(vessel, lambda name: self.sheets(*sources.get(name, (name, None))), self._context())

    def _context(self) -> Context:
        """These files are read again at each use, so a frame in one would move when the frames were changed."""
        context = table_context(self._vessel, self.warnings)
        return replace(context, reader=context.reader.without_frames("this table is kept as a file"))

    def _parse_ghs(self, name: str) -> parsing.Geometry:
        data = self.read(name)
        limits.at_most(limits.TEXT_BYTES, len(data), "bytes for a GHS file", name)
        return parsing.parse(decode(data, name, []), name, self.warnings)

    def hull(self) -> Solid | HullTables:
        vessel, hull = self._vessel, self._hull
        if hull.barge:
            return Solid(barge_faces(vessel, hull.barge))
        if not hull.file:
            return self._hull_tables()
        name, (faces, repair) = hull.file, self._placed_hull(*self._raw_hull(hull.file))
        if cause := misfit(vessel, faces.min(axis=(0, 1)), faces.max(axis=(0, 1))):
            raise InputError(Problem(f"{cause}. {self._hint() or NOTHING_FITS}", file=name))
        faces = self._solid(faces, repair)
        if looks_capsized(faces):
            cause = "the hull seems to lie on its deck, since it is flat underneath and shaped on top"
            self.warnings.append(f"{name}: {cause}. {self._hint() or 'Check which axis points up'}.")
        if vessel.forward_perpendicular is not None and looks_backward(faces, vessel.forward):
            self.warnings.append(
                f"{name}: the vessel is fuller forward than aft. Check that the bow is at the forward perpendicular."
            )
        if -faces[..., 2].min() > 0.3 * np.ptp(faces[..., 2]):
            self.warnings.append(
                f"{name}: much of the hull is under the baseline. Check that z is not from a waterline."
            )
        # What gives no buoyancy still catches the wind.
        bare = self._raw_hull(name, rails=False) if self._has_rails and hull.above_deck != "watertight" else None
        tight = without_bulwarks(self._placed_hull(*bare)[0] if bare else faces, vessel, name, self.warnings)
        tight = with_wells(tight, vessel, name, self.warnings)
        return Solid(tight, None if tight is faces else faces)

    def _hint(self) -> str:
        """Empty unless other keys than those that are set would fit."""
        keys = self.suggestion().model_dump(mode="json", exclude_none=True)
        if keys == self._hull.model_dump(mode="json", exclude_none=True, include=set(PLACING_KEYS)) or not keys:
            return ""
        fit = ", ".join(f"{key} = {value!r}".replace("'", '"') for key, value in keys.items())
        return f"Check its unit and axes: {fit} may fit"

    def _placed_hull(self, raw: Floats, placing: Placing) -> tuple[Floats, Repair]:
        vessel, hull, name = self._vessel, self._hull, self._hull.file or ""
        repair = Repair(name, vessel.system, is_hull=True, has_wells=hull.wells is not None)
        if not len(raw):
            raise InputError(Problem("it encloses no volume", file=name))
        faces = placing.faces(raw)
        if hull.up and hull.shift is None and faces[..., 2].max() <= 0:
            faces[..., 2] -= faces[..., 2].min()
            repair.notes.append("its lowest point was put on the baseline")
        if kind_of(name) in MESHES and is_half(faces, vessel.beam and vessel.beam * vessel.system.meters):
            faces = mirrored(faces)
            repair.notes.append("it is half a hull, so it was mirrored")
        return faces, repair

    def fits(self) -> bool:
        """Whether the hull's file, as it is placed, agrees with her particulars and has its bow forward."""
        faces, vessel = self._placed_hull(*self._raw_hull(self._hull.file or ""))[0], self._vessel
        return not (
            misfit(vessel, faces.min(axis=(0, 1)), faces.max(axis=(0, 1))) or looks_backward(faces, vessel.forward)
        )

    def _with_keys(self, keys: dict[str, object]) -> "FileParts":
        hull = self._hull.model_copy(update=dict.fromkeys(PLACING_KEYS) | keys)
        return FileParts(self._vessel.model_copy(update={"hull": hull}), self.read)

    def suggestion(self) -> Hull:
        """The unit and axes that fit the hull's file to her particulars, each tried first. Empty where none does."""
        name = self._hull.file or ""
        raw, placing = self._with_keys({"up": self._hull.up})._raw_hull(name)
        # Offsets have been lofted already, in the sense that their heights were said to run.
        stated = (self._hull.up or "z") if kind_of(name) not in MESHES else None
        fitting = []
        for guess in guesses(raw, self._vessel, placing.meters, stated):
            tried = self._with_keys({key: getattr(guess, key) for key in PLACING_KEYS})
            meters = LENGTHS[guess.units] if guess.units else placing.meters
            faces, repair = tried._placed_hull(raw, replace(tried.placing(name), meters=meters))
            if not misfit(self._vessel, faces.min(axis=(0, 1)), faces.max(axis=(0, 1))):
                with suppress(BrokenMesh):
                    if not looks_capsized(tried._solid(faces, repair)):
                        return guess
                fitting.append(guess)
        return fitting[0] if fitting else Hull()

    def placing(self, name: str, unit: str | None = None) -> Placing:
        """Every file of hers is taken to have the hull's axes, and its unit too unless it is a GHS file."""
        own = FOOT if kind_of(name) in GHS else self._vessel.system.meters
        alike = name == self._hull.file or (kind_of(name) in MESHES and kind_of(self._hull.file or "") in MESHES)
        placing = Placing.of(self._vessel, self._hull if alike else Hull(), own)
        return replace(placing, meters=LENGTHS[unit]) if unit else placing

    def _mesh(self, name: str, layers: tuple[str, ...], unit: str | None = None) -> tuple[Floats, Placing]:
        """A CAD file is in its own unit, unless another is given for that very file."""
        model, placing = read_model(self.read(name), name, kind_of(name), layers), self.placing(name, unit)
        if model.meters and not (unit or (name == self._hull.file and self._hull.units)):
            placing = replace(placing, meters=model.meters)
        if kind_of(name) in CAD:
            self.warnings += [f"{name}: {note}." for note in model.said(placing.meters)]
        elif kind_of(self._hull.file or "") in CAD and not unit:
            self.warnings.append(f"{name}: {unit_note(None, placing.meters)}.")
        return model.faces, placing

    def _raw_hull(self, name: str, rails: bool = True) -> tuple[Floats, Placing]:
        """Its faces as the file has them, and how they are placed."""
        kind, placing = kind_of(name), self.placing(name)
        if self._hull.layers and kind != "3dm":
            raise InputError.at(("hull", "layers"), f"layers are chosen only in a 3DM file, which {name} is not")
        if kind in MESHES:
            return self._mesh(name, self._hull.layers or ())
        if kind in GHS:
            parts = [part for part in self.ghs(name).parts if part.kind == parsing.DISPLACER]
            for component in (component for part in parts for component in part.components):
                if abs(component.effectiveness) not in (0, 1):
                    cause = f"{component.name} is {component.effectiveness:g} effective, and a hull is wholly solid"
                    raise InputError(Problem(cause, file=name))
            return part_faces(parts, name, self._vessel.forward, self.warnings), placing
        if kind not in OFFSETS:
            raise InputError(
                Problem("a hull is an STL, OBJ, PLY, 3DM, IGES, STEP or GF file, or a table of offsets", file=name)
            )
        context = self._context()
        # A bare offset is in the hull's unit.
        units = replace(
            self._vessel.system, meters=placing.meters, length=self._hull.units or self._vessel.system.length
        )
        sheets = self.sheets(name, (self._hull.sheets or {}).get("file"))
        sheet = max(sheets, key=lambda sheet: ("offset" in sheet.name.lower(), len(sheet.rows)))
        if len(sheets) > 1:
            self.warnings.append(f"{sheet.where()}: the offsets were taken from this sheet.")
        context = replace(context, reader=replace(context.reader, units=units))
        faces, self._has_rails = read_offsets(sheet, context, self._hull.up == "-z", rails)
        return faces, placing

    def _solid(self, faces: Floats, repair: Repair) -> Floats:
        if kind_of(repair.name) in MESHES:
            try:
                faces = repair.solid(faces)
            except BrokenMesh as broken:
                # A surface that was lost in meshing is the likelier cause of a hole.
                broken.problems += [Problem(text) for text in dict.fromkeys(self.warnings) if UNMESHED in text]
                raise
        if not enclosed_volume(faces) > 1e-9 * np.ptp(faces, axis=(0, 1)).max() ** 3:
            raise InputError(Problem("it encloses no volume", file=repair.name))
        if repair.notes:
            self.warnings.append(f"{repair.name} was repaired: {'; '.join(repair.notes)}.")
        return faces

    def tank(self, tank: Tank) -> TankShape:
        if not (name := tank.file):
            return read_soundings(tank, self.sheets(tank.table or "", tank.sheet), self._context())
        if kind_of(name) in GHS:
            parts = {part.name.upper(): part for part in self.ghs(name).parts if part.kind == parsing.TANK}
            if (wanted := (tank.part or tank.name).upper()) not in parts:
                raise InputError(Problem(f'it has no tank "{wanted}". {suggestion(wanted, parts)}', file=name))
            raw = part_faces([parts[wanted]], name, self._vessel.forward, self.warnings)
            placing = self.placing(name, tank.units)
        elif kind_of(name) in MESHES:
            if tank.part and kind_of(name) in SURFACES:
                raise InputError(Problem("a part of it cannot be chosen. Export the tank alone", file=name))
            raw, placing = self._mesh(name, (tank.part,) if tank.part else (), tank.units)
        else:
            raise InputError(
                Problem("a tank is an STL, OBJ, PLY, 3DM, IGES, STEP or GF file; a table goes in `table`", file=name)
            )
        faces = placing.faces(raw)
        return SolidTank(Solid(self._solid(faces, Repair(name, self._vessel.system, is_hull=False))))
