#include "models/parts/tube/guns.h"

static const double input_ohms = 100e3;     /* assumed: a buffer before each amplifier */
static const double ik_source_ohms = 100.0; /* assumed: a follower after the sense resistor */
static const double ik_most_volts = 3.0; /* assumed: a limiter keeps the picture off the IK line */

void guns_start(struct guns *guns, struct gun_laws *laws, const struct setup *setup)
{
    const double *value = setup->parameters;

    *guns = (struct guns){
        .amplifier_rate = -expm1(-2.0 * PI * value[GUNS_BANDWIDTH] * setup->tick_seconds),
        .ik_ohms = value[GUNS_IK_OHMS],
    };
    beams_start(&guns->beams, laws, setup);
    for (int gun = 0; gun < GUNS; gun++) {
        guns->cutoff_volts[gun] = (float)(value[GUNS_BLACK] + value[GUNS_OWN_CUTOFF + gun]);
        guns->per_volt[gun] = (float)(value[GUNS_OWN_GAIN + gun] / value[GUNS_SWING]);
    }
}

static quad wanted_drive(const struct guns *guns, const double *volts)
{
    const quad in = {(float)volts[GUNS_RED], (float)volts[GUNS_GREEN], (float)volts[GUNS_BLUE]};

    return (in - guns->cutoff_volts) * guns->per_volt;
}

/* Moves the amplifiers by the given share of their errors. */
static quad amplify(struct guns *guns, double rate, const double *volts)
{
    const quad wanted = wanted_drive(guns, volts);

    guns->drive = wanted + (guns->drive - wanted) * (float)(1.0 - rate);
    return guns->drive;
}

static double ik_volts(const struct guns *guns, struct rgb light)
{
    return lesser(beams_amps(&guns->beams, light) * guns->ik_ohms, ik_most_volts);
}

void guns_rest(struct guns *guns, const double *volts, struct drive *drives)
{
    const struct rgb light = beams_rest(&guns->beams, amplify(guns, 1.0, volts), &drives[GUNS_ABL]);

    for (int gun = 0; gun < GUNS; gun++) {
        drives[GUNS_RED + gun] = drive_resistor(0.0, input_ohms);
    }
    drives[GUNS_IK] = drive_resistor(ik_volts(guns, light), ik_source_ohms);
}

struct rgb guns_tick(struct guns *guns, const double *volts, struct drive *drives)
{
    const struct rgb light =
        beams_tick(&guns->beams, amplify(guns, guns->amplifier_rate, volts), &drives[GUNS_ABL]);

    drives[GUNS_IK].volts = ik_volts(guns, light);
    return light;
}

bool guns_are_flat(const struct guns *guns, const double *volts)
{
    const quad error = wanted_drive(guns, volts) - guns->drive;
    const quad squares = error * error;

    return squares[GUN_RED] + squares[GUN_GREEN] + squares[GUN_BLUE] < flat_whites * flat_whites;
}

struct rgb guns_leap(struct guns *guns, int ticks)
{
    return beams_leap(&guns->beams, guns->drive, ticks);
}
