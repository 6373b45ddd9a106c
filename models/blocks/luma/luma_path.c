#include "models/blocks/luma/luma_path.h"

#include "models/blocks/bus/control.h"

static const double trap_q = 1.0; /* assumed: takes out the sidebands of colour edges too */
/* Of the subcarrier. Assumed: 0.6 % a step, to trim out a spread of 4 %. */
static const struct level_curve trap_tuning = {1.042, 7, 1.0, 15, 0.952};

double luma_trap_hz(double subcarrier_hz, unsigned trim)
{
    return subcarrier_hz * level_at(&trap_tuning, trim);
}

void luma_path_init(struct luma_path *path, double tick_seconds)
{
    *path = (struct luma_path){.tick_seconds = tick_seconds};
}

void luma_path_set(struct luma_path *path, const struct luma_figures *figures,
                   const struct luma_settings *settings)
{
    path->settings = *settings;
    biquad_notch(&path->trap, settings->trap_hz, trap_q, from_db(figures->trap_db),
                 path->tick_seconds);
    sharpness_tune(&path->sharpness, &settings->sharpness, path->tick_seconds);
}

void luma_path_rest(const struct luma_figures *figures, struct drive *drives)
{
    const struct luma_average_figures *average = &figures->average;

    drives[figures->hold_pin] = black_stretch_rest(figures->stretch);
    if (figures->clamp.pin != NO_PIN) {
        drives[figures->clamp.pin] = loop_pin_rest(&figures->clamp.loop);
    }
    if (average->pin != NO_PIN) {
        drives[average->pin] = drive_stage(&average->stage, average->black_volts);
    }
}

static double clamp_inside(struct clamp *clamp, double in, const struct video_timing *timing)
{
    const double y = clamp_step(clamp, in, timing->clamp_gate, clamp_share_per_line);

    if (SELDOM(timing->in_sync)) {
        clamp_abandon(clamp);
    }
    return y;
}

static double clamp_on_pin(const struct luma_clamp_figures *clamp, double in, bool gate,
                           double bias, const double *volts, struct drive *drives)
{
    const double y = in + clamp->span_whites * loop_pin_control(&clamp->loop, volts[clamp->pin]);
    const double amps = limited(-clamp->amps_per_white * y, -clamp->most_amps, clamp->most_amps);

    drives[clamp->pin].amps =
        loop_pin_amps(&clamp->loop, volts[clamp->pin], gate ? bias * amps : 0.0);
    return y;
}

/* Counts y while the gate is on, and returns the average as it stood before. */
static double average_of(struct luma_path *path, const struct luma_average_figures *figures,
                         double y, double gate, const double *volts, struct drive *drives)
{
    const double before = path->average;

    if (figures->pin == NO_PIN) {
        path->average_step = (y - before) * (path->tick_seconds * (1.0 / figures->seconds) * gate);
        path->average += path->average_step;
        return before;
    }
    drives[figures->pin] = drive_gated(
        &figures->stage, figures->black_volts + figures->volts_per_white * y * gate, gate);
    return (volts[figures->pin] - figures->black_volts) * (1.0 / figures->volts_per_white);
}

double luma_path_tick(struct luma_path *path, const struct luma_figures *figures,
                      double input_volts, const struct video_timing *timing, const double *volts,
                      struct drive *drives)
{
    const struct luma_settings *settings = &path->settings;
    double y = input_volts * settings->input_gain;

    if (settings->trap_on) {
        y = biquad_step(&path->trap, y);
    }
    y = sharpness_step(&path->sharpness, y);
    y = figures->clamp.pin == NO_PIN
            ? clamp_inside(&path->clamp, y, timing)
            : clamp_on_pin(&figures->clamp, y, timing->clamp_gate, timing->bias, volts, drives);
    black_stretch_hold(figures->stretch, y, timing->scene > 0.0, timing->bias,
                       volts[figures->hold_pin], &drives[figures->hold_pin]);

    const double stretched =
        settings->stretch_on ? black_stretch(figures->stretch, y, volts[figures->hold_pin]) : y;
    const double counted = figures->average.before_stretch ? y : stretched;

    return stretched - settings->dc_loss * average_of(path, &figures->average, counted,
                                                      timing->scene, volts, drives);
}
