/* A righting arm curve, as cubics through true values and slopes. Heels are in degrees.

Each stretch of 5° is solved when first asked for. Its points are doubled wherever a cubic misses the true curve by more
than the tolerance. A function gives NaN if a heel that it needs has no equilibrium. */

#include "kernel.h"

#define STRETCH 5.0
#define STRETCHES 36 /* to each side */
#define FINEST_SPACING 0.005
#define POLISH 0.05

typedef struct {
    double heel, gz, slope, sine, cosine;
} Knot;

typedef struct {
    Knot *knots;
    int count, room;
} Stretch;

typedef struct {
    Arms arms;
    void *context;
    double tolerance, last;
    bool is_broken;
    Stretch stretches[2 * STRETCHES];
} Curve;

/* A heeling arm that is taken off: the sum of these times 1, cos, sin and cos² of the heel. */
typedef struct {
    double constant, cosine, sine, cosine_squared;
} Lever;

/* Its value is the sum of `terms` times the powers of the heel past `start`. */
typedef struct {
    double start, end, terms[4];
} Cubic;

OFFERED Curve *curve_new(Arms arms, void *context, double tolerance, double last) {
    Curve *curve = allocated(NULL, sizeof(Curve));
    *curve = (Curve){.arms = arms, .context = context, .tolerance = tolerance, .last = last};
    return curve;
}

OFFERED void curve_free(Curve *curve) {
    for (int at = 0; at < 2 * STRETCHES; at++) free(curve->stretches[at].knots);
    free(curve);
}

static Knot true_knot(Curve *curve, double heel) {
    double found[2] = {NAN, NAN};
    curve->arms(curve->context, heel, found);
    curve->is_broken |= isnan(found[0] + found[1]);
    return (Knot){heel, found[0], found[1], sin(heel * DEGREE), cos(heel * DEGREE)};
}

static void keep(Stretch *stretch, Knot knot) {
    if (stretch->count == stretch->room) stretch->knots = allocated(stretch->knots, (stretch->room += 4 + stretch->room) * sizeof(Knot));
    stretch->knots[stretch->count++] = knot;
}

/* Keeps the knots between two, and then the second. */
static void refine(Curve *curve, Stretch *stretch, Knot left, Knot right) {
    double width = right.heel - left.heel;
    Knot middle = true_knot(curve, left.heel + width / 2);
    double value = (left.gz + right.gz) / 2 + width * (left.slope - right.slope) / 8;
    double slope = 1.5 * (right.gz - left.gz) / width - (left.slope + right.slope) / 4;
    if (fabs(middle.gz - value) + fabs(middle.slope - slope) * width / 6 > curve->tolerance && width > FINEST_SPACING) {
        refine(curve, stretch, left, middle);
        refine(curve, stretch, middle, right);
    } else {
        keep(stretch, middle);
        keep(stretch, right);
    }
}

/* The one that holds a heel, or starts at it. */
static int stretch_of(const Curve *curve, double heel) {
    return (int)clipped(floor(heel / STRETCH), -ceil(curve->last / STRETCH), ceil(curve->last / STRETCH) - 1);
}

static const Stretch *fitted(Curve *curve, int number) {
    Stretch *stretch = &curve->stretches[number + STRETCHES];
    if (!stretch->count) {
        Knot left = true_knot(curve, greater(number * STRETCH, -curve->last));
        keep(stretch, left);
        refine(curve, stretch, left, true_knot(curve, lesser((number + 1) * STRETCH, curve->last)));
    }
    return stretch;
}

static Knot less(Knot knot, const Lever *lever) {
    double s = knot.sine, c = knot.cosine;
    knot.gz -= lever->constant + lever->cosine * c + lever->sine * s + lever->cosine_squared * c * c;
    knot.slope -= (lever->sine * c - lever->cosine * s - 2 * lever->cosine_squared * s * c) * DEGREE;
    return knot;
}

static Cubic cubic_between(Knot left, Knot right, const Lever *lever) {
    left = less(left, lever), right = less(right, lever);
    double width = right.heel - left.heel, chord = (right.gz - left.gz) / width;
    double bend = (left.slope + right.slope - 2 * chord) / width;
    return (Cubic){left.heel, right.heel, {left.gz, left.slope, (chord - left.slope) / width - bend, bend / width}};
}

static double value_of(void *context, double heel) {
    const Cubic *cubic = context;
    double x = heel - cubic->start;
    return cubic->terms[0] + x * (cubic->terms[1] + x * (cubic->terms[2] + x * cubic->terms[3]));
}

/* Lists `from`, each heel between at which the cubic turns, and `to`. Gives how many there are. */
static int turns_of(const Cubic *cubic, double from, double to, double *heels) {
    double a = 3 * cubic->terms[3], b = 2 * cubic->terms[2], c = cubic->terms[1], square = b * b - 4 * a * c;
    int count = 0;
    heels[count++] = from;
    if (square > 0) {
        double q = -(b + copysign(sqrt(square), b)) / 2, roots[2] = {lesser(q / a, c / q), greater(q / a, c / q)};
        for (int at = 0; at < 2; at++)
            if (from < cubic->start + roots[at] && cubic->start + roots[at] < to) heels[count++] = cubic->start + roots[at];
    }
    heels[count++] = to;
    return count;
}

