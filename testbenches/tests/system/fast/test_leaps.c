/* The fast engine's leaps change nothing that taking every tick would show. */
#include "testbenches/tests/system/support.h"

#include "models/parts/meter/meter.h"
#include "src/base/text.h"
#include "src/measure/measure.h"

#include <sndfile.h>

#include <stdlib.h>

struct probed {
    float *volts; /* by sample, and then by probe */
    size_t count, probes;
};

static struct probed read_probes(const char *path)
{
    SF_INFO info = {0};
    SNDFILE *file = sf_open(path, SFM_READ, &info);
    struct probed probed = {allocate((size_t)(info.frames * info.channels), sizeof(float)),
                            (size_t)info.frames, (size_t)info.channels};

    assert_non_null(file);
    assert_int_equal(sf_readf_float(file, probed.volts, info.frames), info.frames);
    sf_close(file);
    return probed;
}

static bool is_astray(const struct probed *ours, const struct probed *theirs, size_t i)
{
    const double spare_volts = 4.0 * creep_volts; /* IK has eight times the gain of an output */
    const double before = theirs->volts[i - theirs->probes];
    const double after = theirs->volts[i + theirs->probes];

    return !(ours->volts[i] > lesser(theirs->volts[i], lesser(before, after)) - spare_volts &&
             ours->volts[i] < greater(theirs->volts[i], greater(before, after)) + spare_volts);
}

/* An edge may move by a tick. Only so many samples of a probe may be further out. */
static void assert_probes_agree(const char *names, size_t most_astray)
{
    const struct probed ours = read_probes("leaping/probes.wav");
    const struct probed theirs = read_probes("ticking/probes.wav");
    const size_t probes = theirs.probes;

    assert_int_equal(ours.count, theirs.count);
    for (size_t probe = 0; probe < probes; probe++) {
        double sum = 0.0;
        size_t astray = 0;

        for (size_t i = probes + probe; i + probes < theirs.count * probes; i += probes) {
            sum += fabs((double)ours.volts[i] - theirs.volts[i]);
            astray += is_astray(&ours, &theirs, i);
        }
        if (astray > most_astray || !(sum < creep_volts * (double)theirs.count)) {
            fail_msg("probe %zu of %s is out by %g V on average, and far out in %zu samples", probe,
                     names, sum / (double)theirs.count, astray);
        }
    }
    free(ours.volts);
    free(theirs.volts);
}

static double points_in(const char *folder)
{
    return json_number_value(json_object_get(report_of(folder), "time_points"));
}

/* Runs a shipped circuit, and a copy whose .tran allows no leap. Returns the share of points. */
static double compare_loosely(const char *circuit, const char *probes, const char *option,
                              const char *argument, size_t most_astray)
{
    const struct area picture = {0.0, 0.0, 1.0, 1.0};
    char *copy = text_format("circuits/%s.cir", circuit);

    assert_done(PROGRAM("cp", "-R", "--no-preserve=mode", source_path("netlists/circuits"), "."));
    assert_done(PROGRAM("sed", "-i", "s/^.tran 2u/.tran 40n/", copy));

    const struct outcome leaping =
        CXASIM("run", circuit, "--engine", "fast", "--time", "40m", "--probe-rate", "27M",
               "--probe", probes, option, argument, "-o", "leaping");
    const struct outcome ticking =
        CXASIM("run", copy, "--engine", "fast", "--time", "40m", "--probe-rate", "27M", "--probe",
               probes, option, argument, "-o", "ticking");

    assert_int_equal(leaping.status, ticking.status);
    assert_true(json_equal(json_object_get(report_of("leaping"), "chips"),
                           json_object_get(report_of("ticking"), "chips")));
    assert_probes_agree(probes, most_astray);
    assert_shade(picture_mean("leaping/picture.png", picture),
                 picture_mean("ticking/picture.png", picture), 0.5);
    free(copy);
    return points_in("leaping") / points_in("ticking");
}

static double compare(const char *circuit, const char *probes, const char *option,
                      const char *argument)
{
    return compare_loosely(circuit, probes, option, argument, 0);
}

static const char television[] = "rout gout bout hd hp vd ew vp afc apc ablin ik rsh blhold yclamp";
static const char multiscan[] = "rout gout bout hs vs scp vm selh abl ikin rsh clp dpic pabl";

static void an_rgb_set_leaps_over_most_ticks_of_its_bars(void **state)
{
    (void)state;
    assert_below(compare("cxa1465as-rgb-mod", television, "--video", "bars"), 0.4);
}

static void a_decoder_keeps_its_colour_lock_through_leaps(void **state)
{
    (void)state;
    assert_below(compare("cxa1465as", television, "--param", "dc_tr_volts=0"), 0.95);
}

