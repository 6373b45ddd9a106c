#include "models/blocks/rgb/akb.h"

#include "models/blocks/device/leeway.h"
#include "models/blocks/device/pump.h"

/* Assumed: sampling waits this long for the video amplifier and the IK line. */
static const double settling_seconds = 2e-6;

/* Assumed: between clamps, a base current's worth of droop. */
static const double ik_idle_ohms = 100e6;

/* Assumed: brings an empty 0.1 uF into the loop's range within a millisecond. */
static const struct output_stage hold_floor = {1e3, 1e-3, 0.0};

/* Of the operating point alone: far below any leak, far above a voltage source. */
static const double resting_ohms = 1e3;

struct akb_gates akb_gates_at(const struct akb_schedule *schedule, int line, bool scanning)
{
    struct akb_gates gates = akb_idle;

    gates.clamp =
        line >= schedule->clamp_line && line < schedule->clamp_line + schedule->clamp_lines;
    for (enum gun gun = GUN_RED; gun < GUNS; gun++) {
        if (scanning && line == schedule->pulse_lines[gun]) {
            gates.pulse = gun;
        }
    }
    return gates;
}

void akb_init(struct akb *akb, double tick_seconds)
{
    *akb = (struct akb){.bias = 1.0,
                        .tick_seconds = tick_seconds,
                        .settling_ticks = (int)(settling_seconds / tick_seconds),
                        .pulse = NO_GUN};
}

void akb_rest(const struct akb_figures *figures, struct drive *drives)
{
    drives[figures->ik_pin] = drive_stage(&figures->clamp, figures->clamp_volts);
    for (int gun = 0; gun < GUNS; gun++) {
        drives[figures->hold_pins[gun]] = drive_resistor(figures->settled_hold_volts, resting_ohms);
    }
}

/* A pulse has ended. One too short to have been sampled leaves the verdict as it was. */
static void judge(struct akb *akb, const struct akb_figures *figures, const double *volts)
{
    const int samples = akb->pulse_ticks - akb->settling_ticks;

    if (akb->pulse == NO_GUN || samples <= 0) {
        return;
    }
    const double shortfall = akb->error_sum / samples;
    const double hold_volts = volts[figures->hold_pins[akb->pulse]];
    const bool first = akb->verdicts[akb->pulse] == AKB_UNMEASURED;
    struct akb_record *record = &akb->records[akb->pulse];

    *record = (struct akb_record){
        .pulse_volts = akb->target_volts[akb->pulse] - shortfall,
        .droop_volts = first ? 0.0 : akb->hold_before_volts - record->hold_volts,
        .step_volts = hold_volts - akb->hold_before_volts,
        .hold_volts = hold_volts,
    };
    if (fabs(shortfall) <= figures->tolerance * akb->target_volts[akb->pulse]) {
        akb->verdicts[akb->pulse] = AKB_STABLE;
    } else {
        akb->verdicts[akb->pulse] = shortfall > 0.0 ? AKB_LOW : AKB_HIGH;
    }
}

static double shortfall_of(const struct akb *akb, const struct akb_figures *figures,
                           double ik_volts)
{
    return figures->clamp_volts + akb->clamp_offset_volts + akb->target_volts[akb->pulse] -
           ik_volts;
}

static struct drive sample(struct akb *akb, const struct akb_figures *figures, double ik_volts)
{
    const double shortfall = shortfall_of(akb, figures, ik_volts);
    const double brightening =
        akb->bias * limited(figures->siemens * shortfall, -figures->most_amps, figures->most_amps);

    akb->error_sum += shortfall;
    return drive_pump(figures->output_per_hold_volt > 0.0 ? brightening : -brightening,
                      figures->least_hold_volts, figures->most_hold_volts);
}

void akb_tick(struct akb *akb, const struct akb_figures *figures, struct akb_gates gates,
              const double *volts, struct drive *drives)
{
    if (!gates.clamp && gates.pulse == NO_GUN && akb->pulse == NO_GUN &&
        drives[figures->ik_pin].siemens == 1.0 / ik_idle_ohms) {
        return; /* the pins are idle already */
    }
    if (gates.pulse != akb->pulse) {
        judge(akb, figures, volts);
        akb->hold_before_volts =
            gates.pulse != NO_GUN ? volts[figures->hold_pins[gates.pulse]] : 0.0;
        akb->pulse = gates.pulse;
        akb->pulse_ticks = 0;
        akb->error_sum = 0.0;
    }
    drives[figures->ik_pin] = gates.clamp ? drive_stage(&figures->clamp, figures->clamp_volts)
                                          : drive_resistor(figures->clamp_volts, ik_idle_ohms);
    drives[figures->ik_pin].volts += akb->clamp_offset_volts;
    for (int gun = 0; gun < GUNS; gun++) {
        drives[figures->hold_pins[gun]] = drive_stage(&hold_floor, figures->least_hold_volts);
    }
    if (akb->pulse != NO_GUN && ++akb->pulse_ticks > akb->settling_ticks) {
        drives[figures->hold_pins[akb->pulse]] = sample(akb, figures, volts[figures->ik_pin]);
    }
}

double akb_leeway(const struct akb *akb)
{
    return akb->pulse == NO_GUN
               ? INFINITY
               : leeway_before(akb->settling_ticks + 1, akb->pulse_ticks) * akb->tick_seconds;
}

void akb_leap(struct akb *akb, const struct akb_figures *figures, int ticks, const double *volts)
{
    if (akb->pulse == NO_GUN) {
        return;
    }
    if (akb->pulse_ticks > akb->settling_ticks) {
        akb->error_sum += ticks * shortfall_of(akb, figures, volts[figures->ik_pin]);
    }
    akb->pulse_ticks += ticks;
}

void akb_forget(struct akb *akb)
{
    for (int gun = 0; gun < GUNS; gun++) {
        akb->verdicts[gun] = AKB_UNMEASURED;
    }
}

int akb_count(const struct akb *akb, enum akb_verdict verdict)
{
    int count = 0;

    for (int gun = 0; gun < GUNS; gun++) {
        count += akb->verdicts[gun] == verdict;
    }
    return count;
}
