/*
 * Auto cut-off. Once a field each output carries a reference pulse for one line, and the cathode
 * current that it causes comes back on the IK pin. The error charges that gun's hold capacitor,
 * whose voltage sets the DC level of the output.
 */
#ifndef CXA_AKB_H
#define CXA_AKB_H

#include "models/blocks/device/pin.h"
#include "models/blocks/rgb/rgb.h"

#include <stdbool.h>

/*
 * Each field removes this share of an error, which should be near 0.4 and must be under 2:
 *   siemens * pulse seconds / hold farads * |output_per_hold_volt| * IK volts per output volt.
 * The last is the gun's gamma times the IK pulse over the pulse's height above cut-off: about 8.
 */
struct akb_figures {
    int ik_pin;
    int hold_pins[GUNS];

    double clamp_volts;
    struct output_stage clamp;

    double siemens; /* charging current for each volt of error on IK */
    double most_amps;
    double least_hold_volts,
        most_hold_volts; /* a follower lifts an emptier capacitor to the first */
    double tolerance;    /* a pulse within this share of its target counts as stable */

    double settled_hold_volts;   /* where an operating point leaves the capacitors */
    double settled_output_volts; /* of the reference pulse, at settled_hold_volts */
    double output_per_hold_volt; /* negative where a falling hold pin brightens the gun */
};

/* Lines are counted from wherever the chip counts them. */
struct akb_schedule {
    int clamp_line, clamp_lines; /* in the V retrace, while no gun conducts */
    int pulse_lines[GUNS];
};

/* Both are off while AKB is disabled or the reference pulses are muted. */
struct akb_gates {
    bool clamp;
    enum gun pulse; /* whose reference pulse is on the outputs, or NO_GUN */
};

static const struct akb_gates akb_idle = {false, NO_GUN};

enum akb_verdict { AKB_UNMEASURED, AKB_LOW, AKB_STABLE, AKB_HIGH };

/* A gun's last pulse. It steers nothing, and serves findings. */
struct akb_record {
    double pulse_volts; /* on IK, above the clamp level */
    double droop_volts; /* of the hold pin, from the pulse before to this one */
    double step_volts;  /* during it */
    double hold_volts;  /* at its end */
};

struct akb {
    double target_volts[GUNS]; /* of each pulse above the clamp level: the chip's cut-off fields */
    double bias;               /* scales the charging current: the chip's reference current */
    double clamp_offset_volts; /* of this sample */
    enum akb_verdict verdicts[GUNS];
    double tick_seconds;
    int settling_ticks;
    enum gun pulse;
    int pulse_ticks;
    double error_sum;
    double hold_before_volts; /* as this pulse began */
    struct akb_record records[GUNS];
};

/* A line's pulse lasts while `scanning`, which is to say outside H blanking. */
struct akb_gates akb_gates_at(const struct akb_schedule *schedule, int line, bool scanning);

void akb_init(struct akb *akb, double tick_seconds);

/* The drives for an operating point. A voltage source on a hold pin overrides them. */
void akb_rest(const struct akb_figures *figures, struct drive *drives);

void akb_tick(struct akb *akb, const struct akb_figures *figures, struct akb_gates gates,
              const double *volts, struct drive *drives);

/* Until a pulse is sampled. */
double akb_leeway(const struct akb *akb);
void akb_leap(struct akb *akb, const struct akb_figures *figures, int ticks, const double *volts);

/* Drops the verdicts, for a chip that has stopped its reference pulses. */
void akb_forget(struct akb *akb);

/* How many guns' last pulses had this verdict. The loop is stable when all GUNS are. */
int akb_count(const struct akb *akb, enum akb_verdict verdict);

/* The level of each output's reference pulse, from which its picture and blanking are reckoned. */
static inline struct rgb akb_reference_volts(const struct akb_figures *figures, const double *volts)
{
    const struct rgb hold =
        rgb_sum(rgb_at_pins(figures->hold_pins, volts), rgb_grey(-figures->settled_hold_volts));

    return rgb_sum(rgb_scaled(hold, figures->output_per_hold_volt),
                   rgb_grey(figures->settled_output_volts));
}

#endif
