/* Writes one island's equations, and lists its terminals. */
#include "src/fast/board.h"

#include "src/base/text.h"

#include <stdlib.h>

struct writer {
    struct board *board;
    struct membership membership;
    int number;
    struct island *island;
    struct equations *equations;
    int *unknowns; /* by node; 0 until it is met */
};

/* Makes room for one more at the end of an array, and gives it. */
#define APPENDED(array, count)                                                                     \
    ((array) = reallocate((array), (size_t)(count) + 1, sizeof(*(array))), &(array)[(count)])

static int new_unknown(const struct writer *writer, double start)
{
    struct equations *equations = writer->equations;

    equations->unknowns++;
    *APPENDED(equations->start, equations->unknowns) = start;
    *APPENDED(equations->rails, equations->unknowns) = false;
    return equations->unknowns;
}

/* The current through a branch, and the voltage across it. */
static void stamp_branch(const struct writer *writer, struct pair ends, int branch)
{
    const struct pair current = {branch, 0};

    entries_stamp(&writer->equations->conductances, ends, current, 1.0);
    entries_stamp(&writer->equations->conductances, current, ends, 1.0);
}

static int unknown_of(const struct writer *writer, int number)
{
    struct board *board = writer->board;
    struct node *node = &board->nodes[number];

    if (number == GROUND_NODE || writer->unknowns[number] != 0) {
        return writer->unknowns[number];
    }

    const int unknown = writer->unknowns[number] = new_unknown(writer, node->start_volts);

    if (node->is_rail) {
        const int branch = new_unknown(writer, 0.0);

        writer->equations->rails[unknown] = true;
        stamp_branch(writer, (struct pair){unknown, 0}, branch);
        entries_add(&writer->equations->sources, branch, CONSTANT_SOURCE, node->start_volts);
        *APPENDED(board->taps, board->tap_count) =
            (struct rail_tap){number, {writer->island, branch}};
        board->tap_count++;
    } else {
        node->place = (struct place){writer->island, unknown};
        writer->island->name = board->netlist.nodes.list[number];
    }
    return unknown;
}

static struct pair pair_of(const struct writer *writer, int plus, int minus)
{
    const int first = unknown_of(writer, plus);

    return (struct pair){first, unknown_of(writer, minus)};
}

static struct pair branch_of(const struct writer *writer, int element)
{
    struct place *place = &writer->board->branches[element];

    if (place->island == NULL) {
        *place =
            (struct place){writer->island, new_unknown(writer, writer->board->start_amps[element])};
    }
    return (struct pair){place->unknown, 0};
}

static struct pair control_of(const struct writer *writer, const struct element *element)
{
    return element->sensed != NO_ELEMENT
               ? branch_of(writer, element->sensed)
               : pair_of(writer, element->nodes[NODE_SENSE_PLUS], element->nodes[NODE_SENSE_MINUS]);
}

static void add_store(const struct writer *writer, struct store store)
{
    *APPENDED(writer->equations->stores, writer->equations->store_count) = store;
    writer->equations->store_count++;
}

/* What is added to rows.plus, and taken from rows.minus. */
static void add_source(const struct writer *writer, struct pair rows, const struct waveform *wave)
{
    struct equations *equations = writer->equations;
    const bool constant = wave->shape == SHAPE_CONSTANT;

    if (!constant) {
        writer->island->waves = reallocate(writer->island->waves, (size_t)equations->wave_count + 1,
                                           sizeof(const struct waveform *));
        writer->island->waves[equations->wave_count++] = wave;
    }

    const int column = constant ? CONSTANT_SOURCE : equations->wave_count;
    const double value = constant ? wave->offset : 1.0;

    entries_add(&equations->sources, rows.plus, column, value);
    entries_add(&equations->sources, rows.minus, column, -value);
}

