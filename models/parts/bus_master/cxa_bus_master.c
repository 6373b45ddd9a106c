#include "models/parts/bus_master/bus_master.h"
#include "models/parts/part.h"

/* Assumed: a port transistor, strong enough that the levels are those asked for. */
static const struct output_stage port = {.ohms = 5.0, .sink_amps = 25e-3};
static const double threshold_volts = 2.25; /* midway between the datasheets' input levels */

/* Assumed: far longer than any rise, and none of the chips stretches the clock. */
static const double patience_seconds = 1e-3;

enum { ACKNOWLEDGE_BIT = 8, TOP_BIT = 0x80, BYTE_MOST = 0xFF };

enum phase {
    PHASE_IDLE,
    PHASE_AWAIT_BUS,
    PHASE_START,
    PHASE_DATA_HOLD,
    PHASE_DATA_SETUP,
    PHASE_CLOCK_HIGH,
    PHASE_STOPPED
};

/* What the present clock pulse is for. */
enum pulse { PULSE_BIT, PULSE_RESTART, PULSE_STOP };

struct line {
    bool pulled;
    double since;      /* s, when its last edge began */
    double idle_volts; /* where the pull-up takes it */
};

struct master {
    struct core core;
    struct bus_console *console;
    double tick_seconds;
    double now;
    unsigned served;
    bool booted;
    bool off_the_bus; /* idle, with both lines let go */

    enum phase phase;
    double phase_began;
    enum pulse pulse;
    struct line scl, sda;
    double free_since;  /* both lines have been high since then */
    double free_extra;  /* s to add to the bus-free time, after giving way to another master */
    double low_seconds; /* for which a line that should be high has been low */
    bool stretched;

    size_t index; /* of the byte in the transfer */
    int bit;
    unsigned shifter;
    bool reading;
    enum bus_outcome outcome;
};

struct bus_timing bus_timing_at(double hz)
{
    const double period = 1.0 / hz;

    return (struct bus_timing){
        .bus_free = 0.6 * period,
        .start_hold = 0.5 * period,
        .clock_low = 0.5 * period,
        .clock_high = 0.5 * period,
        .start_setup = 0.6 * period,
        .data_hold = 0.1 * period,
        .stop_setup = 0.6 * period,
        .rise = 100e-9,
        .fall = 100e-9,
    };
}

static const char *start(struct core *core, const struct setup *setup)
{
    struct master *master = (struct master *)core;
    struct bus_console *console = (struct bus_console *)setup->annex;

    master->console = console;
    master->tick_seconds = setup->tick_seconds;
    master->scl = master->sda = (struct line){.since = -INFINITY};
    console->timing = bus_timing_at(setup->parameters[MASTER_HZ]);
    console->boot_seconds = setup->parameters[MASTER_DELAY];
    for (size_t i = MASTER_PARAMETERS; i < setup->parameter_count; i++) {
        const double value = round(setup->parameters[i]);
        const double rounding = 1e-9; /* of a netlist's number reader */

        if (!(value >= 0.0 && value <= BYTE_MOST) ||
            fabs(value - setup->parameters[i]) > rounding) {
            return "a byte to write must be a whole number from 0 to 255";
        }
        if (!transfer_add(&console->boot,
                          (struct bus_byte){(uint8_t)value, i == MASTER_PARAMETERS, false})) {
            return "there are too many bytes to write";
        }
    }
    return NULL;
}

static struct bus_transfer *transfer_of(const struct master *master)
{
    return master->console->annex.hosted ? &master->console->transfer : &master->console->boot;
}

static void pull(const struct master *master, struct line *line, bool low)
{
    if (line->pulled != low) {
        line->pulled = low;
        line->since = master->phase_began;
    }
}

/* Times add up exactly, whatever the tick: a phase begins when the last one was due to end. */
static bool move_on(struct master *master, double after_seconds, enum phase next)
{
    if (master->now < master->phase_began + after_seconds) {
        return false;
    }
    master->phase_began += after_seconds;
    master->phase = next;
    return true;
}

static void finish(struct master *master, enum bus_outcome outcome)
{
    master->phase = PHASE_IDLE;
    master->phase_began = master->now;
    pull(master, &master->scl, false);
    pull(master, &master->sda, false);
    if (!master->core.rehearsal) {
        master->console->outcome = outcome;
        master->console->bytes_sent = master->index;
        master->console->done = true;
    }
}

static bool has_work(const struct master *master)
{
    const struct bus_console *console = master->console;

    return console->annex.hosted ? console->requests != master->served
                                 : !master->booted && master->now >= console->boot_seconds;
}

