#include "models/cxa1464as/deflection.h"

#include "models/blocks/bus/control.h"
#include "models/blocks/deflection/scan_findings.h"
#include "models/blocks/device/pin_stages.h"
#include "models/cxa1464as/spreads.h"
#include "models/cxa1464as/tables.h"

static const struct h_drive_figures line_drive = {
    .slice_volts = 4.0,             /* assumed: a volt above the bias of pin 39 */
    .blanking_seconds = 150e-9,     /* item 20 is its middle */
    .unblanking_seconds = 150e-9,   /* and item 21 */
    .high_seconds = 24.5e-6,        /* item 12 */
    .rise = {-20e-6, 2e-6},         /* assumed: allows for a storage time of up to 14 us */
    .saturation_volts = 0.25,       /* assumed */
    .collector = {330.0, 0, 20e-3}, /* item 14, under 3.3 kohm from 9 V */
    .leak_siemens = 1e-7,           /* assumed: a microampere, which item 13 sees */
};
static const double second_loop_share = 0.25;  /* assumed: settles in 16 lines */
static const double flyback_bias_volts = 3.0;  /* pin 39 */
static const double flyback_input_ohms = 20e3; /* assumed: a usual bias resistor */

/* After the middle of sync: items 16, 15 and 17, with the luminance delay. */
static const struct level_curve flyback_seconds = {4.47e-6, 7, 2.17e-6, 15, -0.43e-6};

static const struct v_sawtooth_figures sawtooth = {
    .ramp_pin = P_V_AGC,
    .hold_pin = P_V_LPF,
    .bottom_volts = 2.0,                /* assumed: as on pin 34 */
    .top_volts = 5.0,                   /* assumed: likewise */
    .ceiling_volts = 7.0,               /* assumed: likewise */
    .discharge = {100.0, 20e-3, 20e-3}, /* assumed: likewise */
    .charge_amps = 40.2e-6,             /* assumed: a whole scan at 60 Hz with 0.22 uF */
    .centre_volts = 4.2,                /* pin 32 */
    .span_volts = 2.0,                  /* assumed: takes in the 37 to 79 Hz of the table */
    .agc_siemens = 2.2e-3,              /* assumed: 1 uF loses 80 % of an error in each field */
};

/*
 * The datasheet's text does not place its points a, b and c. The curves below take them at
 * scans of -0.91, 0 and +0.82: items 42 and 43, and 50 and 51, both give that ratio.
 */
static const struct level_curve position_volts = {2.82, 0x0F, 2.94, 0x1F, 3.065}; /* items 35-37 */
static const struct level_curve size_volts = {0.655, 0x1F, 0.802, 0x3F, 0.953};   /* items 38, 39 */
static const struct level_curve s_correction = {.max = 15, .at_max = 0.087};      /* items 40, 41 */
static const struct level_curve linearity = {-0.0775, 7, 0.0, 15, 0.0885};        /* items 42, 43 */
static const struct level_curve width_volts = {3.43, 0x0F, 4.0, 0x1F, 4.61};      /* items 44-46 */
static const struct level_curve pin_volts = {0.24, 0x0F, 0.93, 0x1F, 1.663};      /* items 47, 48 */
static const struct level_curve corner_volts = {-0.323, 3, 0.0, 7, 0.431};        /* item 49 */
static const struct level_curve apex = {-0.113, 7, 0.0, 15, 0.129};               /* items 50, 51 */

/* Items 52 and 53. */
static const struct eht_figures eht_input = {.unloaded_volts = 6.0, .loaded_volts = 0.0};
static const struct level_curve eht_share = {.at_centre = 0.0022, .max = 7, .at_max = 0.040};

static struct v_shape v_shape_of(const unsigned *fields, const double *drawn)
{
    const struct curve_shift shift = at_ends(drawn[D_VSHIFT_MIN], drawn[D_VSHIFT_MAX]);
    const struct curve_shift size_shift = at_ends(drawn[D_VSIZE_MIN], drawn[D_VSIZE_MAX]);
    const struct curve_shift eht_shift = at_ends(drawn[D_VCOMP_MIN], drawn[D_VCOMP_MAX]);
    const double size = level_shifted(&size_volts, size_shift, fields[F_VSIZE]) * drawn[D_V_SIZE];

    return (struct v_shape){
        .position_volts =
            level_shifted(&position_volts, shift, fields[F_VSHIFT]) + drawn[D_V_CENTRE],
        .size_volts = fields[F_OFFNV] ? size : 0.0,
        .linearity = level_at(&linearity, fields[F_VLIN]) * drawn[D_LINEARITY],
        .s_correction = level_at(&s_correction, fields[F_VS_CORR]) * drawn[D_S_CORRECTION],
        .eht = level_shifted(&eht_share, eht_shift, fields[F_VCOMP]),
    };
}

