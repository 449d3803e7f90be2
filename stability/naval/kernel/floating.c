/* Sinkage and trim at each heel, for one hull under one load.

The waterplane's area and moments are the exact Jacobian, so Newton's method needs few steps, and fewer from a
neighboring heel. A heel at which it fails is bracketed instead. Each heel is solved once. */

#include "kernel.h"

#define LARGEST_PITCH_STEP 0.1
#define BRACKET_STEP (2 * DEGREE)
/* Radians. "Level" is taken this far off, so that she cannot balance there on an unstable trim. */
#define NUDGE 1e-7
/* The last step is applied by its linear terms, so what it leaves is of the order of this share squared. */
#define SMALL_STEP 3e-5
#define NEAR 20.0          /* degrees, within which a solved heel is a better start than a guess */
#define SEARCH_SPACING 2.5 /* degrees, between the heels at which a point is first looked for under water */

/* `heel` is in degrees and `pitch` in radians. `gz` and its `slope` per radian leave out any virtual rise of G. */
typedef struct {
    double heel, pitch, level, gz, slope, flotation[3];
} Attitude;

/* A liquid that finds its own level. `share` is its density over the whole weight. */
typedef struct {
    const Body *space;
    double volume, share, tolerance, level_center[3], surface[3];
} Liquid;

typedef struct {
    Attitude *list; /* in order of heel */
    int count, room;
} Solved;

typedef struct {
    const Body *hull;
    double volume, center[3];
    int newton_steps, liquid_count;
    Liquid *liquids;
    Solved solved[2]; /* at fixed trim, and at free */
} Floating;

/* Newton's step from one cut, and the righting arm once it is taken. */
typedef struct {
    double pitch, sinkage, stiffness, gz, slope, trimming_arm;
} Step;

OFFERED Floating *floating_new(const Body *hull, double volume, double x, double y, double z, int newton_steps) {
    Floating *her = allocated(NULL, sizeof(Floating));
    *her = (Floating){.hull = hull, .volume = volume, .center = {x, y, z}, .newton_steps = newton_steps};
    return her;
}

/* Her center already holds the liquid, at (x, y, z). */
OFFERED void floating_add_liquid(Floating *her, const Body *space, double volume, double share, double tolerance, double x, double y, double z) {
    her->liquids = allocated(her->liquids, (her->liquid_count + 1) * sizeof(Liquid));
    her->liquids[her->liquid_count++] = (Liquid){space, volume, share, tolerance, {x, y, z}, {NAN}};
}

OFFERED void floating_free(Floating *her) {
    free(her->liquids);
    free(her->solved[0].list);
    free(her->solved[1].list);
    free(her);
}

/* G in a frame, and the free surfaces' moments over her weight. */
static void find_gravity(Floating *her, const Frame *frame, double *gravity, double *loose) {
    for (int k = 0; k < 3; k++) gravity[k] = dot(frame->axis[k], her->center), loose[k] = 0;
    for (Liquid *each = her->liquids; each < her->liquids + her->liquid_count; each++) {
        Cut cut;
        double level = fill_body(each->space, frame, each->volume, dot(frame->axis[UP], each->surface), each->tolerance, &cut);
        surface_center(frame, level, &cut, each->surface);
        for (int k = 0; k < 3; k++) {
            gravity[k] += isnan(level) ? NAN : each->share * each->volume * (cut.center[k] - dot(frame->axis[k], each->level_center));
            loose[k] += each->share * cut.inertia[k];
        }
    }
}

