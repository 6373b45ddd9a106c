#include "models/cxa2076q/field_timing.h"

#include "models/cxa2076q/tables.h"

static const int red_pulse_lines[] = {22, 20, 18, 16}; /* REF-POSI */
static const int jump_blank_lines[] = {12, 11, 10, 9}; /* VBLKW */
enum { USUAL_BLANK_LINES = 1 };                        /* VBLKW */
enum { IK_CLAMP_LINE = 1, IK_CLAMP_LINES = 8 };        /* assumed: in and just after the retrace */

/* JMP SW: 251 lines after VTIM at 60 Hz. That it keeps its distance from the end is assumed. */
enum { JUMP_BOTTOM_HALF_LINES = HALF_LINES_60HZ - 2 * 251 };

void cxa2076q_field_timing_init(struct cxa2076q_field_timing *timing, const struct jungle *jungle)
{
    *timing = (struct cxa2076q_field_timing){.line = jungle->countdown.count / 2};
}

void cxa2076q_field_timing_program(struct cxa2076q_field_timing *timing, const uint8_t *registers)
{
    static const enum cxa2076q_parity delayed[] = {PARITY_NEITHER, PARITY_NEITHER, PARITY_EVEN,
                                                   PARITY_ODD};
    const int red = red_pulse_lines[cxa2076q_field(registers, F_REF_POSI)];

    timing->schedule =
        (struct akb_schedule){IK_CLAMP_LINE, IK_CLAMP_LINES, {red, red + 1, red + 2}};
    timing->jump = cxa2076q_field(registers, F_JMP_SW);
    timing->blank_lines =
        timing->jump ? jump_blank_lines[cxa2076q_field(registers, F_VBLKW)] : USUAL_BLANK_LINES;
    timing->delayed = delayed[cxa2076q_field(registers, F_INTERLACE)];
}

/* An odd field's sync starts with a line, and is counted from the half line after it. */
static void begin_field(struct cxa2076q_field_timing *timing, bool with_a_line, bool locked)
{
    timing->cut_short = locked && !timing->locked;
    timing->locked = locked;
    timing->line = 0;
    timing->last_delay = timing->delay;
    timing->delay = timing->delayed == (with_a_line ? PARITY_EVEN : PARITY_ODD);
}

void cxa2076q_field_timing_half_line(struct cxa2076q_field_timing *timing,
                                     const struct jungle *jungle)
{
    const struct countdown *countdown = &jungle->countdown;
    const int last_pulse = timing->schedule.pulse_lines[GUN_BLUE];

    if (jungle->field_began) {
        begin_field(timing, jungle->clock.line_began, countdown->locked);
    } else if (jungle->clock.line_began) {
        timing->line++;
    }
    /* A scan that began late also ends late, so that the AGC sees every one the same length. */
    timing->retrace = countdown->count >= timing->last_delay &&
                      countdown->count < RETRACE_HALF_LINES + timing->delay;
    timing->top_blanking = timing->line <= last_pulse + timing->blank_lines;
    timing->bottom_blanking =
        timing->jump && countdown->count >= countdown->period - JUMP_BOTTOM_HALF_LINES;
    timing->compressed = timing->jump && timing->line > last_pulse && !timing->bottom_blanking;
}
