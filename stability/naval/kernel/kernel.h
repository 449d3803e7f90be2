/* The engine's inner loops. Lengths are in meters. docs/engine.md gives the method, and `__init__.py` the bindings. */

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#define OFFERED __declspec(dllexport)
#else
#define OFFERED __attribute__((visibility("default")))
#endif

#define PI 3.14159265358979323846
#define DEGREE (PI / 180)

enum { ALONG, ACROSS, UP };

/* The earth's axes in vessel coordinates, as `geometry/planes.py` has them. */
typedef struct {
    double axis[3][3];
} Frame;

/* What lies under a plane, in that plane's frame. `inertia` is about the area's center: along², along·across, across². */
typedef struct {
    double volume, center[3], area, area_center[2], inertia[3];
} Cut;

typedef struct Mesh Mesh;

/* Closed meshes, each with the share of its volume that counts. A flooded space counts as minus its permeability. */
typedef struct {
    double volume, center[3], low[3], high[3], spread[3][3];
    int count;
    struct {
        const Mesh *mesh;
        double share;
    } parts[];
} Body;

/* GZ and its slope per degree, at a heel in degrees. Both are NaN where no equilibrium is found. */
typedef void (*Arms)(void *context, double heel, double *found);

static inline double dot(const double *a, const double *b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

static inline double lesser(double a, double b) { return a < b ? a : b; }

static inline double greater(double a, double b) { return a > b ? a : b; }

static inline double clipped(double value, double low, double high) { return lesser(greater(value, low), high); }

/* Running out of memory here would leave no figure to give. */
static inline void *allocated(void *old, size_t size) {
    void *block = realloc(old, size ? size : 1);
    if (!block) abort();
    return block;
}

Frame frame_of(double heel, double pitch);
void surface_center(const Frame *frame, double level, const Cut *cut, double *point);
double thickness(const Body *body, const double *normal);
double rough_level(const Body *body, const double *normal, double volume);
void cut_body(const Body *body, const Frame *frame, double level, Cut *cut);
double fill_body(const Body *body, const Frame *frame, double volume, double guess, double tolerance, Cut *cut);
double root_between(double (*f)(void *, double), void *context, double a, double b, double fa, double fb, double within);
