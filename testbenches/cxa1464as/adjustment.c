/* The four adjustments that the datasheet makes before it measures anything. */
#include "testbenches/cxa1464as/procedures.h"

static const double adjusted_field_hz = 55.0;

static double line_hz_at(struct fixture *fixture, unsigned code)
{
    bus_set(fixture->bus, "HFREQ", code);
    return fixture_line_hz(fixture);
}

static double carrier_left(const struct fixture *fixture, unsigned code)
{
    bus_set(fixture->bus, "CHRTRAP", code);
    return fixture_tone_gain(fixture, "yin rout", NTSC_SUBCARRIER_HZ);
}

/* The slope of what the trap leaves, which passes through zero at the bottom of the notch. */
static double trap_slope_at(struct fixture *fixture, unsigned code)
{
    const unsigned most = 63;
    const double below = carrier_left(fixture, code > 0 ? code - 1 : code);

    return carrier_left(fixture, code < most ? code + 1 : code) - below;
}

/* Blue is deaf to chroma along R-Y when the hue is right. */
static double blue_at(struct fixture *fixture, unsigned code)
{
    bus_set(fixture->bus, "HUE", code);
    return fixture_levels(fixture).step[GUN_BLUE];
}

static const struct knob hfreq = {"HFREQ", line_hz_at, .falls = true};
static const struct knob vfreq = {"VFREQ", fixture_free_field_hz, .falls = true};
static const struct knob chrtrap = {"CHRTRAP", trap_slope_at};
static const struct knob hue = {"HUE", blue_at};

static void adjust_oscillators(struct fixture *fixture, struct sheet *sheet)
{
    fixture_signal(fixture, "xvideo")->sync_off = true;
    bus_set(fixture->bus, "AFC", 3);
    rig_wait(fixture->rig, 1e-3);
    sheet_adjust(sheet, "vfreq", fixture_adjust(fixture, vfreq, adjusted_field_hz));

    /* By now the AFC filter has let go of what the signal left on it. */
    sheet_adjust(sheet, "hfreq", fixture_adjust(fixture, hfreq, NOMINAL_LINE_HZ));
    bus_set(fixture->bus, "AFC", 0);
    fixture_signal(fixture, "xvideo")->sync_off = false;
    fixture_lock_field(fixture);
}

void cxa1464as_adjust(struct rig *rig, struct sheet *sheet)
{
    struct fixture fixture = fixture_boot(rig);

    adjust_oscillators(&fixture, sheet);

    bus_put(fixture.bus, "OFFCT", 0);
    bus_set(fixture.bus, "SHARPNESS", 15);
    video_tone(fixture_bar(&fixture, "xvideo", video_grey(0.25)), NTSC_SUBCARRIER_HZ, 0.14);
    sheet_adjust(sheet, "chrtrap", fixture_adjust(&fixture, chrtrap, 0.0));

    video_clear(fixture_signal(&fixture, "xvideo"));
    bus_set(fixture.bus, "PICTURE", 0x1F);
    fixture_start_colour(&fixture);
    fixture_bar(&fixture, "xvideo", video_vector(0.0, burst_level, 90.0));
    sheet_adjust(sheet, "hue", fixture_adjust(&fixture, hue, 0.0));
}
