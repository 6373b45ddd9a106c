#include "models/parts/meter/meter.h"
#include "models/parts/part.h"

enum { OUT = 1, GROUND };
enum { VOLTS, OHMS, AMPS };

static const struct pin pins[] = {
    [OUT] = {"out", PIN_VIDEO_OUT, GROUND, NO_PIN},
    [GROUND] = {"gnd", PIN_GROUND, NO_PIN, NO_PIN},
};

static const struct parameter parameters[] = {
    [VOLTS] = {"volts", 0.0, -1e3, 1e3},
    [OHMS] = {"ohms", 0.0, 0.0, 1e12},
    [AMPS] = {"amps", 0.0, -10.0, 10.0},
};

struct source {
    struct core core;
    struct meter *meter;
    double tick_seconds;
    struct drive drive; /* as it stands */
    double ohms;        /* of that */
};

static const char *start(struct core *core, const struct setup *setup)
{
    struct source *source = (struct source *)core;
    const double *values = setup->parameters;

    source->meter = meter_console(setup->annex);
    source->meter->setting = (struct meter_setting){values[VOLTS], values[OHMS], values[AMPS]};
    source->tick_seconds = setup->tick_seconds;
    return NULL;
}

static void read_pin(const struct source *source, const double *volts)
{
    if (!source->core.rehearsal) {
        source->meter->volts = volts[OUT];
        source->meter->amps = drive_current(&source->drive, volts[OUT]);
    }
}

static void force(struct source *source, double forced_volts, const double *volts,
                  struct drive *drives)
{
    const struct meter_setting *setting = &source->meter->setting;

    read_pin(source, volts);
    if (setting->ohms != source->ohms) {
        source->ohms = setting->ohms;
        source->drive = source->ohms > 0.0 ? drive_resistor(0.0, source->ohms) : drive_open();
    }
    source->drive.volts = source->ohms > 0.0 ? forced_volts : 0.0;
    source->drive.amps = setting->amps;
    drives[OUT] = source->drive;
}

static void rest(struct core *core, const double *volts, struct drive *drives)
{
    struct source *source = (struct source *)core;

    source->ohms = NAN;
    force(source, source->meter->setting.volts, volts, drives);
}

static void tick(struct core *core, const double *volts, struct drive *drives)
{
    struct source *source = (struct source *)core;
    const struct meter_setting *setting = &source->meter->setting;
    const double from = drives[OUT].siemens > 0.0 ? drives[OUT].volts : volts[OUT];
    const double most = setting->volts_per_second * source->tick_seconds;

    force(source, most > 0.0 ? limited(setting->volts, from - most, from + most) : setting->volts,
          volts, drives);
}

static double leeway(const struct core *core, const double *volts)
{
    const struct source *source = (const struct source *)core;
    const struct meter_setting *setting = &source->meter->setting;

    (void)volts;
    return leeway_if(setting->ohms == source->ohms && setting->amps == source->drive.amps &&
                     (setting->volts == source->drive.volts || source->ohms <= 0.0));
}

static void leap(struct core *core, int ticks, const double *volts)
{
    (void)ticks;
    read_pin((const struct source *)core, volts);
}

const struct device cxa_meter_device = {
    .name = "cxa_meter",
    .title = "source-measure unit: volts through ohms (0 for none), beside a current",
    .role = ROLE_METER,
    .annex_bytes = sizeof(struct meter),
    USUAL_PART(struct source),
    LEAPING,
};
