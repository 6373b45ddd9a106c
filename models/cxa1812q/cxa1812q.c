/*
 * Sony CXA1812Q: S-video input and output for a camcorder, with title insertion, 75 ohm drivers
 * and a viewfinder output. It is a continuous device.
 * docs/cxa1812q.md lists what is assumed and what is left out.
 *
 *   pins 23 to 29 -> input system -> pins 15 and 17
 *                        | chroma
 *   pins 7 and 13 -> output system -> pin 3, and the drivers on pins 5 and 31
 *                        |
 *   pin 11 --------> viewfinder system -> pins 19 and 21
 */
#include "models/continuous/stages.h"
#include "models/cxa1812q/capacitors.h"
#include "models/cxa1812q/figures.h"
#include "models/cxa1812q/signal_findings.h"

/* What every stage takes from the regulator. */
struct bias {
    struct quantity share; /* of its nominal voltage, which scales every level */
    struct quantity on;
};

static struct quantity level(const struct bias *bias, double nominal_volts)
{
    return scaled(bias->share, nominal_volts);
}

static struct quantity has_supply(const struct nodal *nodal, struct rails rails)
{
    return stepped(volts_across(nodal, rails.supply, rails.ground), dead_volts, alive_volts);
}

static struct bias regulator(struct nodal *nodal)
{
    const double own_volts = vreg_volts + nodal->drawn[D_VREG];
    const double own_amps = core_amps * nodal->drawn[D_CORE_CURRENT];
    const struct quantity vcc = volts_at(nodal, P_VCC);
    const struct quantity vreg = volts_at(nodal, P_VREG);
    const struct quantity target =
        bounded(shifted(vcc, -vreg_dropout_volts), -1.0, own_volts, vreg_corner_volts);
    const struct quantity wanted = scaled(difference(target, vreg), 1.0 / vreg_stage.ohms);
    const struct bias bias = {
        .share = scaled(vreg, 1.0 / own_volts),
        .on = stepped(vreg, dead_volts, alive_volts),
    };

    flow(nodal, P_VCC, P_VREG, bounded(wanted, 0.0, vreg_stage.source_amps, vreg_corner_amps));
    resistor(nodal, P_VREG, P_GND, vreg_load_ohms);
    resistor(nodal, P_VCC, P_GND, vcc_load_ohms);
    flow(nodal, P_VCC, P_GND, scaled(stepped(vcc, dead_volts, alive_volts), own_amps));
    return bias;
}

static void read_controls(struct nodal *nodal)
{
    static const int controls[][2] = {
        {P_CMUTE, N_CMUTE}, {P_SEL2, N_SEL2},   {P_SEL1, N_SEL1}, {P_PSAVE, N_PSAVE},
        {P_VOB, N_VOB},     {P_VOW, N_VOW},     {P_VOW1, N_VOW1}, {P_VOB1, N_VOB1},
        {P_INSEL, N_INSEL}, {P_YVSEL, N_YVSEL},
    };

#pragma GCC unroll 10
    for (size_t i = 0; i < COUNT_OF(controls); i++) {
        const int pin = controls[i][0];
        resistor(nodal, pin, P_GND, pull_down_ohms);
        drive_line(nodal, controls[i][1], stepped(volts_at(nodal, pin), low_volts, high_volts));
    }
}

static struct quantity high(const struct nodal *nodal, int control)
{
    return line_signal(nodal, control);
}

static struct quantity low(const struct nodal *nodal, int control)
{
    return complement(high(nodal, control));
}

/*
 * Clamps the sync tips on the capacitor outside. Returns the signal above them. An idle pin rests
 * on its clamp, but video lifts it clear between the tips, so that is where .ac takes the slope.
 */
static struct quantity y_input(struct nodal *nodal, const struct bias *bias, int pin)
{
    const struct quantity volts = volts_at(nodal, pin);
    const struct quantity signal = difference(volts, level(bias, y_input_tip_volts));
    const struct quantity above_tips = shifted(signal, nodal->small_signal ? blanking_volts : 0.0);

    flow(nodal, P_VCC, pin, product(diode_amps(&clamp_diode, scaled(above_tips, -1.0)), bias->on));
    flow(nodal, pin, P_GND, product(scaled(volts, 1.0 / clamp_bleed_ohms), bias->on));
    return signal;
}