static struct terminal *add_terminal(const struct writer *writer, struct pair pair,
                                     const struct element *element)
{
    struct equations *equations = writer->equations;
    struct terminal *terminal = APPENDED(writer->island->terminals, equations->terminal_count);

    *terminal = (struct terminal){.element = element};
    *APPENDED(equations->pairs, equations->terminal_count) = pair;
    equations->pair_count = ++equations->terminal_count;
    return terminal;
}

static void write_coupling(const struct writer *writer, const struct element *coupling)
{
    const struct element *elements = writer->board->netlist.elements;
    const int first = branch_of(writer, coupling->sensed).plus;
    const int second = branch_of(writer, coupling->coupled).plus;
    const double henries =
        coupling->value *
        sqrt(fabs(elements[coupling->sensed].value * elements[coupling->coupled].value));

    entries_add(&writer->equations->inductances, first, second, -henries);
    entries_add(&writer->equations->inductances, second, first, -henries);
}

static void write_element(const struct writer *writer, int index)
{
    const struct element *element = &writer->board->netlist.elements[index];
    struct entries *conductances = &writer->equations->conductances;
    const struct pair ends = pair_of(writer, element->nodes[NODE_PLUS], element->nodes[NODE_MINUS]);
    const struct pair branch =
        element_has_branch(element) ? branch_of(writer, index) : (struct pair){0, 0};

    stamp_branch(writer, ends, branch.plus);
    switch (element->kind) {
    case ELEMENT_RESISTOR:
        entries_stamp(conductances, ends, ends, 1.0 / element->value);
        break;
    case ELEMENT_CAPACITOR:
        if (element->value != 0.0 && ends.plus != ends.minus) {
            add_store(writer, (struct store){ends, element->value, element->stray});
        }
        break;
    case ELEMENT_INDUCTOR:
        entries_add(&writer->equations->inductances, branch.plus, branch.plus, -element->value);
        add_store(writer, (struct store){branch});
        break;
    case ELEMENT_COUPLING:
        write_coupling(writer, element);
        break;
    case ELEMENT_VOLTAGE:
        add_source(writer, branch, &element->waveform);
        break;
    case ELEMENT_CURRENT:
        add_source(writer, (struct pair){ends.minus, ends.plus}, &element->waveform);
        break;
    case ELEMENT_CONTROLLED_VOLTAGE:
        entries_stamp(conductances, branch, control_of(writer, element), -element->value);
        break;
    case ELEMENT_CONTROLLED_CURRENT:
        entries_stamp(conductances, ends, control_of(writer, element), element->value);
        break;
    case ELEMENT_SWITCH:
    case ELEMENT_JUNCTION:
        add_terminal(writer, ends, element);
        break;
    }
}

static bool is_here(const struct writer *writer, int node)
{
    return writer->membership.nodes[node] == writer->number;
}

static void add_lead(const struct writer *writer, int plus, int minus, struct lead lead)
{
    if (plus == minus || (!is_here(writer, plus) && !is_here(writer, minus))) {
        return;
    }

    const struct pair pair = pair_of(writer, plus, minus);
    struct terminal *terminal = NULL;

    for (int i = 0; i < writer->equations->terminal_count; i++) {
        const struct pair other = writer->equations->pairs[i];

        if (writer->island->terminals[i].element == NULL && other.plus == pair.plus &&
            other.minus == pair.minus) {
            terminal = &writer->island->terminals[i];
        }
    }
    terminal = terminal != NULL ? terminal : add_terminal(writer, pair, NULL);
    *APPENDED(terminal->leads, terminal->lead_count) = lead;
    terminal->lead_count++;
}

