#include "models/cxa2101q/timing.h"

#include "models/blocks/rgb/rgb_switch.h"
#include "models/cxa2101q/stages.h"
#include "models/cxa2101q/tables.h"

/* Each lies in the middle of what its pin's description leaves open. */
static const struct switch_threshold blanking_threshold = {1.3, 1.7};
static const double clamp_volts = 3.5;
static const double timing_volts = 2.5; /* VTIM-IN and HP-IN */

/* Assumed: blanking that outlasts twice any standard's line blanking is vertical. */
static const double vertical_seconds = 30e-6;

/*
 * Assumed, as the timing chart is not at hand: IK is clamped throughout V blanking, the pulses take
 * the three whole lines after it, and the chip keeps the picture blanked until they are over.
 */
enum { IN_V_BLANKING = -1, LAST_PULSE_LINE = 3 };

static const struct akb_schedule schedule = {IN_V_BLANKING, 1, {1, 2, LAST_PULSE_LINE}};

enum { MASK_BY_OUTPUT = 1, MASK_BY_GATE = 2 }; /* CLP-MSK */

void cxa2101q_timing_init(struct cxa2101q_timing *timing, double tick_seconds)
{
    *timing = (struct cxa2101q_timing){.tick_seconds = tick_seconds, .line = LAST_PULSE_LINE + 1};
}

void cxa2101q_timing_program(struct cxa2101q_timing *timing, const unsigned *fields)
{
    const unsigned mask = fields[F_CLP_MSK];

    timing->mask_by_output = mask & MASK_BY_OUTPUT;
    timing->mask_by_gate = mask & MASK_BY_GATE;
    timing->replace_in_clamp = fields[F_CLPSW];
    timing->blanking_off = fields[F_CBLKOFF];
    timing->timed_by_vtim = fields[F_AKB_T];
}

void cxa2101q_timing_rest(struct drive *drives)
{
    drives[P_SCP_IN] = drive_pull_down();
    drives[P_VTIM_IN] = drive_pull_down();
    drives[P_HP_IN] = drive_pull_down();
}

static void count_lines(struct cxa2101q_timing *timing, bool h, bool v)
{
    if (v) {
        timing->line = IN_V_BLANKING;
    } else if (timing->line == IN_V_BLANKING ||
               (h && !timing->was_h && timing->line <= LAST_PULSE_LINE)) {
        timing->line++;
    }
    timing->was_h = h;
}

/* From the rise of HP-IN to the fall of the clamp pulse, unless CLPSW leaves only the latter. */
static bool replacement(struct cxa2101q_timing *timing, bool clamp, bool hp)
{
    if (hp && !timing->was_hp) {
        timing->replacing = true;
    } else if (timing->was_clamp && !clamp) {
        timing->replacing = false;
    }
    timing->was_hp = hp;
    timing->was_clamp = clamp;
    return timing->replace_in_clamp ? clamp : timing->replacing;
}

struct video_timing cxa2101q_timing_tick(struct cxa2101q_timing *timing, struct cxa2101q_h_pulses h,
                                         const double *volts)
{
    const double blanking = switch_share(&blanking_threshold, volts[P_SCP_IN]);
    const bool blanked = blanking > 0.5;
    const bool hp = volts[P_HP_IN] > timing_volts;
    const bool clamp = volts[P_SCP_IN] > clamp_volts;
    const bool masked = (timing->mask_by_output && h.output) || (timing->mask_by_gate && h.gate);
    const bool h_blanking = timing->timed_by_vtim ? hp : blanked;
    struct video_timing gates = {
        .clamp_gate = clamp && !masked,
        .rgb_clamp_gate = clamp && !masked,
        .colour_replaced = replacement(timing, clamp, hp),
        .akb = akb_idle,
    };

    timing->blanked_seconds = blanked ? timing->blanked_seconds + timing->tick_seconds : 0.0;
    timing->unclamped_seconds =
        gates.clamp_gate ? 0.0 : timing->unclamped_seconds + timing->tick_seconds;
    count_lines(timing, h_blanking,
                timing->timed_by_vtim ? volts[P_VTIM_IN] > timing_volts
                                      : timing->blanked_seconds > vertical_seconds);
    gates.scene = !blanked && timing->line > LAST_PULSE_LINE;
    if (!timing->blanking_off) {
        const bool by_hp = timing->timed_by_vtim && hp;

        gates.blanking = by_hp || timing->line <= LAST_PULSE_LINE ? 1.0 : blanking;
        gates.akb = akb_gates_at(&schedule, timing->line, !h_blanking);
    }
    return gates;
}

double cxa2101q_timing_leeway(const struct cxa2101q_timing *timing)
{
    if (timing->was_clamp) {
        return 0.0;
    }
    return timing->blanked_seconds > 0.0 ? leeway_before(vertical_seconds, timing->blanked_seconds)
                                         : INFINITY;
}

void cxa2101q_timing_leap(struct cxa2101q_timing *timing, int ticks)
{
    const double seconds = ticks * timing->tick_seconds;

    timing->blanked_seconds += timing->blanked_seconds > 0.0 ? seconds : 0.0;
    timing->unclamped_seconds += seconds;
}

bool cxa2101q_timing_examine(const struct cxa2101q_timing *timing, const struct examination *exam)
{
    const double patience_seconds = 3e-3; /* longer than any vertical blanking */

    if (timing->unclamped_seconds <= patience_seconds) {
        return true;
    }
    const double highest = exam->frame != NULL ? exam->frame[P_SCP_IN].highest : NAN;
    const struct phrase reason =
        highest < clamp_volts
            ? phrase_of("it reaches %s V, and must pass %g V", volts_phrase(highest).text,
                        clamp_volts)
            : phrase_of("CLP-MSK may mask it, and a timebase gives none without sync");

    findings_add(exam, GRAVITY_REMARK,
                 "%s has had no clamp pulse for %.0f ms, so black is not held: %s",
                 pin_phrase(exam, P_SCP_IN).text, 1e3 * timing->unclamped_seconds, reason.text);
    return false;
}
