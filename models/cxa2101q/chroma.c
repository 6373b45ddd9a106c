#include "models/cxa2101q/chroma.h"

#include "models/blocks/bus/control.h"
#include "models/blocks/rgb/rgb_switch.h"
#include "models/cxa2101q/bands.h"
#include "models/cxa2101q/spreads.h"
#include "models/cxa2101q/tables.h"

static const struct gain_curve colour = {-INFINITY, 0x1F, 0.0, 0x3F, +6.2}; /* COLOR */
static const struct gain_curve sub_colour = {-2.1, 7, 0.0, 15, +1.8};       /* SUB-COL */
static const struct switch_threshold colour_off = {3.5, 3.8};               /* pin 60: 3 to 4.3 V */
static const double cti_per_code = 0.7; /* assumed: the top code halves an edge's rise */

/* In degrees that the picture's colours turn. */
static const struct level_curve hue = {-33.0, 0x1F, 0.0, 0x3F, +33.0}; /* HUE */
static const struct level_curve sub_hue = {-8.0, 8, 0.0, 15, +8.0};    /* SUB-HUE */
static const double hue_error = -1.0; /* item 11's 2 degrees, of which SUB-HUE = 7 gives one */

/*
 * The axis fields, each a straight line. Assumed: the PAL codes give the standard matrix, and the
 * NTSC codes come near the axes usual in Japan (95 and 240 degrees) and America (112 and 252).
 */
static const struct axis_field {
    enum cxa2101q_control field;
    int standard_code;
    double per_code;
} red_from_r_y = {F_R_Y_R, 0xD, -0.055}, red_from_b_y = {F_R_Y_B, 0xF, +0.0227},
  green_from_r_y = {F_G_Y_R, 0x8, +0.023}, green_from_b_y = {F_G_Y_B, 0x4, +0.0144};

static double axis_change(const struct axis_field *axis, const unsigned *fields)
{
    return axis->per_code * ((int)fields[axis->field] - axis->standard_code);
}

static struct colour_matrix matrix_of(const unsigned *fields, const double *drawn)
{
    const double degrees = level_at(&hue, fields[F_HUE]) + level_at(&sub_hue, fields[F_SUB_HUE]) +
                           hue_error + drawn[D_HUE];
    const double gain = gain_at(&colour, fields[F_COLOR]) * gain_at(&sub_colour, fields[F_SUB_COL]);
    struct colour_matrix matrix = colour_matrix_standard();
    struct detection_axis axes[GUNS];

    matrix.per_r_y.red += axis_change(&red_from_r_y, fields);
    matrix.per_b_y.red += axis_change(&red_from_b_y, fields);
    matrix.per_r_y.green += axis_change(&green_from_r_y, fields);
    matrix.per_b_y.green += axis_change(&green_from_b_y, fields);

    /* To turn the colours one way is to turn all three axes the other. */
    for (enum gun gun = GUN_RED; gun < GUNS; gun++) {
        axes[gun] = colour_matrix_axis(&matrix, gun);
        axes[gun].degrees -= degrees;
        axes[gun].ratio *= gain;
    }
    return colour_matrix_from_axes(axes);
}

static void tune(struct colour_channel *channel, const unsigned *fields, double tuning,
                 double tick_seconds)
{
    const struct cxa2101q_band band = cxa2101q_band_of(fields, tuning, tick_seconds);

    channel->cti.delay_ticks = band.sharpness_ticks + band.lti_ticks;
    channel->cti.reach_ticks = band.cti_ticks;
    channel->cti.amount = cti_per_code * fields[F_CTI_LEVEL];
    biquad_delaying(&channel->amplifier, band.bandwidth_hz, tick_seconds);
}

void cxa2101q_chroma_program(struct cxa2101q_chroma *chroma, const unsigned *fields,
                             const double *drawn, double tuning, double tick_seconds)
{
    tune(&chroma->b_y, fields, tuning, tick_seconds);
    tune(&chroma->r_y, fields, tuning, tick_seconds);
    chroma->matrix = matrix_of(fields, drawn);
}

static double pass(struct colour_channel *channel, double in)
{
    return biquad_step(&channel->amplifier, transient_step(&channel->cti, in));
}

struct colour_difference cxa2101q_chroma_tick(struct cxa2101q_chroma *chroma,
                                              struct colour_difference in, const double *volts)
{
    const double on = 1.0 - switch_share(&colour_off, volts[P_VM_SHP_COL]);

    return (struct colour_difference){on * pass(&chroma->b_y, in.b_y),
                                      on * pass(&chroma->r_y, in.r_y)};
}

bool cxa2101q_chroma_is_flat(const struct cxa2101q_chroma *chroma)
{
    return transient_is_flat(&chroma->b_y.cti) && transient_is_flat(&chroma->r_y.cti);
}

void cxa2101q_chroma_leap(struct cxa2101q_chroma *chroma)
{
    transient_leap(&chroma->b_y.cti);
    transient_leap(&chroma->r_y.cti);
}
