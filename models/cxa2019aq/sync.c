#include "models/cxa2019aq/sync.h"

#include "models/blocks/loop_pin.h"
#include "models/blocks/sandcastle.h"
#include "models/cxa2019aq/tables.h"

const struct oscillator_figures cxa2019aq_line_oscillator = {
    .lowest_hz = 400e3,             /* assumed: takes in both recommended resonators */
    .highest_hz = 620e3,            /* assumed: likewise */
    .negative_ohms = 300.0,         /* assumed: ample for a resonator of some 10 ohm */
    .centre_ohms = -60.0,           /* item 2, with a 500 kHz resonator */
    .pull_ohms = 1600.0,            /* assumed: about 660 Hz each way, to cover item 3 */
    .neutralising_farads = 270e-12, /* assumed: left alone, C0 would end the range at +3 % */
};
static const double oscillator_cycles_per_line = 32.0; /* pin 1 */

static const struct tip_slicer_figures h_slicer = {
    .volts = 2.5,                  /* pin 39 */
    .clamp = {100.0, 5e-3, 25e-6}, /* assumed: slices at 40 % of sync behind 560 ohm */
};
static const struct peak_slicer_figures v_slicer = {
    .input_volts = 3.5,           /* pin 38 */
    .input_ohms = 20e3,           /* assumed: a usual bias resistor */
    .hold_volts = 3.5,            /* assumed: the same as pin 38 */
    .hold = {200.0, 2e-3, 10e-6}, /* assumed: 0.1 uF follows a change of picture level */
    .slice_volts = 0.22,          /* assumed: 40 % of standard sync */
};
static const double v_sync_seconds = 12e-6; /* assumed: between line sync and a broad pulse */

static const struct loop_pin_figures afc_pin = {
    .centre_volts = 4.5, /* assumed: half the supply */
    .span_volts = 1.5,   /* assumed */
    .ohms = 120e3,       /* items 9 to 11, for a step of 400 Hz */
};
/* By the AFC field. Their ratio is that of items 9 to 11; their size is assumed. */
static const double afc_pump_amps[] = {600e-6, 400e-6, 200e-6, 0.0};
static const double unlocked_pump_amps = 1.5e-3; /* assumed: pulls in over item 3 within fields */

/* The widths are items 4, 7 and 8. Their places are assumed, to fit the delayed video. */
static const struct window htim_pulse = {-2.95e-6, 6.95e-6};
static const struct window h_blanking = {-3.25e-6, 7.25e-6};
static const struct window burst_gate = {2.9e-6, 6.7e-6};
static const struct window clamp_gate = {3.6e-6, 6.8e-6}; /* assumed: the delayed back porch */
static const struct window scene_border = {-6e-6,
                                           11e-6}; /* assumed: clear of the picture's edges */
static const struct window hmask_opening = {-4e-6, 4e-6}; /* assumed: true sync and no more */

/* In half lines. Assumed, from the blanking of ITU-R BT.470. */
static const struct field_span vtim_pulse = {0, 6};
static const struct field_span v_sync_lines = {7, 11}; /* equalising and broad pulses */
static const struct field_span v_blanking_60hz = {6, 33};
static const struct field_span v_blanking_50hz = {6, 43};
static const struct field_span scene_margin = {16, 56};
enum { CANAL_HALF_LINES = 6 }; /* CANAL */

static const double htim_high_volts = 4.85;                         /* item 5 */
static const double htim_low_volts = 0.1;                           /* item 6 */
static const double vtim_high_volts = 5.0;                          /* item 13 */
static const double vtim_low_volts = 0.2;                           /* item 14 */
static const struct output_stage pulse_stage = {200.0, 5e-3, 2e-3}; /* assumed */

void cxa2019aq_sync_init(struct cxa2019aq_sync *sync, const struct pull_curve *resonator,
                         double tick_seconds)
{
    *sync = (struct cxa2019aq_sync){.resonator = *resonator};
    line_clock_init(&sync->clock, tick_seconds);
    countdown_init(&sync->countdown);
}

void cxa2019aq_sync_program(struct cxa2019aq_sync *sync, const uint8_t *registers)
{
    static const int free_run[] = {HALF_LINES_60HZ, HALF_LINES_50HZ, 0, 0};

    sync->pump_amps = afc_pump_amps[cxa2019aq_field(registers, F_AFC)];
    sync->mask_false_sync = cxa2019aq_field(registers, F_HMASK);
    sync->canal = cxa2019aq_field(registers, F_CANAL);
    sync->scp_gate = sandcastle_gate(burst_gate, cxa2019aq_field(registers, F_SCP_BGR),
                                     cxa2019aq_field(registers, F_SCP_BGF));
    sync->countdown.settings = (struct countdown_settings){
        .free_run = free_run[cxa2019aq_field(registers, F_V_FREQ)],
        .fast = cxa2019aq_field(registers, F_CD_MODE2),
    };
}