static void await_work(struct master *master)
{
    const struct bus_console *console = master->console;

    if (!has_work(master)) {
        return;
    }
    master->served = console->requests;
    master->booted = true;
    master->index = 0;
    master->outcome = BUS_SENT;
    master->low_seconds = 0.0;
    master->phase = PHASE_AWAIT_BUS;
    master->phase_began = master->now;
    if (transfer_of(master)->count == 0) {
        finish(master, BUS_SENT);
    }
}

static void lose_patience(struct master *master, bool high)
{
    master->low_seconds = high ? 0.0 : master->low_seconds + master->tick_seconds;
    if (master->low_seconds > patience_seconds) {
        finish(master, BUS_STUCK_LOW);
    }
}

static void send_start(struct master *master)
{
    pull(master, &master->sda, true);
    master->phase = PHASE_START;
    master->pulse = PULSE_BIT;
    master->bit = 0;
    master->reading = false;
}

static void await_bus(struct master *master, const double *volts)
{
    const double due = master->free_since + master->console->timing.bus_free + master->free_extra;

    if (master->now < due) {
        lose_patience(master, master->free_since < master->now);
        return;
    }
    master->scl.idle_volts = volts[MASTER_SCL];
    master->sda.idle_volts = volts[MASTER_SDA];
    master->free_extra = 0.0;
    master->phase_began = greater(master->phase_began, due);
    send_start(master);
}

static bool message_ends(const struct bus_transfer *transfer, size_t next)
{
    return next >= transfer->count || transfer->bytes[next].is_address;
}

static bool level_to_send(const struct master *master)
{
    const struct bus_transfer *transfer = transfer_of(master);

    if (master->pulse != PULSE_BIT) {
        return master->pulse == PULSE_RESTART;
    }
    if (master->bit == ACKNOWLEDGE_BIT) {
        return !master->reading || message_ends(transfer, master->index + 1);
    }
    return master->reading || ((transfer->bytes[master->index].value << master->bit) & TOP_BIT);
}

static void end_byte(struct master *master, bool acknowledged)
{
    struct bus_transfer *transfer = transfer_of(master);
    struct bus_byte *byte = &transfer->bytes[master->index++];

    if (!master->core.rehearsal) {
        byte->value = (uint8_t)master->shifter;
        byte->acknowledged = acknowledged;
    }
    master->bit = 0;
    if (!acknowledged && !master->reading) {
        master->outcome = BUS_NO_ACKNOWLEDGE;
        master->pulse = PULSE_STOP;
    } else if (message_ends(transfer, master->index)) {
        const bool last = master->index >= transfer->count;
        master->pulse = last || master->console->stop_between ? PULSE_STOP : PULSE_RESTART;
    } else if (byte->is_address) {
        master->reading = byte->value & BUS_READ_BIT;
    }
}

/* Arbitration. Without a host the master tries again, so that several can boot on one bus. */
static void give_way(struct master *master)
{
    if (master->console->annex.hosted) {
        finish(master, BUS_OVERRIDDEN);
        return;
    }
    master->phase = PHASE_IDLE;
    master->booted = false;
    master->free_extra = master->console->timing.bus_free;
}

static void end_bit(struct master *master, bool sda)
{
    if (master->bit == ACKNOWLEDGE_BIT) {
        end_byte(master, !sda);
    } else if (!master->reading && !master->sda.pulled && !sda) {
        give_way(master);
        return;
    } else {
        master->shifter = (master->shifter << 1U) | sda;
        master->bit++;
    }
    pull(master, &master->scl, true);
}

/* A clock that is late to rise, being held or weakly pulled up, still gets its whole high time. */
static bool clock_is_held(struct master *master, bool scl)
{
    const struct bus_timing *timing = &master->console->timing;
    const double late = master->phase_began + timing->rise + timing->clock_high / 8.0;

    master->stretched = !scl && (master->stretched || master->now > late);
    if (master->stretched) {
        master->phase_began = master->now;
    }
    lose_patience(master, !master->stretched);
    return master->stretched;
}

static void hold_clock_high(struct master *master, const double *volts)
{
    const struct bus_timing *timing = &master->console->timing;

    if (clock_is_held(master, volts[MASTER_SCL] > threshold_volts)) {
        return;
    }
    if (master->pulse == PULSE_BIT && move_on(master, timing->clock_high, PHASE_DATA_HOLD)) {
        end_bit(master, volts[MASTER_SDA] > threshold_volts);
    } else if (master->pulse == PULSE_RESTART &&
               move_on(master, timing->start_setup, PHASE_START)) {
        send_start(master);
    } else if (master->pulse == PULSE_STOP && move_on(master, timing->stop_setup, PHASE_STOPPED)) {
        pull(master, &master->sda, false);
    }
}

