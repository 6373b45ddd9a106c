#include "models/blocks/sync/jungle.h"

static const double resonator_cycles_per_line = 32.0; /* the CXA2019AQ's pin 1 */

/* Assumed: leaves a fifth of the noise in the video band, and still passes the whole of line sync.
 */
static const double v_filter_seconds = 1e-6;

/* Assumed: as wide as a standard sync pulse, so that half a pulse of error still coincides. */
static const struct window coincidence_gate = {-2.35e-6, 2.35e-6};
static const double least_inside_seconds = 1.5e-6; /* assumed: an equalising pulse passes */
static const double most_outside_seconds = 10e-6;  /* assumed: a stuck separator does not */

/* Assumed: holds all of a sync pulse at the greatest static error, which is half of its width. */
static const struct window centring_gate = {-5.5e-6, 5.5e-6};
static const double centring_share = 0.25; /* assumed: averages the noise of a few lines */

/* Assumed: slower than a beat can fake, and long enough to ride out the vertical interval. */
enum { LINES_TO_LOCK = 48, FULL_CONFIDENCE = 64, COST_OF_A_MISS = 2 };

static const double logged_share = 1.0 / 128.0; /* of a line: averages V sync away */

enum { TUNING_TICKS = 16 }; /* several to each sync pulse, for which the loop filter moves */

void jungle_init(struct jungle *jungle, const struct jungle_figures *figures, double tick_seconds)
{
    *jungle = (struct jungle){
        .v_volts = figures->v_slicer.input_volts,
        .v_filter_rate = -expm1(-tick_seconds / v_filter_seconds),
    };
    line_clock_init(&jungle->clock, tick_seconds);
}

void jungle_rest(const struct jungle_pins *pins, const struct jungle_figures *figures,
                 struct drive *drives)
{
    const struct peak_slicer_figures *v_slicer = &figures->v_slicer;

    drives[pins->h_sync] = tip_slicer_drive(&figures->h_slicer);
    drives[pins->v_sync] = drive_resistor(v_slicer->input_volts, v_slicer->input_ohms);
    drives[pins->v_hold] = drive_stage(&v_slicer->hold, v_slicer->hold_volts);
    drives[pins->afc] = loop_pin_rest(&figures->afc_pin);
}

double jungle_seconds(const struct jungle *jungle)
{
    return (jungle->log.ticks + jungle->tuning.ticks - jungle->tuning.left) *
           jungle->clock.tick_seconds;
}

OUT_OF_THE_TICK static void log_line_sync(struct jungle *jungle)
{
    const double chatter_seconds = 15e-6; /* less than a line of any standard */
    const int whole_run = 32;             /* more than the half lines round a V sync */
    const double now = jungle_seconds(jungle);

    if (now - jungle->log.line_syncs.last > chatter_seconds) {
        pulse_timer_see(&jungle->log.line_syncs, now, whole_run);
    }
}

OUT_OF_THE_TICK static void log_field_sync(struct jungle *jungle)
{
    const double chatter_seconds = 1e-3; /* longer than any V sync */
    const double now = jungle_seconds(jungle);

    if (now - jungle->log.field_syncs.last > chatter_seconds) {
        pulse_timer_see(&jungle->log.field_syncs, now, 1);
    }
}

OUT_OF_THE_TICK void jungle_log_field(struct jungle *jungle)
{
    const double latest_seconds = 0.5e-3; /* after V sync, of a field that it began */
    struct jungle_log *log = &jungle->log;
    const double now = jungle_seconds(jungle);
    const double lateness = now - log->field_syncs.last;
    const bool early = fabs(log->field_syncs.interval - lateness) < 1.0 / NOMINAL_LINE_HZ;

    log->field_count += log->field_count < LOGGED_FIELDS;
    log->stray_fields += log->stray_fields < LOGGED_FIELDS;
    if (lateness < latest_seconds || early) {
        log->stray_fields = 0;
    }
    pulse_timer_see(&log->fields, now, 1);
}

void jungle_separate(struct jungle *jungle, const struct jungle_pins *pins,
                     const struct jungle_figures *figures, double bias, const double *volts,
                     struct drive *drives)
{
    const double v_volts = between(jungle->v_volts, volts[pins->v_sync], jungle->v_filter_rate);
    const double h_margin_volts = volts[pins->h_sync] - tip_slice_volts(&figures->h_slicer);
    const bool near_tips =
        peak_slicer_is_near_tips(&figures->v_slicer, v_volts, volts[pins->v_hold]);

    jungle->v_volts = v_volts;
    if (!SELDOM(!jungle->at_rest || h_margin_volts < 0.0 || near_tips)) {
        jungle->h_slicer.margin_volts = h_margin_volts;
        return;
    }
    const bool at_sync_level =
        peak_slicer_tick(&figures->v_slicer, v_volts, volts[pins->v_hold], &drives[pins->v_hold]);
    const bool had_sync = jungle->sync > 0.0;

    drives[pins->h_sync].sink_limit = bias * figures->h_slicer.clamp.sink_amps;
    drives[pins->v_hold].sink_limit = bias * figures->v_slicer.hold.sink_amps;
    jungle->sync = tip_slicer_tick(&jungle->h_slicer, &figures->h_slicer, volts[pins->h_sync]);
    jungle->v_recognised =
        v_integrator_tick(&jungle->v_integrator, at_sync_level, figures->v_sync_seconds,
                          bias * jungle->clock.tick_seconds);
    if (SELDOM(!had_sync && jungle->sync > 0.0)) {
        log_line_sync(jungle);
    }
    if (SELDOM(jungle->v_recognised)) {
        log_field_sync(jungle);
    }
    jungle->at_rest = !had_sync && jungle->sync == 0.0 && !near_tips &&
                      jungle->v_integrator.deficit_seconds >= 2.0 * figures->v_sync_seconds;
}

