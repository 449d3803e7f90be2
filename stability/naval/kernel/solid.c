/* A closed mesh, cut exactly by a plane.

Each face and the mesh's middle make a signed tetrahedron. The part under a plane is the sum of the wet faces'
tetrahedra, the wet pieces of the few that the plane crosses, and the cone over the waterplane. Faces are grouped in
nested boxes that carry their own sums, so a plane opens only the boxes that it crosses. */

#include "kernel.h"

#define FACES_IN_A_BOX 4
/* Waterplanes run nearly fore and aft, so a box that is long in x is crossed no more often than a short one. */
static const double AXIS_WEIGHTS[3] = {0.12, 1, 1};

typedef struct {
    double corners[3][3], sums[4]; /* its tetrahedron's volume, and three moments */
} Face;

/* The boxes inside one follow it in the list, and `next` is the first that does not. */
typedef struct {
    double center[3], reach[3], sums[4];
    int next, first_face, face_count;
} Box;

struct Mesh {
    double origin[3], low[3], high[3], second[3][3];
    Face *faces;
    Box *boxes;
    int box_count;
};

Frame frame_of(double heel, double pitch) {
    double sh = sin(heel), ch = cos(heel), sp = sin(pitch), cp = cos(pitch);
    return (Frame){{{cp, sp * sh, -sp * ch}, {0, ch, sh}, {sp, -cp * sh, cp * ch}}};
}

static double place_of(const Face *face, int axis) {
    return face->corners[0][axis] + face->corners[1][axis] + face->corners[2][axis];
}

/* Reorders the faces so that none before `middle` lies further along the axis than any after it. */
static void split_at(Face *faces, int count, int middle, int axis) {
    for (int low = 0, high = count - 1; low < high;) {
        double pivot = place_of(&faces[middle], axis);
        int i = low, j = high;
        while (i <= j) {
            while (place_of(&faces[i], axis) < pivot) i++;
            while (place_of(&faces[j], axis) > pivot) j--;
            if (i > j) break;
            Face held = faces[i];
            faces[i++] = faces[j];
            faces[j--] = held;
        }
        if (j < middle) low = i;
        if (middle < i) high = j;
    }
}

static void add_boxes(Mesh *mesh, int first, int count, double slack) {
    Box *box = &mesh->boxes[mesh->box_count++];
    Face *faces = mesh->faces + first;
    *box = (Box){.first_face = first};
    int widest = 0;
    double widest_span = -1;
    for (int axis = 0; axis < 3; axis++) {
        double low = INFINITY, high = -INFINITY, least = INFINITY, most = -INFINITY;
        for (int at = 0; at < count; at++) {
            for (int corner = 0; corner < 3; corner++) {
                low = lesser(low, faces[at].corners[corner][axis]);
                high = greater(high, faces[at].corners[corner][axis]);
            }
            least = lesser(least, place_of(&faces[at], axis));
            most = greater(most, place_of(&faces[at], axis));
        }
        box->center[axis] = (low + high) / 2;
        box->reach[axis] = (high - low) / 2 + slack;
        if ((most - least) * AXIS_WEIGHTS[axis] > widest_span) widest = axis, widest_span = (most - least) * AXIS_WEIGHTS[axis];
    }
    for (int at = 0; at < count; at++)
        for (int k = 0; k < 4; k++) box->sums[k] += faces[at].sums[k];
    if (count <= FACES_IN_A_BOX) {
        box->face_count = count;
    } else {
        split_at(faces, count, count / 2, widest);
        add_boxes(mesh, first, count / 2, slack);
        add_boxes(mesh, first + count / 2, count - count / 2, slack);
    }
    box->next = mesh->box_count;
}

/* `corners` holds nine figures a face. There must be a face. */
OFFERED Mesh *mesh_new(int count, const double *corners) {
    Mesh *mesh = allocated(NULL, sizeof(Mesh));
    *mesh = (Mesh){.faces = allocated(NULL, count * sizeof(Face)), .boxes = allocated(NULL, (count + 1) * sizeof(Box))};
    double size = 0;
    for (int axis = 0; axis < 3; axis++) {
        double low = INFINITY, high = -INFINITY;
        for (size_t at = axis; at < 9 * (size_t)count; at += 3) low = lesser(low, corners[at]), high = greater(high, corners[at]);
        mesh->low[axis] = low, mesh->high[axis] = high, mesh->origin[axis] = (low + high) / 2;
        size = greater(size, high - low);
    }
    for (int at = 0; at < count; at++) {
        Face *face = &mesh->faces[at];
        for (int k = 0; k < 9; k++) face->corners[k / 3][k % 3] = corners[9 * (size_t)at + k] - mesh->origin[k % 3];
        const double *a = face->corners[0], *b = face->corners[1], *c = face->corners[2];
        double normal[3] = {b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0]};
        double volume = face->sums[0] = dot(a, normal) / 6;
        for (int i = 0; i < 3; i++) {
            face->sums[i + 1] = volume * place_of(face, i) / 4;
            for (int j = 0; j < 3; j++)
                mesh->second[i][j] += volume * (a[i] * a[j] + b[i] * b[j] + c[i] * c[j] + place_of(face, i) * place_of(face, j)) / 20;
        }
    }
    /* With this slack, rounding cannot put a box on one side of a plane and one of its corners on the other. */
    add_boxes(mesh, 0, count, 1e-11 * size);
    return mesh;
}