/* It gives up waiting for V sync a microsecond later, which shows throughout one retrace. */
static void a_set_without_sync_runs_free_alike(void **state)
{
    (void)state;
    assert_below(compare_loosely("cxa1465as-rgb-mod", "rout hd hp vd ew vp vosc", "--param",
                                 "r_sync=1g", 2000),
                 0.4);
}

static void a_picture_that_droops_is_followed(void **state)
{
    (void)state;
    compare("cxa1465as-rgb-mod", television, "--param", "c_rgb=100p");
    compare("cxa2101q", multiscan, "--param", "c_sel=470p");
}

static void a_multiscan_set_leaps_on_either_kind_of_sync(void **state)
{
    (void)state;
    assert_below(compare("cxa2101q", multiscan, "--video", "bars"), 0.4);
    assert_below(compare("cxa2101q", multiscan, "--standard", "vga"), 0.4);
}

static void step_the_meter(struct rig *rig, double *values)
{
    rig_wait(rig, 100e-6);
    meter_console(rig_console(rig, ROLE_METER, NULL))->setting.volts = 1.0;

    const struct recording taken = rig_record(rig, "in slow out", 2e-3);
    const struct trace out = taken.traces[2];
    size_t thrown = 0;

    values[0] = trace_at(taken.traces[0], taken.span.start + 1.0 / STANDARD_CLOCK_HZ);
    values[1] = 0.0;
    for (size_t i = 1; i < out.count; i++) {
        values[1] = greater(values[1], out.seconds[i] - out.seconds[i - 1]);
        thrown = out.values[i] < 0.5 && thrown == 0 ? i : thrown;
    }
    values[2] = out.seconds[thrown] - taken.span.start;
    values[3] = rig_read(rig, "slow");
    values[4] = rig_read(rig, "last");
    values[5] = taken.span.end - taken.span.start;
    values[6] = (double)out.count;
}

/* One capacitor throws a switch, and another, behind a buffer, makes a double pole with it. */
static void assert_ramp_is_followed(double threshold_volts)
{
    const double tick = 1.0 / STANDARD_CLOCK_HZ;
    const double tau = 1e-3;

    write_text("ramp.cir",
               "* A slow ramp\n.include cxa.lib\nxstep in 0 CXA_METER ohms=1m\n"
               "rslow in slow 10k\ncslow slow 0 0.1u\nebuffer copy 0 slow 0 1\n"
               "rlast copy last 10k\nclast last 0 0.1u\n"
               "vhigh high 0 1\nrout high out 1k\nsout out 0 slow 0 level\n"
               ".model level sw vt=%g ron=1 roff=1g\n.tran 1u 3m\n",
               threshold_volts);

    const struct readings ramp = on_engine(ENGINE_FAST, "ramp.cir", NULL, step_the_meter);
    const double taus = (ramp.values[5] - 0.5 * tick) / tau;

    assert_near(ramp.values[0], 1.0, 1e-6);
    assert_near(ramp.values[1], 1e-6, tick);
    assert_near(ramp.values[2], -tau * log(1.0 - threshold_volts) + tick, tick);
    assert_near(ramp.values[3], 1.0 - exp(-taus), 1e-6);
    assert_near(ramp.values[4], 1.0 - (1.0 + taus) * exp(-taus), 1e-6);
    assert_below(ramp.values[6], 0.1 * ramp.values[5] / tick);
}

static void leaps_keep_time_and_charge(void **state)
{
    (void)state;
    for (int tenths = 1; tenths < 8; tenths++) {
        assert_ramp_is_followed(0.1 * tenths);
    }
}

/* A movie needs every field painted. */
static void a_run_of_known_length_ends_on_the_same_picture(void **state)
{
    (void)state;
    assert_done(CXASIM("run", "cxa1465as-rgb-mod", "--fields", "9", "-o", "plain"));
    assert_done(CXASIM("run", "cxa1465as-rgb-mod", "--fields", "9", "-o", "filmed", "--movie",
                       "filmed.y4m"));
    assert_true(files_equal("plain/picture.png", "filmed/picture.png"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_rgb_set_leaps_over_most_ticks_of_its_bars),
        cmocka_unit_test(a_decoder_keeps_its_colour_lock_through_leaps),
        cmocka_unit_test(a_set_without_sync_runs_free_alike),
        cmocka_unit_test(a_picture_that_droops_is_followed),
        cmocka_unit_test(a_multiscan_set_leaps_on_either_kind_of_sync),
        cmocka_unit_test(leaps_keep_time_and_charge),
        cmocka_unit_test(a_run_of_known_length_ends_on_the_same_picture),
    };

    return RUN_SYSTEM_TESTS(tests);
}
