#include "models/parts/tube/beams.h"

#include <float.h>

/* The pieces end at a drive of 2. The first stands for all below it, and gives no current. */
enum { PIECE_SHIFT = FLT_MANT_DIG - 1 - LAW_BITS };
enum { FIRST_PIECE = (FLT_MAX_EXP - LAW_OCTAVES) << LAW_BITS };

static double piece_start(int piece)
{
    const int per_octave = 1 << LAW_BITS;

    return ldexp(1.0 + (double)(piece % per_octave) / per_octave,
                 piece / per_octave + 1 - LAW_OCTAVES);
}

static void lay_law(struct law_piece *pieces, double gamma)
{
    for (int piece = 1; piece < LAW_PIECES; piece++) {
        const double from = piece_start(piece);
        const double to = piece_start(piece + 1);
        const double middle = 0.5 * (from + to);
        const double rise = (pow(middle, gamma) - pow(from, gamma)) / (middle - from);
        const double bend =
            ((pow(to, gamma) - pow(middle, gamma)) / (to - middle) - rise) / (to - from);

        pieces[piece] =
            (struct law_piece){(float)(pow(from, gamma) - (rise - bend * middle) * from),
                               (float)(rise - bend * (from + middle)), (float)bend};
    }
}

void beams_start(struct beams *beams, struct gun_laws *laws, const struct setup *setup)
{
    const double *value = setup->parameters;

    *beams = (struct beams){
        .laws = laws,
        .tick_seconds = setup->tick_seconds,
        .averaging_rate = setup->tick_seconds / value[BEAMS_ABL_SECONDS],
        .white_amps = value[BEAMS_WHITE_AMPS],
        .abl_volts = value[BEAMS_ABL_VOLTS],
        .abl_ohms = value[BEAMS_ABL_OHMS],
    };
    for (int gun = 0; gun < GUNS; gun++) {
        const double warmup_seconds = value[BEAMS_WARMUP] + value[BEAMS_OWN_WARMUP + gun];

        lay_law(laws->pieces[gun], value[BEAMS_GAMMA] + value[BEAMS_OWN_GAMMA + gun]);
        beams->warmup_seconds[gun] = (float)warmup_seconds;
        beams->warm_seconds = greater(beams->warm_seconds, warmup_seconds);
    }
}

/* Assumed: nothing for the first half of the warm-up, then a smooth rise. */
static quad emission(const struct beams *beams)
{
    const quad instant = quad_of(1e-12F); /* makes a gun without a warm-up warm at time 0 */
    const quad share =
        ((float)beams->seconds + 2.0F * instant) / quad_greater(beams->warmup_seconds, instant);
    const quad heat = quad_limited(2.0F * share - 1.0F, 0.0F, 1.0F);

    return heat * heat * (3.0F - 2.0F * heat);
}

static float beam(const struct beams *beams, enum gun gun, quad drives)
{
    const int piece = (((whole_quad)drives)[gun] >> PIECE_SHIFT) - FIRST_PIECE;
    const struct law_piece *law = &beams->laws->pieces[gun][piece > 0 ? piece : 0];

    return law->intercept + (law->slope + law->bend * drives[gun]) * drives[gun];
}

struct rgb beams_at(const struct beams *beams, quad drives)
{
    const whole_quad signs = (whole_quad)drives;

    if ((signs[GUN_RED] & signs[GUN_GREEN] & signs[GUN_BLUE]) < 0) {
        return rgb_grey(0.0);
    }

    const quad drive = quad_lesser(drives, quad_of(most_gun_drive));
    const struct rgb light = {beam(beams, GUN_RED, drive), beam(beams, GUN_GREEN, drive),
                              beam(beams, GUN_BLUE, drive)};

    if (beams->seconds < beams->warm_seconds) {
        const quad shares = emission(beams);

        return rgb_product(light,
                           (struct rgb){shares[GUN_RED], shares[GUN_GREEN], shares[GUN_BLUE]});
    }
    return light;
}

/* Moves the mean by the given share of its error. */
static struct rgb emit(struct beams *beams, double averaging_rate, quad drives, struct drive *abl)
{
    const struct rgb light = beams_at(beams, drives);

    beams->mean_amps = between(beams->mean_amps, beams_amps(beams, light), averaging_rate);
    abl->volts = greater(beams->abl_volts - beams->abl_ohms * beams->mean_amps, 0.0);
    return light;
}

struct rgb beams_rest(struct beams *beams, quad drives, struct drive *abl)
{
    *abl = drive_resistor(0.0, beams->abl_ohms);
    return emit(beams, 1.0, drives, abl);
}

struct rgb beams_tick(struct beams *beams, quad drives, struct drive *abl)
{
    beams->seconds += beams->tick_seconds;
    return emit(beams, beams->averaging_rate, drives, abl);
}

struct rgb beams_leap(struct beams *beams, quad drives, int ticks)
{
    struct drive unused;

    beams->seconds += ticks * beams->tick_seconds;
    return emit(beams, share_after(beams->averaging_rate, ticks), drives, &unused);
}
