#include "models/xspice/survey.h"

#include <ctype.h>

static const double source_ohms = 1e-3; /* a voltage source is a short to a small signal */

enum { NOT_REACHED = -1 };

/* SPICE tells a part by the first letter of its name, inside subcircuits too. */
static bool read_part(const GENinstance *part, struct branch *branch)
{
    switch (tolower((unsigned char)part->GENname[0])) {
    case 'r':
        *branch = (struct branch){BRANCH_RESISTOR};
        branch->value = 1.0 / ((const RESinstance *)part)->RESconduct;
        break;
    case 'c':
        *branch = (struct branch){BRANCH_CAPACITOR};
        branch->value = ((const CAPinstance *)part)->CAPcapac * ((const CAPinstance *)part)->CAPm;
        break;
    case 'l':
        *branch = (struct branch){BRANCH_INDUCTOR};
        branch->value = ((const INDinstance *)part)->INDinduct / ((const INDinstance *)part)->INDm;
        break;
    case 'v':
        *branch = (struct branch){BRANCH_RESISTOR, .value = source_ohms};
        break;
    default:
        return false;
    }
    branch->from = GENnode((GENinstance *)part)[0];
    branch->to = GENnode((GENinstance *)part)[1];
    return branch->from != branch->to;
}

static bool is_grounded(const struct instance *instance, int node)
{
    for (int pin = 1; pin <= instance->device->pin_count; pin++) {
        const enum pin_kind kind = instance->device->pins[pin].kind;
        if (instance->nodes[pin] == node && (kind == PIN_GROUND || kind == PIN_SUPPLY)) {
            return true;
        }
    }
    return node == 0;
}

static int place_of(const struct survey *survey, const struct instance *instance, int node)
{
    for (int place = NETWORK_PIN; place < survey->network.node_count; place++) {
        if (survey->nodes[place] == node) {
            return place;
        }
    }
    return is_grounded(instance, node) ? NETWORK_GROUND : NOT_REACHED;
}

/* Adds a part that leads on from the network's node `here`, unless it leads back. */
static bool follow(struct survey *survey, const struct instance *instance, int here,
                   struct branch branch)
{
    struct network *network = &survey->network;
    const int far_node = branch.from == survey->nodes[here] ? branch.to : branch.from;
    int there = place_of(survey, instance, far_node);

    if (there > NETWORK_GROUND && there < here) {
        return true;
    }
    if (network->branch_count == NETWORK_BRANCHES ||
        (there == NOT_REACHED && network->node_count == NETWORK_NODES)) {
        return false;
    }
    if (there == NOT_REACHED) {
        there = network->node_count++;
        survey->nodes[there] = far_node;
    }
    branch.from = here;
    branch.to = there;
    network->branches[network->branch_count++] = branch;
    return true;
}

static bool follow_all(struct survey *survey, const struct instance *instance, int here,
                       const GENmodel *models)
{
    for (const GENmodel *model = models; model != NULL; model = model->GENnextModel) {
        for (const GENinstance *part = model->GENinstances; part; part = part->GENnextInstance) {
            struct branch branch;

            if (read_part(part, &branch) &&
                (branch.from == survey->nodes[here] || branch.to == survey->nodes[here]) &&
                !follow(survey, instance, here, branch)) {
                return false;
            }
        }
    }
    return true;
}

bool survey_pin(struct survey *survey, const struct instance *instance, int pin,
                const CKTcircuit *circuit, int device_types)
{
    *survey = (struct survey){.network.node_count = NETWORK_PIN};
    if (is_grounded(instance, instance->nodes[pin])) {
        return true;
    }
    survey->nodes[survey->network.node_count++] = instance->nodes[pin];
    for (int here = NETWORK_PIN; here < survey->network.node_count; here++) {
        for (int type = 0; type < device_types; type++) {
            if (!follow_all(survey, instance, here, circuit->CKThead[type])) {
                return false;
            }
        }
    }
    return true;
}