static Step newton_step(Floating *her, const Frame *frame, const Cut *cut, bool free_trim) {
    double gravity[3], loose[3], arm[3], radius[3], lacking = her->volume - cut->volume;
    find_gravity(her, frame, gravity, loose);
    for (int k = 0; k < 3; k++) arm[k] = cut->center[k] - gravity[k], radius[k] = cut->inertia[k] / her->volume - loose[k];
    double layer_along = (cut->area_center[ALONG] - cut->center[ALONG]) * lacking / her->volume;
    double layer_across = (cut->area_center[ACROSS] - cut->center[ACROSS]) * lacking / her->volume;
    double stiffness = radius[0] + arm[UP];
    /* Where she is unstable in trim, a full step in the direction of the moment leads to the stable side. */
    double yielding = free_trim ? 1 / greater(stiffness, 1e-30) : 0, pitch = (arm[ALONG] + layer_along) * yielding;
    double cos_pitch = frame->axis[ALONG][0], sin_pitch = frame->axis[UP][0];
    double coupling = radius[1] * (radius[1] * cos_pitch + arm[ACROSS] * sin_pitch) * yielding;
    return (Step){
        .pitch = pitch,
        .sinkage = lacking / greater(cut->area, 1e-30),
        .stiffness = stiffness,
        .gz = arm[ACROSS] + layer_across - radius[1] * pitch,
        .slope = (radius[2] + arm[UP]) * cos_pitch - arm[ALONG] * sin_pitch - coupling,
        .trimming_arm = arm[ALONG],
    };
}

/* Sinks her to her volume at the attitude's heel and pitch, starting from its center of flotation. */
static Step hold(Floating *her, Attitude *at, bool slope_at_free_trim) {
    Frame frame = frame_of(at->heel * DEGREE, at->pitch);
    Cut cut;
    at->level = fill_body(her->hull, &frame, her->volume, dot(frame.axis[UP], at->flotation), 1e-10, &cut);
    surface_center(&frame, at->level, &cut, at->flotation);
    Step step = newton_step(her, &frame, &cut, false);
    at->gz = isnan(at->level) ? NAN : step.gz;
    at->slope = slope_at_free_trim && step.stiffness > 0 ? newton_step(her, &frame, &cut, true).slope : step.slope;
    return step;
}

typedef struct {
    Floating *her;
    Attitude at;
} Trial;

static double trimming_arm(void *context, double pitch) {
    Trial *trial = context;
    trial->at.pitch = pitch;
    double arm = hold(trial->her, &trial->at, false).trimming_arm;
    return isnan(trial->at.level) ? NAN : arm;
}

/* Follows the trimming moment from level until it changes sign, then closes in on that. */
static void bracket(Floating *her, Attitude *at) {
    Trial trial = {her, {.heel = at->heel, .flotation = {NAN}}};
    double pitch = NUDGE, arm = trimming_arm(&trial, pitch), direction = arm >= 0 ? 1 : -1;
    at->gz = at->slope = at->pitch = at->level = NAN;
    for (int count = 1; count * BRACKET_STEP <= 2 * PI && !isnan(arm); count++) {
        double next_pitch = NUDGE + direction * count * BRACKET_STEP, next_arm = trimming_arm(&trial, next_pitch);
        if (direction * next_arm < 0) {
            trial.at.pitch = root_between(trimming_arm, &trial, pitch, next_pitch, arm, next_arm, 1e-13);
            if (isnan(trial.at.pitch)) return;
            hold(her, &trial.at, true);
            *at = trial.at;
            return;
        }
        pitch = next_pitch, arm = next_arm;
    }
}

