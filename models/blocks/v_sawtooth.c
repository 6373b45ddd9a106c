#include "models/blocks/v_sawtooth.h"

static const double saturated_ohms = 1e3; /* assumed: a current source that has run out of room */

static double middle_volts(const struct v_sawtooth_figures *figures)
{
    return 0.5 * (figures->bottom_volts + figures->top_volts);
}

void v_sawtooth_rest(const struct v_sawtooth_figures *figures, struct drive *drives)
{
    drives[figures->ramp_pin] = drive_resistor(middle_volts(figures), saturated_ohms);
    drives[figures->hold_pin] = drive_resistor(figures->centre_volts, saturated_ohms);
}

/* A current that fails as the pin nears the end of its range, on whichever side it is heading for.
 */
static struct drive current_between(double amps, double low_volts, double high_volts)
{
    const struct output_stage source = {saturated_ohms, greater(amps, 0.0), greater(-amps, 0.0)};

    return drive_stage(&source, amps > 0.0 ? high_volts : low_volts);
}

static struct drive charge(const struct v_sawtooth_figures *figures, double hold_volts, double bias)
{
    const double share = 1.0 + (hold_volts - figures->centre_volts) / figures->span_volts;

    return current_between(figures->charge_amps * bias * limited(share, 0.0, 2.0), 0.0,
                           figures->ceiling_volts);
}

static struct drive correct(const struct v_sawtooth_figures *figures, double shortfall_volts)
{
    return current_between(figures->agc_siemens * shortfall_volts,
                           figures->centre_volts - figures->span_volts,
                           figures->centre_volts + figures->span_volts);
}

double v_sawtooth_tick(struct v_sawtooth *saw, const struct v_sawtooth_figures *figures,
                       bool retrace, double bias, const double *volts, struct drive *drives)
{
    const double ramp_volts = volts[figures->ramp_pin];

    if (retrace && !saw->retracing) {
        saw->shortfall_volts = saw->scanned ? figures->top_volts - ramp_volts : 0.0;
        saw->scanned = true;
    }
    saw->retracing = retrace;
    if (retrace) {
        drives[figures->ramp_pin] = drive_stage(&figures->discharge, figures->bottom_volts);
        drives[figures->hold_pin] = correct(figures, saw->shortfall_volts);
    } else {
        drives[figures->ramp_pin] = charge(figures, volts[figures->hold_pin], bias);
        drives[figures->hold_pin] = drive_open();
    }
    return (ramp_volts - middle_volts(figures)) / (figures->top_volts - middle_volts(figures));
}
