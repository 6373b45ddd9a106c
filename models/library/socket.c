/* Each pin is solved alone, by the backward Euler rule. */
#include "models/library/socket.h"

static const double leak_siemens = 1e-11; /* lets an unused pin float */
static const double diode_volts = 0.7;    /* assumed: where a protection diode holds a pin */

/* Where the drive meets a conductance that has this current flowing into it at 0 V. */
static double meet(const struct drive *drive, double siemens, double amps)
{
    const double total_amps = amps + drive->amps;
    const double unlimited =
        (drive->siemens * drive->volts + total_amps) / (drive->siemens + siemens);
    const double given = drive->siemens * (drive->volts - unlimited);
    const double allowed = limited(given, -drive->sink_limit, drive->source_limit);

    return allowed == given ? unlimited : (total_amps + allowed) / siemens;
}

static void solve_pin(struct cxa *chip, int number, double seconds)
{
    const struct pin *pin = &chip->device->pins[number];
    struct load *load = &chip->loads[number];
    const double capacitor_ohms = load->farads > 0.0 ? seconds / load->farads : 0.0;
    const double ohms = load->ohms + capacitor_ohms;

    if (load->connected && ohms == 0.0) {
        chip->volts[number] = load->source_volts;
        return;
    }

    const double series = load->connected ? 1.0 / ohms : 0.0;
    const double shunt = (load->shunt_farads + pin->farads) / seconds;
    const double far_volts = load->source_volts + load->held_volts;
    double volts = meet(&chip->drives[number], series + shunt + leak_siemens,
                        series * far_volts + shunt * chip->volts[number]);

    if (pin->supply != NO_PIN) {
        volts = limited(volts, -diode_volts, chip->volts[pin->supply] + diode_volts);
    }
    load->held_volts += (volts - far_volts) * series * capacitor_ohms;
    chip->volts[number] = volts;
}

void socket_solve(struct cxa *chip, double seconds)
{
    for (int number = 1; number <= chip->device->pin_count; number++) {
        if (chip->device->pins[number].kind != PIN_GROUND) {
            solve_pin(chip, number, seconds);
        }
    }
}
