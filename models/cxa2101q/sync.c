#include "models/cxa2101q/sync.h"

#include "models/cxa2101q/selector.h"
#include "models/cxa2101q/tables.h"

/* Assumed: a diode that catches the first pulses, and a bleed that droops little in a field. */
static const struct output_stage bottom_clamp = {50.0, 10e-3, 1e-6};

/* Assumed: the hold pins charge within one pulse, and 0.47 uF keeps 80 % over a field. */
static const struct output_stage peak_detector = {100.0, 10e-3, 0.0};
static const double detector_knee_volts = 0.02;
static const double peak_decay_ohms = 220e3;
static const double least_slice_volts = 0.2; /* assumed: under half of the least input, 0.5 V */

struct sync_input_figures {
    enum selector_pin pin;
    int hold_pin;
    double polarity_seconds; /* assumed: twice the longest vertical sync on that pin */
    double silence_seconds;  /* assumed: a few periods */
};

static const struct sync_input_figures h_input = {INPUT_H, P_H_PH, 0.5e-3, 0.5e-3};
static const struct sync_input_figures v_input = {INPUT_V, P_V_PH, 2e-3, 50e-3};

/* By HSEP-SEL. Assumed: slicing by conduction needs the larger discharge. */
static const struct tip_slicer_figures yg_clamps[] = {{SYNC_CLAMP_VOLTS, {50.0, 10e-3, 2e-6}},
                                                      {SYNC_CLAMP_VOLTS, {50.0, 10e-3, 10e-6}}};
static const double yg_slice_volts = 0.15; /* HSEP-SEL */

/* By HD-TC. Assumed: the one passes tri-level sync whole, the other rejects a burst's peaks. */
static const double yg_filter_seconds[] = {60e-9, 400e-9};

static const double v_separator_seconds[] = {6e-6, 8e-6, 12e-6, 18e-6};  /* V-TC */
static const double least_h_seconds[] = {0.0, 1.4e-6, 1.7e-6, 3.7e-6};   /* H-WIDTH */
static const double h_gate_seconds[] = {1.4e-6, 1.4e-6, 1.7e-6, 3.7e-6}; /* H-WIDTH */

static const double in1_threshold_volts = 2.0; /* pins 65 and 66: between 1 and 3 V */
static const double in1_idle_volts = 5.0;      /* assumed: left open, they give no sync */
static const double in1_ohms = 100e3;          /* assumed */

/* Assumed, within the limits of pins 28, 29, 79 and 80. */
static const struct output_stage sync_stage = {100.0, 5e-3, 2e-3};
static const double low_volts = 0.2;
static const double selector_high_volts = 3.3;
static const double output_high_volts = 4.5;

struct sync_pair {
    double h, v;
};

void cxa2101q_sync_init(struct cxa2101q_sync *sync, double tick_seconds)
{
    *sync = (struct cxa2101q_sync){
        .tick_seconds = tick_seconds,
        .h.margin_volts = -least_slice_volts,
        .v.margin_volts = -least_slice_volts,
        .v_integrator = {.deficit_seconds = 1.0, .idle = true},
        .since_h = 1.0,
    };
}

void cxa2101q_sync_program(struct cxa2101q_sync *sync, const unsigned *fields)
{
    const unsigned width = fields[F_H_WIDTH];

    sync->first_pin = cxa2101q_input_pin(fields[F_INPUT_SEL]);
    sync->source = (enum sync_source)fields[F_FIX_SYNC];
    sync->slice_by_conduction = fields[F_HSEP_SEL];
    sync->filter_rate = -expm1(-sync->tick_seconds / yg_filter_seconds[fields[F_HD_TC]]);
    sync->v_seconds = v_separator_seconds[fields[F_V_TC]];
    sync->least_h_seconds = least_h_seconds[width];
    sync->gate_seconds = h_gate_seconds[width];
    sync->h_during_v = fields[F_HS_MASK];
    sync->from_selector = fields[F_YCBCR_MAT];
}

static void put_out(struct sync_pair selected, struct sync_pair chosen, struct drive *drives)
{
    drives[P_SELH_OUT].volts = between(low_volts, selector_high_volts, selected.h);
    drives[P_SELV_OUT].volts = between(low_volts, selector_high_volts, selected.v);
    drives[P_HS_OUT].volts = between(low_volts, output_high_volts, chosen.h);
    drives[P_VS_OUT].volts = between(low_volts, output_high_volts, chosen.v);
}

void cxa2101q_sync_rest(struct drive *drives)
{
    for (unsigned input = 0; input < SELECTOR_INPUTS; input++) {
        drives[cxa2101q_input_pin(input) + INPUT_H] = drive_stage(&bottom_clamp, SYNC_CLAMP_VOLTS);
        drives[cxa2101q_input_pin(input) + INPUT_V] = drive_stage(&bottom_clamp, SYNC_CLAMP_VOLTS);
    }
    drives[P_H_PH] = drive_resistor(SYNC_CLAMP_VOLTS, peak_decay_ohms);
    drives[P_V_PH] = drive_resistor(SYNC_CLAMP_VOLTS, peak_decay_ohms);
    drives[P_YG_IN] = tip_slicer_drive(&yg_clamps[0]);
    drives[P_H1_IN] = drive_resistor(in1_idle_volts, in1_ohms);
    drives[P_V1_IN] = drive_resistor(in1_idle_volts, in1_ohms);
    drives[P_SELH_OUT] = drives[P_SELV_OUT] = drive_stage(&sync_stage, low_volts);
    drives[P_HS_OUT] = drives[P_VS_OUT] = drive_stage(&sync_stage, low_volts);
}