/* Returns the signal behind the protection and the coupling capacitor. */
static struct quantity c_input(struct nodal *nodal, int pin, int guarded, int coupled)
{
    resistor(nodal, pin, guarded, guard_ohms);
    flow(nodal, P_GND, guarded, diode_amps(&guard_diode, scaled(volts_at(nodal, guarded), -1.0)));
    flow(nodal, coupled, P_GND, scaled(line_signal(nodal, coupled), 1.0 / coupling_ohms));
    return line_signal(nodal, coupled);
}

/* White takes precedence, so a wider black pulse gives a white title a border. */
static struct quantity titled(const struct nodal *nodal, const struct bias *bias, int line,
                              int black, int white)
{
    const double black_volts = title_black_volts + nodal->drawn[D_TITLE_BLACK];
    const struct quantity bordered =
        blended(line_signal(nodal, line), level(bias, black_volts), high(nodal, black));

    return blended(bordered, level(bias, title_white_volts), high(nodal, white));
}

static struct quantity muted(const struct nodal *nodal, int line, double offset_volts,
                             struct quantity open)
{
    return shifted(product(shifted(line_signal(nodal, line), -offset_volts), open), offset_volts);
}

static struct quantity untitled(const struct nodal *nodal, int black, int white)
{
    return product(low(nodal, black), low(nodal, white));
}

static void buffer(struct nodal *nodal, const struct bias *bias, const struct buffer *figures,
                   struct quantity signal, struct quantity on)
{
    const double gain = figures->gain * nodal->drawn[figures->gain_spread];
    const struct output output = {figures->pin, main_rails, follower, follower_idle_amps};
    const struct quantity volts =
        plus(scaled(line_signal(nodal, figures->line), gain), level(bias, figures->rest_volts));

    drive_bent_line(nodal, figures->line, signal, &figures->bend);
    drive_output(nodal, &output, within_rails(nodal, volts, main_rails, &follower_swing), on);
}

static void line_driver(struct nodal *nodal, const struct bias *bias,
                        const struct line_driver *figures, struct quantity signal)
{
    const struct quantity powered =
        product(bias->on, has_supply(nodal, figures->loop.output.rails));

    drive_line(nodal, figures->line, scaled(signal, nodal->drawn[figures->gain_spread]));
    drive_loop(nodal, &figures->loop, line_signal(nodal, figures->line),
               level(bias, figures->rest_volts), product(powered, low(nodal, N_PSAVE)));
}

/* Camera or line in: INSEL, the titles, and the outputs to the recorder. */
static void input_system(struct nodal *nodal, const struct bias *bias)
{
    const struct quantity y1 = y_input(nodal, bias, P_YIN1);
    const struct quantity y2 = y_input(nodal, bias, P_YIN2);
    const struct quantity c1 = c_input(nodal, P_CIN1, N_CIN1_GUARDED, N_CIN1_COUPLED);
    const struct quantity c2 = c_input(nodal, P_CIN2, N_CIN2_GUARDED, N_CIN2_COUPLED);

    drive_line(nodal, N_Y_SELECTED, blended(y1, y2, high(nodal, N_INSEL)));
    buffer(nodal, bias, &yout1, titled(nodal, bias, N_Y_SELECTED, N_VOB, N_VOW), bias->on);

    drive_line(nodal, N_C_SELECTED, blended(c1, c2, high(nodal, N_INSEL)));
    drive_line(nodal, N_C_EE,
               muted(nodal, N_C_SELECTED, input_mute_offset_volts + nodal->drawn[D_INPUT_MUTE],
                     untitled(nodal, N_VOB, N_VOW)));
    buffer(nodal, bias, &cout1, line_signal(nodal, N_C_EE), bias->on);
}

/* Playback or monitoring: SEL2, CMUTE and the two 75 ohm drivers. */
static void output_system(struct nodal *nodal, const struct bias *bias, struct quantity y)
{
    const struct quantity c = c_input(nodal, P_CIN, N_CIN_GUARDED, N_CIN_COUPLED);
    const struct quantity playback = bent(c, &cin_bend);

    line_driver(nodal, bias, &yout, y);

    drive_line(nodal, N_C_SOURCE,
               blended(playback, line_signal(nodal, N_C_EE), high(nodal, N_SEL2)));
    drive_line(nodal, N_C_MAIN,
               muted(nodal, N_C_SOURCE, main_mute_offset_volts + nodal->drawn[D_MAIN_MUTE],
                     low(nodal, N_CMUTE)));
    buffer(nodal, bias, &cout2, line_signal(nodal, N_C_MAIN), bias->on);
    line_driver(nodal, bias, &cout, line_signal(nodal, N_C_MAIN));
}

