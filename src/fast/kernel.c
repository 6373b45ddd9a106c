#include "src/fast/kernel.h"

#include "src/base/text.h"

struct window {
    double least, most;
};

static const struct window wide_open = {-INFINITY, INFINITY};

static struct window both(struct window a, struct window b)
{
    return (struct window){greater(a.least, b.least), lesser(a.most, b.most)};
}

/* Where it stays on the line of its drive that it is on. */
static struct window limit_window(const struct lead *lead)
{
    const struct drive *drive = lead->drive;

    if (drive->siemens == 0.0) {
        return wide_open;
    }

    const double sourcing_below = drive->volts - drive->source_limit / drive->siemens;
    const double sinking_above = drive->volts + drive->sink_limit / drive->siemens;
    const double margin_volts = port_margin_amps / drive->siemens;

    switch (lead->port.limit) {
    case LIMIT_SOURCING:
        return (struct window){-INFINITY, sourcing_below + margin_volts};
    case LIMIT_SINKING:
        return (struct window){sinking_above - margin_volts, INFINITY};
    case LIMIT_NONE:
        break;
    }
    return (struct window){sourcing_below - margin_volts, sinking_above + margin_volts};
}

static struct window diode_window(const struct lead *lead)
{
    if (lead->supply_volts == NULL) {
        return wide_open;
    }
    switch (lead->port.diode) {
    case DIODE_TO_GROUND:
        return (struct window){-INFINITY, -diode_volts};
    case DIODE_TO_SUPPLY:
        return (struct window){lead_ceiling(lead) + diode_volts, INFINITY};
    case DIODE_NONE:
        break;
    }
    return (struct window){-diode_volts, lead_ceiling(lead) + diode_volts};
}

static void set_window(const struct kernel *kernel, int row, struct window window)
{
    kernel->groups[row / LANES].least[row % LANES] = window.least;
    kernel->groups[row / LANES].most[row % LANES] = window.most;
}

static const lanes *column_at(const struct kernel *kernel, int column)
{
    return (const lanes *)&kernel->matrix[(size_t)column * kernel->rows];
}

static struct feed feed_of(const struct kernel *kernel, int input, double value)
{
    const struct form *form = &kernel->island->dense->form;

    return (struct feed){
        .value = value,
        .before = value,
        .column = column_at(kernel, form->inputs + input),
        .change_column = column_at(kernel, form->changes + input),
        .row = form->pairs + input,
        .input = input,
    };
}

static struct feed feed_of_lead(const struct kernel *kernel, int input, struct lead *lead)
{
    const struct drive *drive = lead->drive;
    const struct norton norton = port_norton(&lead->port, drive);
    struct feed feed = feed_of(kernel, input, norton.amps);

    feed.lead = lead;
    feed.drive = drive;
    feed.siemens = norton.siemens;
    if (lead->port.limit == LIMIT_NONE) {
        feed.term = &drive->volts;
        feed.gain = drive->siemens;
    } else {
        feed.term = lead->port.limit == LIMIT_SOURCING ? &drive->source_limit : &drive->sink_limit;
        feed.gain = lead->port.limit == LIMIT_SOURCING ? 1.0 : -1.0;
    }
    return feed;
}

static void load_terminal(struct kernel *kernel, int index)
{
    const struct island *island = kernel->island;
    const struct terminal *terminal = &island->terminals[index];
    const struct form *form = &island->dense->form;
    struct window window = wide_open;
    double idle_amps = island->now.terminals[index].amps;

    for (int i = 0; i < terminal->lead_count; i++) {
        struct lead *lead = &terminal->leads[i];

        window = both(window, diode_window(lead));
        if (!lead->busy) {
            window = both(window, limit_window(lead));
        } else {
            kernel->feeds[kernel->shape.feeds] = feed_of_lead(kernel, index, lead);
            idle_amps -= kernel->feeds[kernel->shape.feeds++].value;
        }
    }
    for (int g = 0; g < kernel->shape.groups; g++) {
        kernel->groups[g].constant += column_at(kernel, form->inputs + index)[g] * idle_amps;
    }
    kernel->idle_amps[index] = idle_amps;
    set_window(kernel, form->pairs + index, window);
    if (terminal->element != NULL) {
        const struct switch_model *model = &terminal->element->toggle;

        set_window(kernel, form->pairs + terminal->sense,
                   terminal->closed ? (struct window){model->opens_below, INFINITY}
                                    : (struct window){-INFINITY, model->closes_above});
    }
}

void kernel_load(struct kernel *kernel)
{
    const struct island *island = kernel->island;
    const int terminals = island->equations.terminal_count;

    kernel->until = island->repeatable_until;
    kernel->shape.feeds = 0;
    if (kernel->until == 0) {
        return;
    }
    kernel->matrix = island->dense->matrix;
    for (int g = 0; g < kernel->shape.groups; g++) {
        kernel->groups[g].constant = column_at(kernel, island->dense->form.one)[g];
    }
    for (int i = 0; i < terminals; i++) {
        load_terminal(kernel, i);
    }
    for (int i = 0; i < island->equations.wave_count; i++) {
        kernel->feeds[kernel->shape.feeds + i] =
            feed_of(kernel, terminals + i, island->now.waves[i]);
    }
}

