"""Who may take the simplified test: each point of 178.310(c), 178.320 and 178.325."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from stability.naval.description.simplified import Pontoon, Simplified
from stability.naval.description.vessel import Vessel
from stability.naval.floating.mesh_engine import MeshEngine
from stability.naval.geometry import sections
from stability.naval.persons import passengers_of
from stability.naval.scope.facts import Facts
from stability.naval.units import FOOT

STOREY = 1.5  # meters: passengers whose centers differ by more are on different decks
OVER_THE_DECK = 2.0  # meters: passengers on the bulkhead deck have their center no higher above it


def takes_simplified_test(vessel: Vessel) -> bool:
    """Her test is this one, and not an inclining."""
    return bool(vessel.trade.simplified_test and (vessel.simplified or not vessel.hull))


def upper_decks(vessel: Vessel) -> dict[str, float]:
    """The passenger decks above her main deck, with their heights. For a vessel in SI."""
    parts = vessel.subdivision
    if (edge := (parts and parts.bulkhead_deck) or vessel.deck_edge) or vessel.depth:
        over = (min(z for _, _, z in edge) if edge else vessel.depth or 0.0) + OVER_THE_DECK
    else:
        over = min((deck.vcg for deck in vessel.decks), default=0.0)
    return {deck.name: deck.vcg for deck in vessel.decks if deck.vcg > over}


def _own(facts: Facts) -> Simplified:
    return facts.vessel.simplified or Simplified()


def _within(value: float | None, most: float) -> bool | None:
    return None if value is None else round(value - most, 9) <= 0


def _decks_within(facts: Facts, most: int) -> bool | None:
    """Her passenger decks can show that she has too many, but not that she has no others."""
    own, heights = _own(facts), sorted(upper_decks(facts.vessel).values())
    seen = int((np.diff(heights) > STOREY).sum()) + bool(heights or own.upper_width or own.upper_passengers)
    return False if seen > most else _within(own.decks_above, most)


def _modeled_tumblehome(facts: Facts) -> float | None:
    if not isinstance(engine := facts.engine, MeshEngine) or not len(engine.deck_edge):
        return None
    middle = engine.perpendiculars.middle
    across = sections.sections(engine.solid, np.array([middle]))[0][:, :, 0]
    if not across.size:
        return None
    return float((across.max() - sections.along(engine.deck_edge, middle)[:, 1].max()) / np.ptp(across))


def _little_tumblehome(facts: Facts) -> bool | None:
    """The worse of what is stated and what her hull model shows."""
    stated, beam, modeled = _own(facts).tumblehome, facts.vessel.beam, _modeled_tumblehome(facts)
    if modeled is not None and (modeled > 0.02 or stated is None):
        return modeled <= 0.02
    return None if stated and not beam else _within(stated, 0.02 * (beam or 0.0))


def _sails(facts: Facts) -> bool:
    return facts.vessel.sailing is not None or facts.trade.type == "sailing-school"


def _is_pontoon(facts: Facts) -> bool:
    return not _sails(facts) and facts.has_form("pontoon")


def _is_catamaran(facts: Facts) -> bool:
    return not _sails(facts) and facts.has_form("catamaran")


def _has_cockpit(facts: Facts) -> bool:
    return _sails(facts) and (_own(facts).deck_type == "cockpit" or _own(facts).cockpit_length is not None)


def _form_is_stated(facts: Facts) -> bool | None:
    form = facts.trade.hull_form
    return True if form and facts.has_form(form) else None


def _flush(facts: Facts) -> bool | None:
    return None if (deck := _own(facts).deck_type) is None else deck == "flush-deck"


def _small_cockpit(facts: Facts) -> bool | None:
    own = _own(facts)
    return _within(own.cockpit_length, 0.2 * own.deck_length) if own.deck_length else None


def _floods_late(facts: Facts) -> bool | None:
    return None if (angle := _own(facts).downflooding_angle) is None else angle > 60


def _not_a_school(facts: Facts) -> bool | None:
    """All aboard are taken as students or instructors."""
    if not facts.is_a("sailing-school"):
        return True
    return None if facts.trade.crew is None else passengers_of(facts.vessel) + facts.trade.crew < 6


def _pontoon(test: Callable[[Pontoon], bool | None]) -> Callable[[Facts], bool | None]:
    return lambda facts: test(pontoon) if (pontoon := _own(facts).pontoon) else None


def _size(key: str, feet: float, meters: float, sign: int) -> Callable[[Facts], bool | None]:
    """`sign` is 1 for a maximum, and -1 for a minimum."""

    def met(facts: Facts) -> bool | None:
        size = getattr(_own(facts).pontoon, key, None)
        return None if size is None else _within(sign * size, sign * facts.vessel.system.printed(feet * FOOT, meters))

    return met


@dataclass(frozen=True)
class Point:
    paragraph: str
    title: str
    bar: str  # why it is not met
    field: str
    met: Callable[[Facts], bool | None]  # None where it is not stated
    concerns: Callable[[Facts], bool] = lambda _: True


OVER_49 = "it carries over 49 passengers"
POINTS = (
    Point("178.310(c)(4)", "The OCMI has not questioned its stability", "the OCMI questions its stability",
          "service.questioned", lambda f: not f.trade.questioned),
    Point("178.310", "It is a passenger vessel", "it carries no passengers",
          "service.passengers", lambda f: f.carries_over(0) or f.is_a("passenger")),
    Point("178.310(c)(1)", "Its length is 65 ft (19.8 m) or less", "it is over 65 ft (19.8 m)",
          "service.documented_length", lambda f: not f.is_longer(65, 19.8)),
    Point("175.110", "It has up to 150 passengers, and is under 100 gross tons",
          "it has over 150 passengers, or is of 100 gross tons or more",
          "gross_tons", lambda f: not (f.carries_over(150) or f.has_tons(100))),
    Point("175.110", "It is inspected under Subchapter T", "it is inspected under another subchapter than T",
          "service.subchapter", lambda f: f.trade.subchapter == "T", lambda f: f.trade.subchapter is not None),
    Point("178.310(c)(2)", "It carries no more than 12 passengers on an international voyage",
          "it carries over 12 passengers on an international voyage",
          "service.international", lambda f: not (f.trade.international and f.carries_over(12))),
    Point("178.310(c)(3)", "It has no more than one deck above the bulkhead deck",
          "it has more than one deck above the bulkhead deck", "simplified.decks_above", lambda f: _decks_within(f, 1)),
    Point("178.420(b)", "It keeps to protected waters, with its low cockpit or well deck",
          "its cockpit or well deck is under 10 in above the water",
          "route", lambda f: f.goes_on("protected"), lambda f: bool(f.trade.low_cockpit)),
    Point("178.320", "Its hull form is given, and agrees with any hull model", "",
          "service.hull_form", _form_is_stated),
    Point("178.325(a)", "Under sail, it is a monohull", "it sails, and is not a monohull",
          "service.hull_form", lambda f: f.has_form("monohull"), _sails),
    Point("178.325(a)(1)", "It keeps off exposed waters", "it sails on exposed waters",
          "route", lambda f: not f.goes_on("exposed"), _sails),
    Point("178.325(a)(2)", "It operates only in daylight", "it operates at night",
          "simplified.daylight_only", lambda f: _own(f).daylight_only, _sails),
    Point("178.325(a)(3)", "It is of the usual type, rig and hull form, with a weathertight deck",
          "it is an open boat, or is of an unusual type, rig or hull form",
          "simplified.usual_rig", lambda f: _own(f).deck_type != "open-boat" and _own(f).usual_rig, _sails),
    Point("178.325(a)(4)", "It carries no more than 49 passengers", OVER_49,
          "service.passengers", lambda f: not f.carries_over(49), _sails),
    Point("178.325(a)(5)", "It is not a sailing school vessel with six or more students and instructors",
          "it is a sailing school vessel with six or more aboard", "service.crew", _not_a_school, _sails),
    Point("178.325(a)(6)", "Its downflooding angle is over 60°", "its downflooding angle is 60° or less",
          "simplified.downflooding_angle", _floods_late, _sails),
    Point("178.325(a)(7)", "Its cockpit is no more than 20% of its length over deck",
          "its cockpit is over 20% of its length over deck", "simplified.cockpit_length", _small_cockpit, _has_cockpit),
    Point("178.325(a)(8)", "Its cockpit is self-bailing", "its cockpit is not self-bailing", "simplified.self_bailing",
          lambda f: _own(f).self_bailing, lambda f: _has_cockpit(f) and not f.goes_on("protected")),
    Point("178.325(b)", "Its tumblehome amidships is no more than 2% of its beam",
          "its tumblehome amidships is over 2% of its beam", "simplified.tumblehome", _little_tumblehome, _sails),
    Point("178.320(a)(2)", "As a catamaran, it carries no more than 49 passengers",
          "it has two hulls, and over 49 passengers", "service.passengers", lambda f: not f.carries_over(49),
          _is_catamaran),
    Point("178.320(a)(2)", "As a catamaran, it has a flush deck", "it is a catamaran without a flush deck",
          "simplified.deck_type", _flush, _is_catamaran),
    Point("178.320(a)", "Its tumblehome amidships is no more than 2% of its beam",
          "its tumblehome amidships is over 2% of its beam", "simplified.tumblehome", _little_tumblehome,
          lambda f: not _sails(f) and not _is_pontoon(f)),
    Point("178.320(b)", "As a pontoon vessel, it is self-propelled", "it is a pontoon vessel without power",
          "service.self_propelled", lambda f: f.is_powered, _is_pontoon),
    Point("178.320(b)(1)", "It carries no more than 49 passengers, on domestic voyages",
          "it is a pontoon vessel with over 49 passengers, or on international voyages",
          "service.passengers", lambda f: not (f.trade.international or f.carries_over(49)), _is_pontoon),
    Point("178.320(b)(2)", "It keeps to protected waters", "it is a pontoon vessel that leaves protected waters",
          "route", lambda f: f.goes_on("protected"), _is_pontoon),
    Point("178.320(b)(3)", "It has only one deck", "it is a pontoon vessel with more than one deck",
          "simplified.decks_above", lambda f: _decks_within(f, 0), _is_pontoon),
    Point("178.320(b)(4)-(6)",
          "It has two symmetric closed hulls, of one section over 90% of their length, with no machinery or tanks",
          "its hulls are not two plain, closed and empty pontoons",
          "simplified.pontoon.plain_hulls", _pontoon(lambda p: p.plain_hulls), _is_pontoon),
    Point("178.320(b)(7)", "Its passenger deck is within the sides and ends of the hulls",
          "its passenger deck extends beyond the hulls",
          "simplified.pontoon.deck_within", _pontoon(lambda p: p.deck_within), _is_pontoon),
    Point("178.320(b)(8)", "Its deck is no more than 6 in (0.15 m) above the hulls",
          "its deck is over 6 in (0.15 m) above the hulls",
          "simplified.pontoon.deck_height", _size("deck_height", 0.5, 0.15, 1), _is_pontoon),
    Point("178.320(b)(9)", "The hulls' centerlines are at least 6 ft (1.83 m) apart",
          "its hulls' centerlines are under 6 ft (1.83 m) apart",
          "simplified.pontoon.spacing", _size("spacing", 6, 1.83, -1), _is_pontoon),
    Point("178.320(b)(10)", "Each hull is at least 2 ft (0.61 m) wide", "its hulls are under 2 ft (0.61 m) wide",
          "simplified.pontoon.width", _size("width", 2, 0.61, -1), _is_pontoon),
)  # fmt: skip


def bar_to_the_test(facts: Facts) -> Point | None:
    """The first point that is not met. One that is not stated bars nothing here, and leaves the test incomplete."""
    return next((point for point in POINTS if point.concerns(facts) and point.met(facts) is False), None)