/* `low` is the share of that time for which the pin was under its slice. */
static void weigh(struct sync_input *input, const struct sync_input_figures *figures, double low,
                  double seconds)
{
    input->present_seconds -= seconds;
    input->balance_seconds = limited(input->balance_seconds + (1.0 - 2.0 * low) * seconds,
                                     -figures->polarity_seconds, figures->polarity_seconds);
}

/* Slices an H or V pin half way up to its held peak, and returns its pulse, made positive. */
static double receive(const struct cxa2101q_sync *sync, struct sync_input *input,
                      const struct sync_input_figures *figures, const double *volts,
                      struct drive *drives)
{
    const double pin_volts = volts[sync->first_pin + (int)figures->pin];
    const double peak_volts = volts[figures->hold_pin];
    const double margin = pin_volts - SYNC_CLAMP_VOLTS -
                          greater(0.5 * (peak_volts - SYNC_CLAMP_VOLTS), least_slice_volts);
    const bool crossed = (margin < 0.0) != (input->margin_volts < 0.0);
    const double low = comparator_tick(&input->margin_volts, margin);
    const bool charging = margin > 0.0 && pin_volts > peak_volts - detector_knee_volts;

    if (charging || input->charging) {
        drives[figures->hold_pin] = charging ? drive_stage(&peak_detector, pin_volts)
                                             : drive_resistor(SYNC_CLAMP_VOLTS, peak_decay_ohms);
        input->charging = charging;
    }
    weigh(input, figures, low, sync->tick_seconds);
    if (crossed) {
        input->present_seconds = figures->silence_seconds;
    }
    return input->balance_seconds > 0.0 ? low : 1.0 - low;
}

/* The sync on YG-IN: sliced, low-passed against spikes, and squared up again. */
static double separate(struct cxa2101q_sync *sync, double bias, const double *volts,
                       struct drive *drives)
{
    const struct tip_slicer_figures *clamp = &yg_clamps[sync->slice_by_conduction];
    const double raised = sync->slice_by_conduction ? 0.0 : yg_slice_volts;
    const double sliced = tip_slicer_tick(&sync->yg, clamp, volts[P_YG_IN] - raised);

    drives[P_YG_IN].sink_limit = bias * clamp->clamp.sink_amps; /* in which alone the two differ */
    return spike_filter_tick(&sync->yg_filtered, sliced, lesser(bias * sync->filter_rate, 1.0));
}

static enum sync_source source_in_use(const struct cxa2101q_sync *sync)
{
    if (sync->source != SYNC_AUTOMATIC) {
        return sync->source;
    }
    if (!sync_input_present(&sync->h)) {
        return SYNC_ON_VIDEO;
    }
    return sync_input_present(&sync->v) ? SYNC_SEPARATE : SYNC_COMPOSITE;
}

/* A monostable's output, which began with the last rise of H and lasts so long at a bias of 1. */
static double one_shot(const struct cxa2101q_sync *sync, double seconds, double bias)
{
    const double from = greater(sync->since_h - sync->tick_seconds, 0.0);

    if (from * bias >= seconds) {
        return 0.0;
    }
    return (lesser(sync->since_h, seconds / bias) - from) / sync->tick_seconds;
}

static void time_h(struct cxa2101q_sync *sync, double h)
{
    const bool rose = h > 0.0 && sync->last_h <= 0.0;

    sync->since_h = rose ? h * sync->tick_seconds : sync->since_h + sync->tick_seconds;
    sync->last_h = h;
}

/* Within separated vertical sync, the broad pulses give way to pulses of a line sync's width. */
static struct sync_pair select_sync(struct cxa2101q_sync *sync, double bias, const double *volts,
                                    struct drive *drives)
{
    const double h_pin = receive(sync, &sync->h, &h_input, volts, drives);
    const double v_pin = receive(sync, &sync->v, &v_input, volts, drives);
    const double on_video = separate(sync, bias, volts, drives);
    const enum sync_source source = source_in_use(sync);
    const double h = source == SYNC_ON_VIDEO ? on_video : h_pin;

    time_h(sync, h);
    v_integrator_tick(&sync->v_integrator, h > 0.5, sync->v_seconds, bias * sync->tick_seconds);
    if (source != SYNC_SEPARATE && !sync->v_integrator.idle) {
        return (struct sync_pair){one_shot(sync, sync->gate_seconds, bias), 1.0};
    }
    return (struct sync_pair){greater(h, one_shot(sync, sync->least_h_seconds, bias)),
                              source == SYNC_SEPARATE ? v_pin : 0.0};
}