static void write_pins(const struct writer *writer, struct resident *resident)
{
    static struct drive upper_diode;
    const int *nodes = resident->nodes;

    upper_diode = (struct drive){diode_volts, diode_siemens, 0.0, unlimited_amps, 0.0};
    for (int pin = 1; pin <= resident->model->pin_count; pin++) {
        const struct pin *entry = &resident->model->pins[pin];

        add_lead(writer, nodes[pin], nodes[entry->ground], resident_lead(resident, pin));
        if (resident->wired_diodes[pin]) {
            add_lead(
                writer, nodes[pin], nodes[entry->supply],
                (struct lead){&upper_diode, &resident->over_supply_volts[pin], .passive = true});
        }
        if (resident_feeds_others(resident, pin)) {
            add_lead(writer, nodes[pin], nodes[entry->ground],
                     (struct lead){&resident->charges[pin], &resident->charged_volts[pin]});
        }
    }
}

static void write_tenant(const struct writer *writer, const struct resident *resident)
{
    struct tenant tenant = {resident->model, resident->nodal};
    const int last = device_node_count(resident->model);

    if (is_here(writer, resident->nodes[last])) {
        for (int node = 1; node <= last; node++) {
            tenant.unknowns[node] = unknown_of(writer, resident->nodes[node]);
        }
        *APPENDED(writer->equations->tenants, writer->equations->tenant_count) = tenant;
        writer->equations->tenant_count++;
    }
}

static void write_senses(const struct writer *writer)
{
    struct equations *equations = writer->equations;

    for (int i = 0; i < equations->terminal_count; i++) {
        struct terminal *terminal = &writer->island->terminals[i];

        if (terminal->element != NULL && terminal->element->kind == ELEMENT_SWITCH) {
            const struct pair control = control_of(writer, terminal->element);

            *APPENDED(equations->pairs, equations->pair_count) = control;
            terminal->sense = equations->pair_count++;
        }
    }
}

static void show_nodes(const struct writer *writer)
{
    const struct board *board = writer->board;
    struct equations *equations = writer->equations;
    const int most = equations->pair_count + DENSE_MOST_SHOWN;

    for (int node = 0; node < (int)board->netlist.nodes.count; node++) {
        bool wanted = board->nodes[node].shown && is_here(writer, node);

        for (int i = 0; i < equations->pair_count; i++) {
            wanted = wanted && (equations->pairs[i].plus != writer->unknowns[node] ||
                                equations->pairs[i].minus != 0);
        }
        if (wanted && equations->pair_count < most) {
            *APPENDED(equations->pairs, equations->pair_count) =
                (struct pair){writer->unknowns[node], 0};
            equations->pair_count++;
        }
    }
}

static bool is_a_lone_pin(const struct island *island)
{
    const struct equations *equations = &island->equations;

    return equations->conductances.count + equations->store_count + equations->sources.count == 0 &&
           equations->terminal_count == 1 && island->terminals->lead_count == 1;
}

void board_write_island(struct board *board, struct membership membership, int number)
{
    struct island *island = &board->islands[number];
    const struct writer writer = {
        board,  membership,         number,
        island, &island->equations, allocate(board->netlist.nodes.count, sizeof(int))};

    island->name = "0";
    island->equations.tick_seconds = board->tick_seconds;
    island->equations.start = allocate(1, sizeof(double));
    island->equations.rails = allocate(1, sizeof(bool));
    for (int i = 0; i < board->netlist.element_count; i++) {
        if (membership.elements[i] == number) {
            write_element(&writer, i);
        }
    }
    for (int i = 0; i < board->resident_count; i++) {
        if (board->residents[i].nodal != NULL) {
            write_tenant(&writer, &board->residents[i]);
        } else {
            write_pins(&writer, &board->residents[i]);
        }
    }
    write_senses(&writer);
    show_nodes(&writer);
    if (is_a_lone_pin(island)) {
        island->terminals->leads->floating = island->terminals->leads->takes_video;
    }
    if (island->equations.unknowns == 0) { /* a part from ground to ground */
        const struct pair idle = {new_unknown(&writer, 0.0), 0};

        entries_stamp(&island->equations.conductances, idle, idle, 1.0);
    }
    free(writer.unknowns);
}
