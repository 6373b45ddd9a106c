#include "models/parts/tube/guns.h"

static const double input_ohms = 100e3;     /* assumed: a buffer before each amplifier */
static const double most_drive = 1.8;       /* assumed: in whites, where the amplifier bottoms */
static const double ik_source_ohms = 100.0; /* assumed: a follower after the sense resistor */
static const double ik_most_volts = 3.0; /* assumed: a limiter keeps the picture off the IK line */

void guns_start(struct guns *guns, const struct setup *setup)
{
    const double *value = setup->parameters;

    *guns = (struct guns){
        .tick_seconds = setup->tick_seconds,
        .amplifier_rate = -expm1(-2.0 * PI * value[GUNS_BANDWIDTH] * setup->tick_seconds),
        .averaging_rate = setup->tick_seconds / value[GUNS_ABL_SECONDS],
        .white_amps = value[GUNS_WHITE_AMPS],
        .ik_ohms = value[GUNS_IK_OHMS],
        .abl_volts = value[GUNS_ABL_VOLTS],
        .abl_ohms = value[GUNS_ABL_OHMS],
    };
    for (int gun = 0; gun < GUNS; gun++) {
        guns->gun[gun] = (struct electron_gun){
            .cutoff_volts = value[GUNS_BLACK] + value[GUNS_OWN_CUTOFF + gun],
            .per_volt = value[GUNS_OWN_GAIN + gun] / value[GUNS_SWING],
            .gamma = value[GUNS_GAMMA] + value[GUNS_OWN_GAMMA + gun],
            .warmup_seconds = value[GUNS_WARMUP] + value[GUNS_OWN_WARMUP + gun],
        };
    }
}

/* Assumed: nothing for the first half of the warm-up, then a smooth rise. */
static double emission(const struct electron_gun *gun, double seconds)
{
    if (seconds >= gun->warmup_seconds) {
        return 1.0;
    }
    const double heat = greater(2.0 * seconds / gun->warmup_seconds - 1.0, 0.0);

    return heat * heat * (3.0 - 2.0 * heat);
}

static double beam(const struct electron_gun *gun, double seconds)
{
    const double drive = lesser((gun->volts - gun->cutoff_volts) * gun->per_volt, most_drive);

    return drive > 0.0 ? emission(gun, seconds) * powf((float)drive, (float)gun->gamma) : 0.0;
}

/* Moves the amplifiers and the average by the given shares of their errors. */
static struct rgb advance(struct guns *guns, double amplifier_rate, double averaging_rate,
                          const double *volts, struct drive *drives)
{
    double light[GUNS];
    double amps = 0.0;

    for (int i = 0; i < GUNS; i++) {
        struct electron_gun *gun = &guns->gun[i];

        gun->volts = between(gun->volts, volts[GUNS_RED + i], amplifier_rate);
        light[i] = beam(gun, guns->seconds);
        amps += light[i] * guns->white_amps;
    }
    guns->mean_amps = between(guns->mean_amps, amps, averaging_rate);
    drives[GUNS_IK] = drive_resistor(lesser(amps * guns->ik_ohms, ik_most_volts), ik_source_ohms);
    drives[GUNS_ABL] = drive_resistor(
        greater(guns->abl_volts - guns->abl_ohms * guns->mean_amps, 0.0), guns->abl_ohms);
    return (struct rgb){light[GUN_RED], light[GUN_GREEN], light[GUN_BLUE]};
}

void guns_rest(struct guns *guns, const double *volts, struct drive *drives)
{
    for (int gun = 0; gun < GUNS; gun++) {
        drives[GUNS_RED + gun] = drive_resistor(0.0, input_ohms);
    }
    advance(guns, 1.0, 1.0, volts, drives);
}

struct rgb guns_tick(struct guns *guns, const double *volts, struct drive *drives)
{
    guns->seconds += guns->tick_seconds;
    return advance(guns, guns->amplifier_rate, guns->averaging_rate, volts, drives);
}