static struct sync_pair masked(const struct cxa2101q_sync *sync, struct sync_pair in)
{
    return (struct sync_pair){sync->h_during_v ? in.h : lesser(in.h, 1.0 - in.v), in.v};
}

struct cxa2101q_h_pulses cxa2101q_sync_tick(struct cxa2101q_sync *sync, double bias,
                                            const double *volts, struct drive *drives)
{
    const struct sync_pair selected = masked(sync, select_sync(sync, bias, volts, drives));
    const struct sync_pair in1 = {
        comparator_tick(&sync->in1_h_margin, volts[P_H1_IN] - in1_threshold_volts),
        comparator_tick(&sync->in1_v_margin, volts[P_V1_IN] - in1_threshold_volts)};

    put_out(selected, sync->from_selector ? selected : masked(sync, in1), drives);
    return (struct cxa2101q_h_pulses){
        .output = selected.h > 0.5,
        .gate = sync->last_h > 0.5 || sync->since_h * bias < sync->gate_seconds,
    };
}

static double sliced_sync(const struct cxa2101q_sync *sync)
{
    return sync->yg.margin_volts < 0.0 ? 1.0 : 0.0;
}

/* Until it falls silent, or changes its polarity. */
static double input_leeway(const struct sync_input *input)
{
    const double gaining = input->margin_volts < 0.0 ? -1.0 : 1.0;

    return lesser(leeway_before(input->present_seconds, 0.0),
                  gaining * input->balance_seconds > 0.0 ? INFINITY : fabs(input->balance_seconds));
}

double cxa2101q_sync_leeway(const struct cxa2101q_sync *sync, double bias)
{
    const double since_seconds = (sync->since_h - sync->tick_seconds) * bias;
    const double shot_seconds = lesser(leeway_before(sync->gate_seconds, since_seconds),
                                       leeway_before(sync->least_h_seconds, since_seconds));

    if ((sync->last_h > 0.0 && sync->last_h < 1.0) ||
        !spike_filter_has_followed(sync->yg_filtered, sliced_sync(sync))) {
        return 0.0;
    }

    const double timed_seconds =
        lesser(shot_seconds - sync->tick_seconds * bias,
               v_integrator_leeway(&sync->v_integrator, sync->last_h > 0.5, sync->v_seconds));

    return lesser(timed_seconds / bias, lesser(input_leeway(&sync->h), input_leeway(&sync->v)));
}

void cxa2101q_sync_leap(struct cxa2101q_sync *sync, double bias, int ticks)
{
    const double seconds = ticks * sync->tick_seconds;

    weigh(&sync->h, &h_input, sync->h.margin_volts < 0.0, seconds);
    weigh(&sync->v, &v_input, sync->v.margin_volts < 0.0, seconds);
    spike_filter_leap(&sync->yg_filtered, sliced_sync(sync), lesser(bias * sync->filter_rate, 1.0),
                      ticks);
    v_integrator_tick(&sync->v_integrator, sync->last_h > 0.5, sync->v_seconds, bias * seconds);
    sync->since_h += seconds;
}

bool cxa2101q_sync_gives_lines(const struct examination *exam)
{
    return pin_swing_volts(exam, P_HS_OUT) > 0.5 * (output_high_volts - low_volts);
}

static struct phrase input_phrase(const struct examination *exam, int pin)
{
    return phrase_of("%s has %.2f Vp-p at %s V", pin_phrase(exam, pin).text,
                     pin_swing_volts(exam, pin), volts_phrase(exam->frame[pin].lowest).text);
}

bool cxa2101q_sync_examine(const struct cxa2101q_sync *sync, const struct examination *exam)
{
    const bool lines = cxa2101q_sync_gives_lines(exam);
    const int out_pin = lines ? P_VS_OUT : P_HS_OUT;
    const enum sync_source source = source_in_use(sync);
    int in_pin = lines ? P_V1_IN : P_H1_IN;
    struct phrase wanted = phrase_of("pulses that cross %g V", in1_threshold_volts);

    if (pin_swing_volts(exam, out_pin) > 0.5 * (output_high_volts - low_volts)) {
        return true;
    }
    if (sync->from_selector && source == SYNC_ON_VIDEO) {
        in_pin = P_YG_IN;
        wanted =
            phrase_of("sync of over %g V on its clamp of %g V", yg_slice_volts, SYNC_CLAMP_VOLTS);
    } else if (sync->from_selector) {
        in_pin = sync->first_pin + (lines && source == SYNC_SEPARATE ? INPUT_V : INPUT_H);
        wanted = phrase_of("pulses of over %g V on its clamp of %g V", least_slice_volts,
                           SYNC_CLAMP_VOLTS);
    }
    findings_add(exam, GRAVITY_REMARK,
                 "the picture is out of %s lock: %s gives %.2f Vp-p against %.1f; %s, and needs %s",
                 lines ? "field" : "line", pin_phrase(exam, out_pin).text,
                 pin_swing_volts(exam, out_pin), output_high_volts - low_volts,
                 input_phrase(exam, in_pin).text, wanted.text);
    return false;
}