static void judge_line(struct jungle *jungle)
{
    const bool coincided = jungle->inside_seconds > least_inside_seconds &&
                           jungle->outside_seconds < most_outside_seconds;

    jungle->confidence += coincided ? 1 : -COST_OF_A_MISS;
    jungle->confidence = (int)limited(jungle->confidence, 0, FULL_CONFIDENCE);
    jungle->locked = jungle->confidence >= (jungle->locked ? 1 : LINES_TO_LOCK);
    jungle->log.sync_seconds = between(
        jungle->log.sync_seconds, jungle->inside_seconds + jungle->outside_seconds, logged_share);
    jungle->inside_seconds = 0.0;
    jungle->outside_seconds = 0.0;

    if (!jungle->locked) {
        jungle->sync_place = 0.0;
    } else if (coincided && jungle->centring_seconds > least_inside_seconds) {
        jungle->sync_place = between(
            jungle->sync_place, jungle->centring_moment / jungle->centring_seconds, centring_share);
    }
    jungle->centring_seconds = 0.0;
    jungle->centring_moment = 0.0;
}

static void watch_sync(struct jungle *jungle, bool masked)
{
    const double at = jungle->clock.at;
    const double seconds = jungle->sync * jungle->clock.tick_seconds;

    if (window_holds(coincidence_gate, at)) {
        jungle->inside_seconds += seconds;
    } else {
        jungle->outside_seconds += seconds;
    }
    if (!masked && window_holds(centring_gate, at)) {
        jungle->centring_seconds += seconds;
        jungle->centring_moment += seconds * at;
    }
}

double jungle_hz_at(const struct jungle *jungle, const struct jungle_figures *figures, double bias,
                    double control)
{
    return figures->pull_hz > 0.0
               ? (jungle->settings.free_hz + figures->pull_hz * limited(control, -1.0, 1.0)) * bias
               : pull_curve_hz(&jungle->resonator, control) * (1.0 / resonator_cycles_per_line);
}

static void tune(struct jungle *jungle, const struct jungle_figures *figures, double bias,
                 double afc_volts)
{
    const double control =
        jungle->settings.fastest ? 1.0 : loop_pin_control(&figures->afc_pin, afc_volts);

    jungle->line_hz = jungle_hz_at(jungle, figures, bias, control);
    line_clock_tune(&jungle->clock, jungle->line_hz);
}

void jungle_advance(struct jungle *jungle, const struct jungle_pins *pins,
                    const struct jungle_figures *figures, double bias, const double *volts)
{
    const int ticks = cadence_tick(&jungle->tuning, TUNING_TICKS, false);

    if (ticks > 0) {
        jungle->log.ticks += ticks;
        tune(jungle, figures, bias, volts[pins->afc]);
    }
    line_clock_advance(&jungle->clock);
    if (SELDOM(jungle->clock.half_line_began) && !jungle->clock.line_began) {
        judge_line(jungle);
    }
}

/* Sync times a square wave that changes sign in the middle of the chip's own sync. */
static double pump_amps(const struct jungle *jungle, const struct jungle_figures *figures,
                        bool masked)
{
    const struct jungle_settings *settings = &jungle->settings;

    if (settings->afc_gain == AFC_OPEN || settings->fastest || (jungle->locked && masked)) {
        return 0.0;
    }
    return figures->pump_amps[settings->afc_gain] * (jungle->locked ? 1.0 : figures->search_gain) *
           (jungle->sync * (1.0 - 2.0 * line_after(&jungle->clock, 0.0)));
}

void jungle_steer(struct jungle *jungle, const struct jungle_pins *pins,
                  const struct jungle_figures *figures, bool masked, double bias,
                  const double *volts, struct drive *drives)
{
    const int pin = pins->afc;

    watch_sync(jungle, masked);
    drives[pin].amps = jungle->sync > 0.0 ? loop_pin_amps(&figures->afc_pin, volts[pin],
                                                          bias * pump_amps(jungle, figures, masked))
                                          : 0.0;
}

double jungle_leeway(const struct jungle *jungle, const struct jungle_pins *pins,
                     const struct jungle_figures *figures, const double *volts)
{
    const struct peak_slicer_figures *slicer = &figures->v_slicer;
    const double settled_volts = 1e-3;
    const double lowest_volts = lesser(jungle->v_volts, volts[pins->v_sync]);
    const bool settled = fabs(jungle->v_volts - volts[pins->v_sync]) < settled_volts;

    if (jungle->sync > 0.0 ||
        (peak_slicer_is_near_tips(slicer, lowest_volts, volts[pins->v_hold]) &&
         (!settled || peak_slicer_is_low(slicer, lowest_volts)))) {
        return 0.0;
    }
    return line_clock_leeway(&jungle->clock);
}

void jungle_leap(struct jungle *jungle, const struct jungle_pins *pins,
                 const struct jungle_figures *figures, double bias, int ticks, const double *volts)
{
    jungle->v_volts =
        between(jungle->v_volts, volts[pins->v_sync], share_after(jungle->v_filter_rate, ticks));
    if (!jungle->at_rest) {
        v_integrator_tick(&jungle->v_integrator, false, figures->v_sync_seconds,
                          ticks * bias * jungle->clock.tick_seconds);
    }
    cadence_leap(&jungle->tuning, ticks);
    line_clock_leap(&jungle->clock, ticks);
}
