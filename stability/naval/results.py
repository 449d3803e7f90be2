"""What is found of each loading condition: the shape of the result of `stability check`."""

from dataclasses import dataclass
from math import nan

from stability.naval.applicability import Applicable
from stability.naval.floating.engine import Windage
from stability.naval.floating.loading import Line, SurfaceMoment
from stability.naval.own_test import OwnTest
from stability.naval.rules.outcome import Cause, Outcome, Status
from stability.naval.subdivision.layout import Layout
from stability.naval.units import Angle, Length, Weight, X, Y
from stability.naval.water import Water


@dataclass(frozen=True)
class Arm:
    heel: Angle
    gz: Length


@dataclass(frozen=True)
class OpeningAngle:
    name: str
    angle: Angle | None


@dataclass(frozen=True)
class JudgedSide:
    """The side that governs, with heel and GZ both positive toward it."""

    side: str
    curve: tuple[Arm, ...]
    angle_of_maximum: Angle | None
    maximum_gz: Length | None
    vanishing_angle: Angle | None
    downflooding_angle: Angle | None
    deck_edge_angle: Angle | None
    half_freeboard_angle: Angle | None
    bilge_angle: Angle | None
    openings: tuple[OpeningAngle, ...] | None


@dataclass(frozen=True)
class MarkDraft:
    name: str
    draft: Length


@dataclass(frozen=True, kw_only=True)
class ConditionResult:
    name: str
    status: Status = "fail"
    remark: str = ""
    causes: tuple[Cause, ...] = ()  # why it has not passed
    displacement: Weight
    lcg: X
    tcg: Y
    vcg: Length
    free_surface: str
    free_surface_correction: Length
    kmt: Length = nan
    gm: Length = nan
    list: Angle = nan
    draft_aft: Length = nan
    draft_forward: Length = nan
    draft: Length = nan
    trim: Length = nan
    freeboard: Length | None = None
    marks: tuple[MarkDraft, ...] = ()
    wind: Windage | None = None
    weights: tuple[Line, ...]
    surfaces: tuple[SurfaceMoment, ...]
    curve: tuple[Arm, ...] = ()
    judged: JudgedSide | None = None
    rules: tuple[Outcome, ...] = ()
    governing: str | None = None


@dataclass(frozen=True)
class Assessment:
    status: Status
    causes: tuple[Cause, ...]  # why she has not passed
    water: Water
    lightship: Line
    lightship_basis: str
    lightship_statement: str
    applicability: tuple[Applicable, ...]
    conditions: tuple[ConditionResult, ...]
    warnings: tuple[str, ...]
    subdivision: Layout | None = None
    own_test: OwnTest | None = None  # where her lightship is not its result
    bars_to_a_letter: tuple[Cause, ...] = ()
