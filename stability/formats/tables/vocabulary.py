"""The columns that each kind of table may have."""

from dataclasses import replace

from stability.formats.tables.columns import Column
from stability.naval.units import Kind

DRAFT = Column("draft", Kind.LENGTH, "draught|t|d|tm|draft amidships|draught amidships|waterline|wl|осадка|т|tiefgang")
TRIM = Column("trim", Kind.LENGTH, "дифферент")
DISPLACEMENT = Column(
    "displacement",
    Kind.WEIGHT,
    "displ|disp|displacement weight|displacement mass|displacment|displt|δ|m|w|weight|м|водоизмещение",
)
VOLUME = Column("volume", Kind.VOLUME, "vol|v|displaced volume|displacement volume|объем")
HEEL = Column("heel", Kind.ANGLE, "angle|heel angle|angle of heel|φ|θ|крен")
ENTRY = [DRAFT, TRIM, DISPLACEMENT, VOLUME]

HYDROSTATICS = [
    replace(DRAFT, names=f"{DRAFT.names}|lcf draft|draft at lcf"),
    *ENTRY[1:],
    Column("lcb", Kind.X, "buoyancy ctr lcb|xb|xc|хс|longitudinal center of buoyancy"),
    Column("vcb", Kind.LENGTH, "buoyancy ctr vcb|kb|zb|zc|vertical center of buoyancy"),
    Column("lcf", Kind.X, "xf|хf|lca|center of flotation|longitudinal center of flotation"),
    Column("waterplane_area", Kind.AREA, "wpa|awp|aw|awl|waterplane|wp area|s"),
    Column("kmt", Kind.LENGTH, "km|tkm|zm|zmo|km transverse|transverse km|km trans|transverse metacenter"),
    Column("kml", Kind.LENGTH, "lkm|km longitudinal|longitudinal km|km long"),
    Column("bmt", Kind.LENGTH, "bm|bm transverse|transverse bm"),
    Column("bml", Kind.LENGTH, "bm longitudinal|longitudinal bm"),
    Column("longitudinal_inertia", Kind.INERTIA, "il|iyf"),
    Column(
        "weight_to_immerse",
        Kind.IMMERSION,
        "immersion|immersion tpi=lt/in|immersion tpc=t/cm|"
        "weight inch=lt/in|tons inch=lt/in|tpi=lt/in|tp1=lt/in|tons per inch=lt/in|tons per inch immersion=lt/in|"
        "tpc=t/cm|tpcm=t/cm|tonnes per cm=t/cm",
    ),
    Column(
        "moment_to_trim",
        Kind.TRIM_MOMENT,
        "to trim|mct|mtc=tm/cm|mctc=tm/cm|mct1cm=tm/cm|mtcm=tm/cm|mt1=ftlt/in|mti=ftlt/in|mt1in=ftlt/in|mct1in=ftlt/in|"
        "moment to trim one inch=ftlt/in|moment to trim 1 inch=ftlt/in|moment to change trim",
    ),
    Column("moment_per_degree", Kind.MOMENT, "moment deg trim|moment per degree trim"),
    Column("wetted_surface", Kind.AREA, "wsa|wetted area|wetted surface area|см пов"),
    Column("block_coefficient", Kind.NUMBER, "cb|delta"),
    Column("midship_coefficient", Kind.NUMBER, "cm|cx|betta|beta"),
    Column("prismatic_coefficient", Kind.NUMBER, "cp"),
    Column("waterplane_coefficient", Kind.NUMBER, "cw|cwp|alfa|alpha"),
]
SUPPLIED = [
    Column("flooding_angle", Kind.ANGLE, "flood angle|downflooding angle|downflooding|flooding|θf|угол заливания"),
    Column(
        "deck_edge_angle", Kind.ANGLE, "deck angle|deck edge|deck immersion|deck immersion angle|deck edge immersion"
    ),
    Column("half_freeboard_angle", Kind.ANGLE, "half freeboard"),
    Column("wind_area", Kind.AREA, "windage area|windage|lateral area|profile area|projected area"),
    Column("wind_lever", Kind.LENGTH, "lever|wind arm|h"),
    Column("wind_center", Kind.LENGTH, "wind centre|center of area|centre of area|centroid"),
]
CROSS_CURVES = [*ENTRY, HEEL, Column("kn", Kind.LENGTH, "ks|lk")]

NAME = Column("name", None, "item|item name|description|weight item|load|part|наименование")
WEIGHT = Column("weight", Kind.WEIGHT, "wt|wgt|w|mass|масса")
LCG = Column("lcg", Kind.X, "x|xg|long arm|longitudinal center|long|х")
TCG = Column("tcg", Kind.Y, "y|yg|trans arm|transverse center|trans")
VCG = Column("vcg", Kind.LENGTH, "kg|z|vert arm|zg|vertical center|vert")
SOUNDINGS = [
    Column("sounding", Kind.LENGTH, "h|level|height|depth|innage|snd|snding|уровень"),
    Column("ullage", Kind.LENGTH),
    Column("volume", Kind.VOLUME, "vol|v|capacity|gallons=gal|gals=gal|gal=gal|barrels=bbl|объем"),
    LCG,
    TCG,
    VCG,
    Column("inertia", Kind.INERTIA, "i|it|ix|fsi|free surface inertia|moment of inertia"),
    Column("free_surface_moment", Kind.MOMENT, "fsm|fsmt|free surface"),
    Column("weight", Kind.WEIGHT, "wt|mass|capacity"),
    Column("name", None, "tank|tank name|compartment"),
    TRIM,
    HEEL,
]

AT = [
    Column("x", Kind.X, "station|lcg"),
    Column("y", Kind.Y, "half breadth|tcg"),
    Column("z", Kind.LENGTH, "height|vcg"),
]
SIDES = [
    Column("port", Kind.LENGTH, "p|ps|port side"),
    Column("starboard", Kind.LENGTH, "s|stbd|sb|stb|starboard side"),
]
WEIGHTS = [
    NAME,
    replace(WEIGHT, names=f"{WEIGHT.names}|total weight|total mass|total wt"),
    LCG,
    TCG,
    VCG,
    Column("quantity", None, "qty|quant|count|no off|number off|pcs|pieces"),
    Column("unit_weight", Kind.WEIGHT, "unit mass|unit wt|weight each|wt each|mass each|weight per unit"),
]
LISTS = {
    "weights": WEIGHTS,
    "survey": [*WEIGHTS, Column("action", None), *(Column(f"to_{axis.key}", axis.kind) for axis in AT)],
    "freeboards": [*AT, *SIDES],
    "drafts": [Column("mark", None, "name|draft mark"), *SIDES],
    "openings": [NAME, *AT, Column("closure", None)],
    "marks": [NAME, *AT],
    "deck_edge": AT,
    "moves": [
        Column("move", None, "no|number|trial|move no|shift no"),
        Column("moved", None, "weight moved|weight|weight name|weight no|weight number|weight id|wt no|wt moved"),
        Column("direction", None, "dir|sense|toward|towards"),
        Column("distance", Kind.Y, "shift|distance moved|travel"),
        Column("moment", Kind.MOMENT, "total moment|heeling moment|inclining moment"),
    ],
}
EVERY_KEY = sorted(
    {column.key for columns in (HYDROSTATICS, SUPPLIED, CROSS_CURVES, SOUNDINGS, *LISTS.values()) for column in columns}
)
