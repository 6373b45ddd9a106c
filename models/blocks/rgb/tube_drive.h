/*
 * The way from a chip's finished picture to the tube, with the two loops that come back from it:
 *
 *   ABL input -> filter pin -> less picture and brightness
 *   picture -> drive -> cut-off -> blanking and reference pulses -> outputs
 *                          ^------ hold pins <- AKB <- IK pin
 */
#ifndef CXA_TUBE_DRIVE_H
#define CXA_TUBE_DRIVE_H

#include "models/blocks/rgb/abl.h"
#include "models/blocks/rgb/akb.h"
#include "models/blocks/rgb/rgb_output.h"

struct tube_drive_figures {
    const struct abl_figures *abl;
    int abl_input_pin, abl_filter_pin;
    const struct akb_figures *akb;
    const struct rgb_output_figures *output;
};

/* The chip's fields set all of it but the state of the AKB. */
struct tube_drive {
    const struct abl_law *abl_law;
    double abl_threshold_volts;
    struct akb akb;
    struct rgb_output output;
    struct rgb offset_volts; /* of this sample's outputs, which the AKB takes out */
};

static inline void tube_drive_init(struct tube_drive *tube, double tick_seconds)
{
    *tube = (struct tube_drive){0};
    akb_init(&tube->akb, tick_seconds);
}

/* Gives the outputs the offsets with which the hold pins settle that much higher than usual. */
static inline void tube_drive_shift_holds(struct tube_drive *tube,
                                          const struct tube_drive_figures *figures,
                                          struct rgb hold_volts)
{
    tube->offset_volts = rgb_scaled(hold_volts, -figures->akb->output_per_hold_volt);
}

static inline void tube_drive_sense_beam(const struct tube_drive *tube,
                                         const struct tube_drive_figures *figures,
                                         const double *volts, struct drive *drives)
{
    drives[figures->abl_filter_pin] =
        abl_filter_drive(figures->abl, volts[figures->abl_input_pin], tube->abl_threshold_volts);
}

static inline void tube_drive_rest(const struct tube_drive *tube,
                                   const struct tube_drive_figures *figures, const double *volts,
                                   struct drive *drives)
{
    tube_drive_sense_beam(tube, figures, volts, drives);
    akb_rest(figures->akb, drives);
    rgb_output_rest(figures->output, drives);
}

/* What the chip is to take from its picture and its brightness. */
static inline struct abl_action tube_drive_limiting(const struct tube_drive *tube,
                                                    const struct tube_drive_figures *figures,
                                                    const double *volts)
{
    return abl_action_at(tube->abl_law, volts[figures->abl_filter_pin]);
}

/* Takes the members of a struct rgb_instant, and returns the voltages behind the buffers. */
__attribute__((always_inline)) static inline struct rgb
tube_drive_tick(struct tube_drive *tube, const struct tube_drive_figures *figures,
                struct rgb picture, double black_volts, double blanking, struct akb_gates gates,
                const double *volts, struct drive *drives)
{
    const struct rgb reference_volts =
        rgb_sum(akb_reference_volts(figures->akb, volts), tube->offset_volts);
    const struct rgb_instant instant = {picture, black_volts, reference_volts, blanking,
                                        gates.pulse};

    tube_drive_sense_beam(tube, figures, volts, drives);
    akb_tick(&tube->akb, figures->akb, gates, volts, drives);
    return rgb_output_tick(&tube->output, figures->output, &instant, volts, drives);
}

static inline bool tube_drive_is_stable(const struct tube_drive *tube)
{
    return akb_count(&tube->akb, AKB_STABLE) == GUNS;
}

static inline bool tube_drive_has_a_gun_on(const struct tube_drive *tube)
{
    return tube->output.on[GUN_RED] || tube->output.on[GUN_GREEN] || tube->output.on[GUN_BLUE];
}

#endif