OFFERED void mesh_free(Mesh *mesh) {
    free(mesh->faces);
    free(mesh->boxes);
    free(mesh);
}

/* The meshes must outlast it. */
OFFERED Body *body_new(int count, const Mesh **meshes, const double *shares) {
    Body *body = allocated(NULL, sizeof(Body) + count * sizeof(body->parts[0]));
    *body = (Body){.count = count, .low = {INFINITY, INFINITY, INFINITY}, .high = {-INFINITY, -INFINITY, -INFINITY}};
    const double *origin = meshes[0]->origin;
    double first[3] = {0}, second[3][3] = {{0}};
    for (int at = 0; at < count; at++) {
        const Mesh *mesh = body->parts[at].mesh = meshes[at];
        double share = body->parts[at].share = shares[at], volume = mesh->boxes->sums[0], off[3];
        const double *moment = mesh->boxes->sums + 1;
        for (int i = 0; i < 3; i++) off[i] = mesh->origin[i] - origin[i];
        body->volume += share * volume;
        for (int i = 0; i < 3; i++) {
            body->low[i] = lesser(body->low[i], mesh->low[i]);
            body->high[i] = greater(body->high[i], mesh->high[i]);
            first[i] += share * (moment[i] + volume * off[i]);
            for (int j = 0; j < 3; j++)
                second[i][j] += share * (mesh->second[i][j] + moment[i] * off[j] + off[i] * moment[j] + volume * off[i] * off[j]);
        }
    }
    for (int i = 0; i < 3; i++) {
        body->center[i] = origin[i] + first[i] / body->volume;
        for (int j = 0; j < 3; j++) body->spread[i][j] = (second[i][j] - first[i] * first[j] / body->volume) / body->volume;
    }
    return body;
}

OFFERED void body_free(Body *body) { free(body); }

/* The depth along a normal of a slab whose volume is spread as widely. */
double thickness(const Body *body, const double *normal) {
    double across[3] = {dot(body->spread[0], normal), dot(body->spread[1], normal), dot(body->spread[2], normal)};
    return sqrt(12 * fabs(dot(across, normal)));
}

double rough_level(const Body *body, const double *normal, double volume) {
    return dot(normal, body->center) + thickness(body, normal) * (volume / body->volume - 0.5);
}

/* Adds a face's wet part to `sums`, and its edge on the plane to `plane`: twice the area, six times its two first
moments, and 24 times its three second ones. */
static inline void add_face(const Face *face, const Frame *frame, double level, double *sums, double *plane) {
    double heights[3];
    int wet = 0;
    for (int at = 0; at < 3; at++) wet += (heights[at] = dot(face->corners[at], frame->axis[UP]) - level) < 0;
    if (wet >= 2)
        for (int k = 0; k < 4; k++) sums[k] += face->sums[k];
    if (wet == 0 || wet == 3) return;
    /* The tip at the corner that is alone on its side is added where it is wet. Where it is dry, it is taken away. */
    int lone = (heights[0] < 0) == (heights[1] < 0) ? 2 : (heights[0] < 0) == (heights[2] < 0) ? 1 : 0;
    const double *tip = face->corners[lone];
    double sign = wet == 1 ? 1 : -1, volume = sign * face->sums[0], ends[2][3], u[2], w[2];
    for (int end = 0; end < 2; end++) {
        int other = (lone + 1 + end) % 3;
        double share = heights[lone] / (heights[lone] - heights[other]);
        for (int k = 0; k < 3; k++) ends[end][k] = tip[k] + share * (face->corners[other][k] - tip[k]);
        volume *= share;
        u[end] = dot(ends[end], frame->axis[ALONG]);
        w[end] = dot(ends[end], frame->axis[ACROSS]);
    }
    sums[0] += volume;
    for (int k = 0; k < 3; k++) sums[k + 1] += volume * (tip[k] + ends[0][k] + ends[1][k]) / 4;
    double twice = sign * (u[1] * w[0] - u[0] * w[1]), u_sum = u[0] + u[1], w_sum = w[0] + w[1];
    plane[0] += twice;
    plane[1] += twice * u_sum;
    plane[2] += twice * w_sum;
    plane[3] += twice * 2 * (u_sum * u_sum - u[0] * u[1]);
    plane[4] += twice * (u_sum * w_sum + u[0] * w[0] + u[1] * w[1]);
    plane[5] += twice * 2 * (w_sum * w_sum - w[0] * w[1]);
}