static struct ew_shape ew_shape_of(const unsigned *fields, const double *drawn)
{
    const struct curve_shift width_shift = at_ends(drawn[D_HSIZE_MIN], drawn[D_HSIZE_MAX]);
    const struct curve_shift pin_shift = at_ends(drawn[D_PINAMP_MIN], drawn[D_PINAMP_MAX]);
    const double corner = level_at(&corner_volts, fields[F_CORNER_PIN]) * drawn[D_CORNER];

    return (struct ew_shape){
        .size_volts =
            level_shifted(&width_volts, width_shift, fields[F_HSIZE]) + drawn[D_EW_CENTRE],
        .pin_volts = level_shifted(&pin_volts, pin_shift, fields[F_PINAMP]),
        .apex = level_at(&apex, fields[F_PIN_PHASE]) * drawn[D_TRAPEZIUM],
        .upper_volts = corner,
        .lower_volts = corner,
    };
}

void cxa1464as_deflection_program(struct cxa1464as_deflection *deflection, const unsigned *fields,
                                  const double *drawn)
{
    const struct curve_shift phase_shift = {drawn[D_HPHASE_MIN], drawn[D_HPHASE],
                                            drawn[D_HPHASE_MAX]};

    deflection->flyback_seconds = level_shifted(&flyback_seconds, phase_shift, fields[F_HPHASE]);
    deflection->pulse = line_drive;
    deflection->pulse.high_seconds += drawn[D_HD_WIDTH];
    deflection->pulse.saturation_volts += drawn[D_HD_LOW];
    deflection->v_shape = v_shape_of(fields, drawn);
    deflection->ew_shape = ew_shape_of(fields, drawn);
}

void cxa1464as_deflection_rest(const struct cxa1464as_deflection *deflection, struct drive *drives)
{
    drives[P_HP] = drive_resistor(flyback_bias_volts, flyback_input_ohms);
    drives[P_HD] = h_drive_output(&deflection->pulse, 0.0, 0.0);
    v_sawtooth_rest(&sawtooth, drives);
    drives[P_VD] = drive_stage(&video_follower, deflection->v_shape.position_volts);
    drives[P_EW] = drive_stage(&video_follower, deflection->ew_shape.size_volts);
}

void cxa1464as_line_tick(struct cxa1464as_deflection *deflection, struct line_clock *clock,
                         const double *volts, struct drive *drives)
{
    struct h_drive *drive = &deflection->h_drive;
    const double error =
        h_drive_compare(drive, &line_drive, clock, volts[P_HP], deflection->flyback_seconds);
    const double control = h_drive_integrate(drive, &line_drive, clock, error, second_loop_share);

    if (SELDOM(clock->eventful)) {
        const struct h_drive_figures *pulse = &deflection->pulse;

        drives[P_HD] =
            h_drive_output(pulse, h_drive_pulse(drive, pulse, clock, control), volts[P_VCC]);
    }
}

double cxa1464as_line_leeway(const struct cxa1464as_deflection *deflection,
                             const struct line_clock *clock)
{
    return h_drive_leeway(&deflection->h_drive, clock, deflection->flyback_seconds);
}

void cxa1464as_line_leap(struct cxa1464as_deflection *deflection, const struct line_clock *clock,
                         int ticks, const double *volts)
{
    struct h_drive *drive = &deflection->h_drive;
    const double error =
        h_drive_compare(drive, &line_drive, clock, volts[P_HP], deflection->flyback_seconds);

    h_drive_integrate(drive, &line_drive, clock, ticks * error, second_loop_share);
}

OUT_OF_THE_TICK void cxa1464as_field_tick(struct cxa1464as_deflection *deflection, bool retrace,
                                          double bias, const double *volts, struct drive *drives)
{
    const double most_scan = 1.4; /* assumed: the shapers clip before their curves turn back */
    const double scan =
        limited(v_sawtooth_tick(&deflection->sawtooth, &sawtooth, retrace, bias, volts, drives),
                -most_scan, most_scan);
    const double sag = eht_sag(&eht_input, volts[P_ABL_IN]);

    drives[P_VD].volts = within_swing(v_drive_volts(&deflection->v_shape, scan, sag), volts[P_VCC]);
    drives[P_EW].volts =
        within_swing(ew_drive_volts(&deflection->ew_shape, scan, sag), volts[P_VCC]);
    deflection->scan = scan;
}

void cxa1464as_deflection_examine(bool locked, const struct examination *exam)
{
    examine_flyback(exam, &line_drive, P_HD, P_HP);
    if (locked) {
        examine_sawtooth(exam, &sawtooth);
    }
}
