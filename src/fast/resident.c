#include "src/fast/resident.h"

#include "src/base/text.h"

#include <string.h>

static const double rounding = 1e-3; /* of a step */

static size_t drive_bytes(const struct resident *resident)
{
    return ((size_t)resident->model->pin_count + 1) * sizeof(struct drive);
}

/* Exchanges the drives of the last tick and the next. */
static void swap_drives(const struct resident *resident)
{
    struct stepper *stepper = resident->stepper;
    struct drive held[PIN_SLOTS];

    memcpy(held, stepper->next, drive_bytes(resident));
    memcpy(stepper->next, stepper->past, drive_bytes(resident));
    memcpy(stepper->past, held, drive_bytes(resident));
}

void resident_join(struct resident *resident, double engine_tick_seconds)
{
    struct stepper *stepper = resident->stepper;

    resident->slower = stepper->tick_seconds > engine_tick_seconds * (1.0 + 1e-12);
    resident->drives = stepper->next;
    resident->volts = stepper->volts;
    if (resident->slower) {
        resident->drives = allocate(PIN_SLOTS, sizeof *resident->drives);
        resident->volts = allocate(PIN_SLOTS, sizeof *resident->volts);
        resident->moving = true;
        memcpy(resident->drives, stepper->past, drive_bytes(resident));
        memcpy(resident->volts, stepper->volts, sizeof stepper->volts);
    } else {
        swap_drives(resident);
    }
}

void resident_begin(struct resident *resident)
{
    if (!resident->slower) {
        swap_drives(resident);
    }
}

struct lead resident_lead(const struct resident *resident, int pin)
{
    static const double out_of_reach_volts = 1e30;
    const struct pin *entry = &resident->model->pins[pin];
    const bool input =
        entry->kind == PIN_VIDEO_IN || entry->kind == PIN_SYNC_IN || entry->kind == PIN_LOGIC_IN;
    const double *supply_volts =
        resident->wired_diodes[pin] ? &out_of_reach_volts : &resident->volts[entry->supply];

    return (struct lead){
        .drive = &resident->drives[pin],
        .volts = &resident->volts[pin],
        .leak_siemens = port_leak_siemens(entry),
        .supply_volts = entry->supply != NO_PIN ? supply_volts : NULL,
        .takes_video = entry->kind == PIN_VIDEO_IN,
        .passive = entry->kind == PIN_RESONATOR || (resident->model->role != ROLE_CHIP && input),
        .ground_offset_volts = resident->ground_offsets[pin],
    };
}

bool resident_feeds_others(const struct resident *resident, int pin)
{
    for (int other = 1; other <= resident->model->pin_count; other++) {
        if (resident->model->pins[other].supply == pin) {
            return true;
        }
    }
    return false;
}

void resident_charge_supplies(struct resident *resident)
{
    const struct device *model = resident->model;
    const double *volts = resident->volts;

    for (int pin = 0; pin <= model->pin_count; pin++) {
        resident->charges[pin].amps = 0.0;
    }
    for (int pin = 1; pin <= model->pin_count; pin++) {
        const int supply = model->pins[pin].supply;
        const double excess_volts =
            volts[pin] - volts[supply] - resident->ground_offsets[pin] - diode_volts;
        const double returned_amps =
            resident->wired_diodes[pin] ? 0.0 : diode_siemens * greater(excess_volts, 0.0);

        resident->charges[supply].amps +=
            returned_amps - greater(drive_current(&resident->drives[pin], volts[pin]), 0.0);
    }
    resident->charges[NO_PIN].amps = 0.0;
}

void resident_catch_tick(struct resident *resident, int64_t tick, double step_seconds)
{
    struct stepper *stepper = resident->stepper;
    const double seconds = (double)tick * step_seconds;

    /* A tick between two points needs both of them. */
    if (tick >= resident->due_tick) {
        stepper_accept(stepper, seconds, resident->volts);
        resident->due_tick = (int64_t)(stepper_next_tick(stepper) / step_seconds + rounding);
        resident->moving =
            resident->moving || memcmp(stepper->past, stepper->next, drive_bytes(resident)) != 0;
    }
    if (resident->moving) {
        const bool still = memcmp(stepper->past, stepper->next, drive_bytes(resident)) == 0;

        if (still ||
            stepper_drives(stepper, seconds + step_seconds, resident->drives) == stepper->next) {
            memcpy(resident->drives, stepper->next, drive_bytes(resident));
        }
        resident->moving = !still;
    }
}

double resident_leeway(const struct resident *resident, int64_t tick, double step_seconds)
{
    const struct stepper *stepper = resident->stepper;

    if (!resident->slower) {
        return resident->model->leeway(stepper->core, resident->volts) * stepper->ticks_per_second -
               1.0;
    }
    return resident->moving
               ? 0.0
               : stepper_still_until(stepper, resident->volts) / step_seconds - (double)tick;
}

void resident_leap(struct resident *resident, int64_t tick, int ticks, double step_seconds)
{
    struct stepper *stepper = resident->stepper;

    if (resident->slower) {
        stepper_leap(stepper, (double)(tick + ticks - 1) * step_seconds, resident->volts);
        resident->due_tick = (int64_t)(stepper_next_tick(stepper) / step_seconds + rounding);
    } else {
        resident->model->leap(stepper->core, ticks, resident->volts);
    }
}

void resident_pause(struct resident *resident)
{
    if (!resident->slower) {
        memcpy(resident->stepper->past, resident->drives, drive_bytes(resident));
    }
}