/* The stable trim that she reaches from level. `at` comes in as a guess. */
static void trim_freely(Floating *her, Attitude *at) {
    const Body *hull = her->hull;
    Frame frame = frame_of(at->heel * DEGREE, at->pitch);
    double length = hull->high[0] - hull->low[0], largest_sinkage = 0.3 * thickness(hull, frame.axis[UP]);
    /* A step is small against the lesser of her immersed and her dry depth. */
    double small = SMALL_STEP * lesser(her->volume, hull->volume - her->volume);
    if (isnan(at->level)) at->level = rough_level(hull, frame.axis[UP], her->volume);
    for (int count = 0; count < her->newton_steps; count++) {
        Cut cut;
        cut_body(hull, &frame, at->level, &cut);
        surface_center(&frame, at->level, &cut, at->flotation);
        Step step = newton_step(her, &frame, &cut, true);
        if (isnan(step.pitch)) break;
        bool done = (fabs(step.sinkage) + fabs(step.pitch) * length / 2) * cut.area < small && cut.area > 0 && step.stiffness > 0 &&
                    fabs(step.pitch) < SMALL_STEP && fabs(step.sinkage) < 10 * SMALL_STEP * largest_sinkage;
        double turn = clipped(step.pitch, -LARGEST_PITCH_STEP, LARGEST_PITCH_STEP);
        double sinkage = clipped(step.sinkage, -largest_sinkage, largest_sinkage);
        /* Turn the plane about the waterplane's center, where turning changes no volume. */
        at->pitch += turn;
        at->level = (at->level + sinkage) * cos(turn) + cut.area_center[ALONG] * sin(turn);
        if (done) {
            at->gz = step.gz, at->slope = step.slope;
            /* With much trim, or little stiffness in it, there may be a second stable trim on the other side of level,
            as for a catamaran with one hull clear. The answer must be the one that level leads to, whatever the guess. */
            if (fabs(at->pitch) <= 0.04 && step.stiffness >= 0.2 * length) return;
            if (trimming_arm(&(Trial){her, *at}, NUDGE) * (at->pitch - NUDGE) > 0) return;
            break;
        }
        frame = frame_of(at->heel * DEGREE, at->pitch);
    }
    bracket(her, at);
}

/* From the two nearest heels that are solved, if her trim does not jump between them. `place` is this one's. */
static Attitude guessed(const Solved *solved, int place, double heel) {
    Attitude guess = {.heel = heel, .level = NAN, .flotation = {NAN}};
    int first = place == solved->count ? place - 2 : place ? place - 1 : 0;
    if (!solved->count) return guess;
    const Attitude *a = &solved->list[first < 0 ? 0 : first], *b = solved->count > 1 ? a + 1 : a;
    const Attitude *nearer = fabs(a->heel - heel) < fabs(b->heel - heel) ? a : b;
    if (fabs(nearer->heel - heel) > NEAR || !(fabs(a->pitch - b->pitch) <= 0.1)) return guess;
    double share = a == b ? 0 : (heel - a->heel) / (b->heel - a->heel);
    if (share < -2 || share > 3) a = b = nearer, share = 0;
    guess.pitch = a->pitch + share * (b->pitch - a->pitch);
    Frame frame = frame_of(heel * DEGREE, guess.pitch);
    double moved[3];
    for (int k = 0; k < 3; k++) {
        moved[k] = b->flotation[k] - a->flotation[k];
        guess.flotation[k] = a->flotation[k] + share * moved[k];
    }
    /* Her waterplanes roll on a curve through those two centers, which bends away from the line between them. */
    double bend = -dot(moved, frame.axis[ACROSS]) * (b->heel - a->heel) * DEGREE * share * (1 - share) / 2;
    guess.level = dot(frame.axis[UP], guess.flotation) + bend;
    return guess;
}

static Attitude attitude_at(Floating *her, double heel, bool free_trim) {
    Solved *solved = &her->solved[free_trim];
    int place = 0;
    for (int end = solved->count; place < end;) {
        int middle = (place + end) / 2;
        if (solved->list[middle].heel < heel) place = middle + 1;
        else end = middle;
    }
    if (place < solved->count && solved->list[place].heel == heel) return solved->list[place];
    Attitude found = guessed(solved, place, heel);
    if (free_trim) {
        trim_freely(her, &found);
    } else {
        found.pitch = attitude_at(her, 0, true).pitch;
        hold(her, &found, false);
    }
    if (solved->count == solved->room) solved->list = allocated(solved->list, (solved->room += 32 + solved->room) * sizeof(Attitude));
    memmove(solved->list + place + 1, solved->list + place, (solved->count++ - place) * sizeof(Attitude));
    return solved->list[place] = found;
}

