/*
 * The nodal equations of a continuous device at one set of voltages. The ground pin has no
 * equation and no column: every voltage is measured from it, and it carries whatever current the
 * other nodes leave over.
 */
#ifndef CXA_NODAL_H
#define CXA_NODAL_H

#include "models/blocks/pin.h"
#include "models/continuous/quantity.h"

enum { NODE_SLOTS = PIN_SLOTS, MOST_LINKS = 640 };

/* How the current that the device takes from one node depends on the voltage of another. */
struct link {
    int row;
    int column;
    double siemens;
    double farads;
};

struct nodal {
    int ground;
    int last_node;
    double volts[NODE_SLOTS];
    double amps[NODE_SLOTS]; /* that the device takes from each node, capacitors apart */
    int link_count;
    struct link links[MOST_LINKS + 1]; /* from 1; links[0] swallows what concerns the ground */
    uint16_t link_at[NODE_SLOTS][NODE_SLOTS];
};

static inline struct link *nodal_link(struct nodal *nodal, int row, int column)
{
    if (nodal->link_at[row][column] == 0 && row != nodal->ground && column != nodal->ground) {
        assert(nodal->link_count < MOST_LINKS);
        nodal->links[++nodal->link_count] = (struct link){.row = row, .column = column};
        nodal->link_at[row][column] = (uint16_t)nodal->link_count;
    }
    return &nodal->links[nodal->link_at[row][column]];
}

static inline struct quantity volts_at(const struct nodal *nodal, int node)
{
    return (struct quantity){nodal->volts[node], {1.0}, {(uint8_t)node}, node != nodal->ground};
}

static inline struct quantity volts_across(const struct nodal *nodal, int high, int low)
{
    return difference(volts_at(nodal, high), volts_at(nodal, low));
}

static inline void take_from(struct nodal *nodal, int node, const struct quantity *amps,
                             double sign)
{
    if (node == nodal->ground) {
        return;
    }
    nodal->amps[node] += sign * amps->value;
    for (int i = 0; i < amps->count; i++) {
        nodal_link(nodal, node, amps->nodes[i])->siemens += sign * amps->slopes[i];
    }
}

/* A current through the device from one node to another. */
static inline void flow(struct nodal *nodal, int from, int to, struct quantity amps)
{
    take_from(nodal, from, &amps, 1.0);
    take_from(nodal, to, &amps, -1.0);
}

/* The same for a current that depends only on the voltage across those two nodes. */
static inline void branch(struct nodal *nodal, int from, int to, struct tangent amps)
{
    const struct quantity both = {
        amps.value, {amps.slope, -amps.slope}, {(uint8_t)from, (uint8_t)to}, 2};

    take_from(nodal, from, &both, 1.0);
    take_from(nodal, to, &both, -1.0);
}

static inline void resistor(struct nodal *nodal, int a, int b, double ohms)
{
    const double siemens = 1.0 / ohms;
    branch(nodal, a, b, (struct tangent){(nodal->volts[a] - nodal->volts[b]) * siemens, siemens});
}

#endif