/* Goes through the cubics of a range in order, each with the part of it that lies in the range. */
typedef struct {
    Curve *curve;
    const Lever *lever;
    double end, from, to;
    int stretch, knot;
    Cubic cubic;
} Walk;

static Walk walk_of(Curve *curve, const Lever *lever, double start, double end) {
    return (Walk){.curve = curve, .lever = lever, .end = lesser(end, curve->last), .to = start, .stretch = stretch_of(curve, start)};
}

static bool advance(Walk *walk) {
    while (walk->to < walk->end) {
        const Stretch *stretch = fitted(walk->curve, walk->stretch);
        if (++walk->knot == stretch->count) {
            walk->stretch++, walk->knot = 0;
        } else if (stretch->knots[walk->knot].heel > walk->to) {
            walk->cubic = cubic_between(stretch->knots[walk->knot - 1], stretch->knots[walk->knot], walk->lever);
            walk->from = walk->to, walk->to = lesser(walk->cubic.end, walk->end);
            return true;
        }
    }
    return false;
}

static double answer(const Curve *curve, double found) { return curve->is_broken ? NAN : found; }

/* The true value, or with `rough` that of the cubics. */
OFFERED double curve_at(Curve *curve, const Lever *lever, double heel, bool rough) {
    if (!rough || fmod(heel, STRETCH) == 0) return less(true_knot(curve, heel), lever).gz;
    const Knot *knots = fitted(curve, stretch_of(curve, heel))->knots;
    while (knots[1].heel < heel) knots++;
    Cubic cubic = cubic_between(knots[0], knots[1], lever);
    return answer(curve, value_of(&cubic, heel));
}

OFFERED void curve_values(Curve *curve, const Lever *lever, int count, const double *heels, bool rough, double *found) {
    for (int at = 0; at < count; at++) found[at] = curve_at(curve, lever, heels[at], rough);
}

OFFERED double curve_area(Curve *curve, const Lever *lever, double start, double end) {
    double area = 0;
    for (Walk walk = walk_of(curve, lever, start, end); advance(&walk);) {
        double middle = value_of(&walk.cubic, (walk.from + walk.to) / 2); /* Simpson's rule is exact for a cubic. */
        area += (walk.to - walk.from) * (value_of(&walk.cubic, walk.from) + 4 * middle + value_of(&walk.cubic, walk.to)) / 6;
    }
    return answer(curve, area);
}

/* The first heel at which `way` times the cubic rises through zero, or infinity. `before` is its value at `from`. */
static double first_crossing(Cubic *cubic, double from, double to, double way, double *before) {
    double heels[4];
    for (int count = turns_of(cubic, from, to, heels), at = 1; at < count; at++) {
        double now = value_of(cubic, heels[at]);
        if (way * *before <= 0 && way * now >= 0 && now != *before)
            return root_between(value_of, cubic, heels[at - 1], heels[at], *before, now, 1e-11);
        *before = now;
    }
    return INFINITY;
}

/* Finds a crossing, or with no `way` a turn, again from true points close on either side. */
static double polished(Curve *curve, const Lever *lever, double heel, double way) {
    if (fabs(heel) + POLISH > curve->last) return heel;
    Knot knots[3] = {true_knot(curve, heel - POLISH), true_knot(curve, heel), true_knot(curve, heel + POLISH)};
    double nearest = INFINITY;
    for (int half = 0; half < 2; half++) {
        Cubic cubic = cubic_between(knots[half], knots[half + 1], lever);
        double heels[4], before = cubic.terms[0];
        int count = 3;
        if (way) heels[1] = first_crossing(&cubic, cubic.start, cubic.end, way, &before);
        else count = turns_of(&cubic, cubic.start, cubic.end, heels);
        for (int at = 1; at < count - 1; at++)
            if (fabs(heels[at] - heel) < fabs(nearest - heel)) nearest = heels[at];
    }
    return isinf(nearest) ? heel : nearest;
}

/* The heel of the greatest value in a range, and that value. */
OFFERED void curve_maximum(Curve *curve, const Lever *lever, double start, double end, bool rough, double *found) {
    double best = start, greatest = -INFINITY, heels[4];
    for (Walk walk = walk_of(curve, lever, start, end); advance(&walk);)
        for (int count = turns_of(&walk.cubic, walk.from, walk.to, heels), at = 0; at < count; at++)
            if (value_of(&walk.cubic, heels[at]) > greatest) best = heels[at], greatest = value_of(&walk.cubic, best);
    if (!rough && start < best && best < end) best = clipped(polished(curve, lever, best, 0), start, end);
    found[0] = best;
    found[1] = answer(curve, rough && start < end ? greatest : curve_at(curve, lever, best, rough));
}

/* The first heel in a range at which it rises through zero, or with `way` -1 falls. Infinite if there is none. */
OFFERED double curve_crossing(Curve *curve, const Lever *lever, double start, double end, double way, bool rough) {
    double before = NAN;
    for (Walk walk = walk_of(curve, lever, start, end); advance(&walk);) {
        if (isnan(before)) before = value_of(&walk.cubic, walk.from);
        double heel = first_crossing(&walk.cubic, walk.from, walk.to, way, &before);
        if (!isinf(heel)) return answer(curve, rough ? heel : greater(polished(curve, lever, heel, way), start));
    }
    return answer(curve, INFINITY);
}
