/* Finds where a pulse's edges fall between two ticks. */
#ifndef CXA_TUBE_EDGE_H
#define CXA_TUBE_EDGE_H

enum edge_kind { EDGE_NONE, EDGE_RISING, EDGE_FALLING };

struct edge {
    enum edge_kind kind;
    double ticks_ago; /* from 0 to 1 */
};

/* `before` keeps the last tick's excess over the threshold. */
static inline struct edge edge_find(double *before, double excess)
{
    const double last = *before;

    *before = excess;
    if ((last > 0.0) == (excess > 0.0)) {
        return (struct edge){EDGE_NONE, 0.0};
    }
    return (struct edge){excess > 0.0 ? EDGE_RISING : EDGE_FALLING, excess / (excess - last)};
}

#endif