static void rest_after_stop(struct master *master, bool sda)
{
    const struct bus_timing *timing = &master->console->timing;

    if (!sda) {
        lose_patience(master, false);
    } else if (master->outcome == BUS_SENT && master->index < transfer_of(master)->count) {
        if (move_on(master, timing->bus_free, PHASE_START)) {
            send_start(master);
        }
    } else if (master->now > master->free_since + timing->bus_free / 2.0) {
        finish(master, master->outcome);
    }
}

static void advance(struct master *master, const double *volts)
{
    const struct bus_timing *timing = &master->console->timing;

    switch (master->phase) {
    case PHASE_IDLE:
        await_work(master);
        break;
    case PHASE_AWAIT_BUS:
        await_bus(master, volts);
        break;
    case PHASE_START:
        if (move_on(master, timing->start_hold, PHASE_DATA_HOLD)) {
            pull(master, &master->scl, true);
        }
        break;
    case PHASE_DATA_HOLD:
        if (move_on(master, timing->data_hold, PHASE_DATA_SETUP)) {
            pull(master, &master->sda, !level_to_send(master));
        }
        break;
    case PHASE_DATA_SETUP:
        if (move_on(master, timing->clock_low - timing->data_hold, PHASE_CLOCK_HIGH)) {
            pull(master, &master->scl, false);
        }
        break;
    case PHASE_CLOCK_HIGH:
        hold_clock_high(master, volts);
        break;
    case PHASE_STOPPED:
        rest_after_stop(master, volts[MASTER_SDA] > threshold_volts);
        break;
    }
}

/* The port only sinks, so a rising edge is the pull-up following a ramp. */
static struct drive line_drive(const struct master *master, const struct line *line)
{
    const struct bus_timing *timing = &master->console->timing;
    const bool held_down = timing->high_volts > 0.0;
    const double high = held_down ? timing->high_volts : line->idle_volts;
    const double edge = line->pulled ? timing->fall : timing->rise;
    const double elapsed = master->now - line->since;
    const double share = elapsed < edge ? elapsed / edge : 1.0;

    if (!line->pulled && share == 1.0 && !held_down) {
        return drive_open();
    }
    return drive_stage(&port, between(timing->low_volts, high, line->pulled ? 1.0 - share : share));
}

SELDOM_CALLED static void work(struct master *master, const double *volts, struct drive *drives)
{
    enum phase before = PHASE_IDLE;

    do {
        before = master->phase;
        advance(master, volts);
    } while (master->phase == PHASE_DATA_HOLD && before != PHASE_DATA_HOLD); /* it may be 0 */
    drives[MASTER_SCL] = line_drive(master, &master->scl);
    drives[MASTER_SDA] = line_drive(master, &master->sda);
    master->off_the_bus = master->phase == PHASE_IDLE && drives[MASTER_SCL].siemens == 0.0 &&
                          drives[MASTER_SDA].siemens == 0.0;
}

static bool is_idle(const struct master *master)
{
    return master->off_the_bus && !has_work(master) && master->console->timing.high_volts <= 0.0;
}

static void leap(struct core *core, int ticks, const double *volts)
{
    struct master *master = (struct master *)core;

    master->now += ticks * master->tick_seconds;
    if (lesser(volts[MASTER_SCL], volts[MASTER_SDA]) < threshold_volts) {
        master->free_since = master->now;
    }
}

static void tick(struct core *core, const double *volts, struct drive *drives)
{
    struct master *master = (struct master *)core;

    leap(core, 1, volts);
    if (!is_idle(master)) {
        work(master, volts, drives);
    }
}

static double leeway(const struct core *core, const double *volts)
{
    const struct master *master = (const struct master *)core;

    (void)volts;
    return is_idle(master) ? leeway_before(master->console->boot_seconds, master->now) : 0.0;
}

static void rest(struct core *core, const double *volts, struct drive *drives)
{
    (void)core;
    (void)volts;
    drives[MASTER_SCL] = drives[MASTER_SDA] = drive_open();
}

static const struct pin pins[MASTER_PINS + 1] = {
    [MASTER_SCL] = {"SCL", PIN_BUS, MASTER_GND, NO_PIN, "clock, open drain"},
    [MASTER_SDA] = {"SDA", PIN_BUS, MASTER_GND, NO_PIN, "data, open drain"},
    [MASTER_GND] = {"GND", PIN_GROUND, NO_PIN, NO_PIN, "ground"},
};

static const struct parameter parameters[MASTER_PARAMETERS] = {
    [MASTER_HZ] = {"hz", 100e3, 100.0, 1e6},
    [MASTER_DELAY] = {"delay", 10e-6, 0.0, 1e3},
};

const struct device cxa_bus_master_device = {
    .name = "cxa_bus_master",
    .title = "I2C bus master",
    .role = ROLE_BUS_MASTER,
    .annex_bytes = sizeof(struct bus_console),
    USUAL_PART(struct master),
    LEAPING,
};
