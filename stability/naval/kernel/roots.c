#include "kernel.h"

/* Chandrupatla's method: inverse quadratic steps where the last three points allow one, and halving otherwise. */
double root_between(double (*f)(void *, double), void *context, double a, double b, double fa, double fb, double within) {
    if (fa == 0) return a;
    if (fb == 0) return b;
    double share = clipped(fa / (fa - fb), 0.01, 0.99);
    for (int attempt = 0; attempt < 200; attempt++) {
        double x = a + share * (b - a), fx = f(context, x), c, fc;
        if (fx == 0 || isnan(fx)) return x + fx;
        if ((fx > 0) == (fa > 0)) c = a, fc = fa;
        else c = b, fc = fb, b = a, fb = fa;
        a = x, fa = fx;
        double least = (within / 2 + 4e-16 * fabs(a)) / fabs(b - a);
        if (least >= 0.5) return a + (b - a) * fa / (fa - fb);
        double place = (a - b) / (c - b), value = (fa - fb) / (fc - fb);
        bool smooth = value * value < place && (1 - value) * (1 - value) < 1 - place;
        share = smooth ? fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb) : 0.5;
        share = clipped(share, least, 1 - least);
    }
    return NAN;
}