void cxa2019aq_sync_rest(struct drive *drives)
{
    drives[P_H_SYNC] = tip_slicer_drive(&h_slicer);
    drives[P_V_SYNC] = drive_resistor(v_slicer.input_volts, v_slicer.input_ohms);
    drives[P_V_HOLD] = drive_stage(&v_slicer.hold, v_slicer.hold_volts);
    drives[P_AFC] = loop_pin_drive(&afc_pin, afc_pin.centre_volts, 0.0);
    drives[P_HTIM] = drive_stage(&pulse_stage, htim_low_volts);
    drives[P_VTIM] = drive_stage(&pulse_stage, vtim_low_volts);
    drives[P_SCP] = drive_stage(&pulse_stage, htim_low_volts);
}

/* The phase detector's current on this tick. */
static double pump_amps(const struct cxa2019aq_sync *sync, double separated, bool v_blanking)
{
    if (separated == 0.0 || sync->pump_amps == 0.0) {
        return 0.0;
    }
    if (!sync->afc.locked) {
        return unlocked_pump_amps * afc_phase_error(&sync->clock, separated);
    }
    if (sync->countdown.locked && countdown_within(&sync->countdown, v_sync_lines)) {
        return 0.0;
    }
    if (sync->mask_false_sync && v_blanking && !line_within(&sync->clock, hmask_opening)) {
        return 0.0;
    }
    return sync->pump_amps * afc_phase_error(&sync->clock, separated);
}

static void count_field(struct cxa2019aq_sync *sync, const double *volts, struct drive *drives)
{
    const bool at_sync_level =
        peak_slicer_tick(&v_slicer, volts[P_V_SYNC], volts[P_V_HOLD], &drives[P_V_HOLD]);

    if (v_integrator_tick(&sync->v_integrator, at_sync_level, v_sync_seconds,
                          sync->clock.tick_seconds)) {
        countdown_sync(&sync->countdown);
    }
    if (sync->clock.half_line_began) {
        countdown_half_line(&sync->countdown);
        drives[P_VTIM].volts =
            countdown_within(&sync->countdown, vtim_pulse) ? vtim_high_volts : vtim_low_volts;
    }
}

struct cxa2019aq_timing cxa2019aq_sync_tick(struct cxa2019aq_sync *sync, double bias,
                                            const double *volts, struct drive *drives)
{
    const struct line_clock *clock = &sync->clock;
    const double control = loop_pin_control(&afc_pin, volts[P_AFC]);
    const double separated = tip_slicer_tick(&sync->h_slicer, &h_slicer, volts[P_H_SYNC]);

    line_clock_advance(&sync->clock,
                       pull_curve_hz(&sync->resonator, control) / oscillator_cycles_per_line);
    afc_watch_lock(&sync->afc, clock, separated);
    count_field(sync, volts, drives);

    struct field_span blanked = sync->countdown.fifty_hz ? v_blanking_50hz : v_blanking_60hz;
    const bool v_blanking = countdown_within(&sync->countdown, blanked);
    const double blanking = line_gate(clock, h_blanking);

    drives[P_AFC] =
        loop_pin_drive(&afc_pin, volts[P_AFC], bias * pump_amps(sync, separated, v_blanking));
    drives[P_HTIM].volts = between(htim_low_volts, htim_high_volts, line_gate(clock, htim_pulse));
    drives[P_SCP].volts = sandcastle_volts(htim_low_volts, v_blanking ? 1.0 : blanking,
                                           line_gate(clock, sync->scp_gate));
    if (sync->canal) {
        blanked.before += CANAL_HALF_LINES;
        blanked.after += CANAL_HALF_LINES;
    }
    return (struct cxa2019aq_timing){
        .picture = countdown_within(&sync->countdown, blanked) ? 0.0 : 1.0 - blanking,
        .scene =
            !line_within(clock, scene_border) && !countdown_within(&sync->countdown, scene_margin),
        .burst_gate =
            line_within(clock, burst_gate) && !countdown_within(&sync->countdown, v_sync_lines),
        .clamp_gate = line_within(clock, clamp_gate),
        .in_sync = separated > 0.0,
        .v_blanking = v_blanking,
        .line_began = clock->line_began,
        .bias = bias,
    };
}