/* Her pitch and level. */
OFFERED void floating_attitude(Floating *her, double heel, bool free_trim, double *found) {
    Attitude at = attitude_at(her, heel, free_trim);
    found[0] = at.pitch, found[1] = at.level;
}

/* Upright: the heights of M and G along z, and the liquids' free surface correction. */
OFFERED void floating_upright(Floating *her, double *found) {
    Attitude at = attitude_at(her, 0, true);
    Frame frame = frame_of(0, at.pitch);
    Cut cut;
    double gravity[3], loose[3], z[3] = {frame.axis[ALONG][2], frame.axis[ACROSS][2], frame.axis[UP][2]};
    cut_body(her->hull, &frame, at.level, &cut);
    find_gravity(her, &frame, gravity, loose);
    found[0] = dot(cut.center, z) + cut.inertia[2] / her->volume * z[UP];
    found[1] = dot(gravity, z);
    found[2] = loose[2];
}

/* Heeled toward one side, with G raised virtually. */
typedef struct {
    Floating *her;
    double side, rise;
    bool free_trim;
} Heeling;

OFFERED void floating_arms(void *context, double heel, double *found) {
    const Heeling *toward = context;
    Attitude at = attitude_at(toward->her, toward->side * heel, toward->free_trim);
    found[0] = toward->side * at.gz - toward->rise * sin(heel * DEGREE);
    found[1] = (at.slope - toward->rise * cos(heel * DEGREE)) * DEGREE;
}

typedef struct {
    Floating *her;
    const double *points;
    int count, lowest;
    double side, sign;
    bool free_trim;
} Watch;

static double clearance(void *context, double heel) {
    Watch *watch = context;
    Attitude at = attitude_at(watch->her, watch->side * heel, watch->free_trim);
    Frame frame = frame_of(at.heel * DEGREE, at.pitch);
    double least = INFINITY;
    for (int point = 0; point < watch->count; point++) {
        double height = watch->sign * (dot(frame.axis[UP], watch->points + 3 * point) - at.level);
        if (height < least) least = height, watch->lowest = point;
    }
    return isnan(at.level) ? NAN : least;
}

/* The least height of the points above the water, and which point that is. */
OFFERED void floating_lowest(Floating *her, int count, const double *points, double heel, double *found) {
    Watch watch = {her, points, count, 0, 1, 1, true};
    found[0] = clearance(&watch, heel);
    found[1] = watch.lowest;
}

/* The least heel to `last` at which a point reaches the surface: from below where `sign` is -1. Infinite if none does. */
OFFERED double floating_first_touch(Floating *her, int count, const double *points, double side, double sign, bool free_trim, double last, double within) {
    Watch watch = {her, points, count, 0, side, sign, free_trim};
    double before = clearance(&watch, 0);
    if (!(before > 0)) return isnan(before) ? NAN : 0;
    for (double heel = SEARCH_SPACING; heel <= last; heel += SEARCH_SPACING) {
        double now = clearance(&watch, heel);
        if (!(now > 0)) return isnan(now) ? NAN : root_between(clearance, &watch, heel - SEARCH_SPACING, heel, before, now, within);
        before = now;
    }
    return INFINITY;
}

/* The last heel tried before her trim passes 45°, where that heel is short of `until`. Else infinite. */
OFFERED double floating_plunge(Floating *her, double side, double until) {
    for (double heel = 0; heel - SEARCH_SPACING < until; heel += SEARCH_SPACING) {
        double pitch = attitude_at(her, side * heel, true).pitch;
        if (!(fabs(pitch) <= PI / 4)) return isnan(pitch) ? NAN : greater(heel - SEARCH_SPACING, 0);
    }
    return INFINITY;
}