/* The viewfinder: SEL1, its own titles, and Y with C or their sum. */
static void viewfinder_system(struct nodal *nodal, const struct bias *bias, struct quantity y)
{
    const struct quantity own_y = y_input(nodal, bias, P_EVFYIN);
    const struct quantity c = line_signal(nodal, N_EVF_C);
    const struct quantity mixed_c = product(line_signal(nodal, N_MIX_C), high(nodal, N_YVSEL));

    drive_line(nodal, N_EVF_Y, blended(y, own_y, high(nodal, N_SEL1)));
    drive_line(nodal, N_EVF_C,
               muted(nodal, N_C_MAIN,
                     viewfinder_mute_offset_volts + nodal->drawn[D_VIEWFINDER_MUTE],
                     untitled(nodal, N_VOB1, N_VOW1)));
    drive_bent_line(nodal, N_MIX_C, c, &mixer_bend);
    buffer(nodal, bias, &evfyout, plus(titled(nodal, bias, N_EVF_Y, N_VOB1, N_VOW1), mixed_c),
           bias->on);
    buffer(nodal, bias, &evfcout, c, product(bias->on, low(nodal, N_YVSEL)));
}

static void conduct(struct nodal *nodal)
{
    const struct bias bias = regulator(nodal);
    const struct quantity y = y_input(nodal, &bias, P_YIN);

    protect_pins(nodal, cxa1812q_pins, CXA1812Q_PINS);
    read_controls(nodal);
    input_system(nodal, &bias);
    output_system(nodal, &bias, y);
    viewfinder_system(nodal, &bias, y);
}

INLINES_ITS_BLOCKS static void conduct_plainly(struct nodal *nodal)
{
    nodal->currents_only = true;
    conduct(nodal);
}

/* A driver that is not used may go without its supply. */
static void examine_driver(const struct examination *exam, const struct output *output)
{
    const double volts = exam->volts[output->rails.supply];

    if (volts < alive_volts) {
        findings_add(exam, GRAVITY_REMARK, "%s has no supply, so pin %d is dead: it has %s V",
                     pin_phrase(exam, output->rails.supply).text, output->pin,
                     volts_phrase(volts).text);
    } else {
        examine_supply(exam, output->rails.supply, &supply_rating);
    }
}

static void examine(const struct examination *exam)
{
    const double *volts = exam->volts;

    if (!examine_supply(exam, P_VCC, &supply_rating)) {
        return;
    }
    if (volts[P_VCC] >= supply_rating.least_volts && volts[P_VREG] < least_vreg_volts) {
        findings_add(
            exam, volts[P_VREG] < alive_volts ? GRAVITY_FAULT : GRAVITY_REMARK,
            "pin %d (VREG) is pulled down to %.2f V from %.2f V; it takes only a capacitor", P_VREG,
            volts[P_VREG], vreg_volts);
    }
    examine_driver(exam, &yout.loop.output);
    examine_driver(exam, &cout.loop.output);
    if (volts[P_PSAVE] > 0.5 * (low_volts + high_volts)) {
        findings_add(exam, GRAVITY_REMARK, "pin %d (P.SAVE) is high, so both drivers are off",
                     P_PSAVE);
    }
    if (exam->frame != NULL && volts[P_VREG] >= alive_volts) {
        cxa1812q_examine_signals(exam, 0.5 * (low_volts + high_volts), y_input_tip_volts);
    }
}

static const struct continuous network = {
    .ground = P_GND,
    .inner_count = CXA1812Q_NODE_END - 1 - CXA1812Q_PINS,
    .node_names = cxa1812q_node_names,
    .capacitors = cxa1812q_capacitors,
    .conduct = conduct,
    .conduct_plainly = conduct_plainly,
    .examine = examine,
};

const struct device cxa1812q_device = {
    .name = "cxa1812q",
    .title = "S-video input and output with titles, for camcorders",
    .role = ROLE_CHIP,
    .pins = cxa1812q_pins,
    .pin_count = CXA1812Q_PINS,
    .spreads = cxa1812q_spreads,
    .spread_count = CXA1812Q_SPREADS,
    .continuous = &network,
};
