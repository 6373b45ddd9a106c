#include "models/blocks/power.h"

static void release(const struct power_figures *figures, int supply, struct drive *drives)
{
    for (int pin = 1; pin <= figures->device->pin_count; pin++) {
        if (supply == 0 || figures->device->pins[pin].supply == figures->supplies[supply].pin) {
            drives[pin] = drive_open();
        }
    }
}

unsigned power_tick(struct power *power, const struct power_figures *figures, const double *volts,
                    struct drive *drives)
{
    const int reference_pin = figures->reference_pin;
    const double main_volts = volts[figures->supplies[0].pin];
    const double bias =
        reference_bias(&figures->reference, &drives[reference_pin], volts[reference_pin]);
    unsigned alive = 0;

    for (int supply = 0; supply < figures->supply_count; supply++) {
        if (is_powered(lesser(main_volts, volts[figures->supplies[supply].pin]), bias)) {
            alive |= 1U << (unsigned)supply;
        }
    }

    const unsigned changed = alive ^ power->alive;

    for (int supply = 0; supply < figures->supply_count; supply++) {
        if (supply_among(changed, supply)) {
            release(figures, supply, drives);
        }
        drives[figures->supplies[supply].pin] = supply_load(figures->supplies[supply].amps, bias);
    }
    drives[reference_pin] = reference_drive(&figures->reference, main_volts);
    *power = (struct power){alive, bias};
    return changed;
}