static void add_mesh(const Mesh *mesh, const Frame *frame, double level, double *sums, double *plane) {
    const double *up = frame->axis[UP], size[3] = {fabs(up[0]), fabs(up[1]), fabs(up[2])};
    for (int at = 0; at < mesh->box_count;) {
        const Box *box = &mesh->boxes[at];
        double height = dot(up, box->center) - level, reach = dot(size, box->reach);
        if (height < -reach)
            for (int k = 0; k < 4; k++) sums[k] += box->sums[k];
        if (!(fabs(height) <= reach)) {
            at = box->next;
            continue;
        }
        for (int face = 0; face < box->face_count; face++) add_face(&mesh->faces[box->first_face + face], frame, level, sums, plane);
        at++;
    }
}

/* By the plane `frame[UP] · p = level`. */
void cut_body(const Body *body, const Frame *frame, double level, Cut *cut) {
    double origin[3], volume = 0, moment[3] = {0}, area = 0, first[2] = {0}, second[3] = {0};
    for (int k = 0; k < 3; k++) origin[k] = dot(frame->axis[k], body->parts[0].mesh->origin);
    for (int at = 0; at < body->count; at++) {
        const Mesh *mesh = body->parts[at].mesh;
        double share = body->parts[at].share, sums[4] = {0}, plane[6] = {0}, off[3];
        double height = level - dot(frame->axis[UP], mesh->origin);
        for (int k = 0; k < 3; k++) off[k] = dot(frame->axis[k], mesh->origin) - origin[k];
        add_mesh(mesh, frame, height, sums, plane);
        double a = plane[0] / 2, u = plane[1] / 6, w = plane[2] / 6, own = sums[0] + a * height / 3;
        double cone[3] = {u * height / 4, w * height / 4, a * height * height / 4};
        volume += share * own;
        for (int k = 0; k < 3; k++) moment[k] += share * (dot(frame->axis[k], sums + 1) + cone[k] + own * off[k]);
        area += share * a;
        first[0] += share * (u + a * off[0]);
        first[1] += share * (w + a * off[1]);
        second[0] += share * (plane[3] / 24 + (2 * u + a * off[0]) * off[0]);
        second[1] += share * (plane[4] / 24 + u * off[1] + w * off[0] + a * off[0] * off[1]);
        second[2] += share * (plane[5] / 24 + (2 * w + a * off[1]) * off[1]);
    }
    double middle[2] = {area > 0 ? first[0] / area : 0, area > 0 ? first[1] / area : 0};
    *cut = (Cut){
        .volume = volume,
        .area = area,
        .area_center = {middle[0] + origin[0], middle[1] + origin[1]},
        .inertia = {second[0] - first[0] * middle[0], second[1] - first[0] * middle[1], second[2] - first[1] * middle[1]},
    };
    for (int k = 0; k < 3; k++) cut->center[k] = origin[k] + (volume > 0 ? moment[k] / volume : 0);
}

/* In vessel coordinates. */
void surface_center(const Frame *frame, double level, const Cut *cut, double *point) {
    for (int k = 0; k < 3; k++)
        point[k] = cut->area_center[0] * frame->axis[ALONG][k] + cut->area_center[1] * frame->axis[ACROSS][k] + level * frame->axis[UP][k];
}

/* The level that holds a volume, or NaN: Newton's method, kept inside a bracket. `guess` may be NaN. */
double fill_body(const Body *body, const Frame *frame, double volume, double guess, double tolerance, Cut *cut) {
    const double *up = frame->axis[UP];
    double middle = 0, reach = 0;
    for (int k = 0; k < 3; k++) {
        middle += up[k] * (body->low[k] + body->high[k]) / 2;
        reach += fabs(up[k]) * (body->high[k] - body->low[k]) / 2;
    }
    double low = middle - reach, high = middle + reach;
    double level = clipped(isnan(guess) ? rough_level(body, up, volume) : guess, low, high);
    double allowed = tolerance * lesser(volume, body->volume - volume) + 1e-13 * body->volume;
    for (int attempt = 0; attempt < 200; attempt++) {
        cut_body(body, frame, level, cut);
        double excess = cut->volume - volume;
        /* Far from the origin, a level's last digit can be worth more than the tolerance. */
        if (fabs(excess) <= allowed + 2e-15 * cut->area * (fabs(level) + reach)) return level;
        if (excess < 0) low = level;
        else high = level;
        double newton = level - excess / greater(cut->area, 1e-30);
        /* Every eighth step halves the bracket, so that Newton's method cannot cycle. */
        level = low < newton && newton < high && attempt % 8 != 7 ? newton : (low + high) / 2;
    }
    return NAN;
}

OFFERED void body_cut(const Body *body, int count, const Frame *frames, const double *levels, Cut *cuts) {
    for (int at = 0; at < count; at++) cut_body(body, &frames[at], levels[at], &cuts[at]);
}

/* Each of `figures` goes in as a volume, and comes out as its level. */
OFFERED void body_fill(const Body *body, int count, const Frame *frames, double *figures, Cut *cuts) {
    for (int at = 0; at < count; at++) figures[at] = fill_body(body, &frames[at], figures[at], NAN, 1e-10, &cuts[at]);
}