void kernel_unload(struct kernel *kernel)
{
    if (!kernel->ahead) {
        return;
    }

    struct island *island = kernel->island;
    const struct equations *equations = &island->equations;
    const struct form *form = &island->dense->form;
    double *given = island->dense->given;

    for (int i = 0; i < kernel->shape.stores; i++) {
        given[i] = kernel->stores[i] - kernel->result[i];
    }
    for (int i = 0; i < equations->pair_count; i++) {
        island->now.volts[i] = kernel->result[form->pairs + i];
    }
    for (int i = 0; i < equations->terminal_count + equations->wave_count; i++) {
        given[form->inputs + i] = i < equations->terminal_count ? kernel->idle_amps[i] : 0.0;
        given[form->changes + i] = 0.0;
    }
    for (int i = 0; i < kernel->shape.feeds + equations->wave_count; i++) {
        const struct feed *feed = &kernel->feeds[i];

        given[form->inputs + feed->input] += feed->before;
        given[form->changes + feed->input] += feed->value - feed->before;
    }
    for (int i = 0; i < equations->terminal_count; i++) {
        island->now.terminals[i].amps = kernel->idle_amps[i];
    }
    for (int i = 0; i < kernel->shape.feeds; i++) {
        island->now.terminals[kernel->feeds[i].input].amps += kernel->feeds[i].value;
    }
    kernel->ahead = false;
}

USES_LANES bool kernel_run_any(struct kernel *kernel, int64_t tick)
{
    return kernel_run_shape(kernel, kernel->shape, tick);
}

void kernel_try_waves(const struct kernel *kernel, int64_t tick, lanes *trial)
{
    const struct island *island = kernel->island;

    for (int i = 0; i < island->equations.wave_count; i++) {
        const struct feed *feed = &kernel->feeds[kernel->shape.feeds + i];
        const double value = island->next.waves[i] =
            waveform_at(island->waves[i], (double)tick * island->equations.tick_seconds);

        for (int g = 0; g < kernel->shape.groups; g++) {
            trial[g] +=
                feed->column[g] * feed->value + feed->change_column[g] * (value - feed->value);
        }
    }
}

void kernel_keep_waves(const struct kernel *kernel)
{
    const struct island *island = kernel->island;

    for (int i = 0; i < island->equations.wave_count; i++) {
        struct feed *feed = &kernel->feeds[kernel->shape.feeds + i];

        feed->before = feed->value;
        feed->value = island->now.waves[i] = island->next.waves[i];
    }
}

static void open_outlets(struct kernel *kernel)
{
    const struct island *island = kernel->island;

    for (int i = 0; i < island->equations.terminal_count; i++) {
        for (int n = 0; n < island->terminals[i].lead_count; n++) {
            kernel->outlets = reallocate(kernel->outlets, (size_t)kernel->outlet_count + 1,
                                         sizeof *kernel->outlets);
            kernel->outlets[kernel->outlet_count++] = (struct outlet){
                &kernel->result[island->dense->form.pairs + i], island->terminals[i].leads[n].volts,
                &island->terminals[i].leads[n]};
        }
    }
}

void kernel_open(struct kernel *kernel, struct island *island)
{
    const struct dense *dense = island->dense;

    *kernel = (struct kernel){.island = island, .shape.waves = island->equations.wave_count > 0};
    if (dense == NULL) {
        return;
    }

    const int rows = dense->form.busy_lanes * LANES;

    kernel->shape.groups = dense->form.busy_lanes;
    kernel->shape.stores = dense->form.one;
    kernel->rows = (size_t)dense->form.rows;
    kernel->stores = dense->stores;
    kernel->result = dense->result;
    kernel->groups = allocate_lanes((size_t)kernel->shape.groups, sizeof *kernel->groups);
    kernel->steps = allocate_lanes((size_t)kernel->shape.groups, sizeof *kernel->steps);
    kernel->idle_amps = allocate((size_t)island->equations.terminal_count, sizeof(double));
    open_outlets(kernel);
    kernel->feeds = allocate((size_t)kernel->outlet_count + (size_t)island->equations.wave_count,
                             sizeof *kernel->feeds);
    for (int row = 0; row < rows; row++) {
        set_window(kernel, row, wide_open);
        if (row < kernel->shape.stores) {
            kernel->groups[row / LANES].stored[row % LANES] = 1.0;
            kernel->groups[row / LANES].yardstick[row % LANES] =
                volts_in_store(&island->equations.stores[row]);
        } else if (row < dense->form.unknowns) {
            kernel->groups[row / LANES].yardstick[row % LANES] = 1.0;
        }
    }
}
