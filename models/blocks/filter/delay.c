#include "models/blocks/filter/delay.h"

#include "models/blocks/device/numeric.h"

enum { REACH = DELAY_LEAST_TICKS + 1 };

/* A sinc under a window that holds the gain within 0.1 dB up to 0.3 of the clock. */
static double kernel(double ticks)
{
    const double window = 0.58 + 0.42 * cos(PI * ticks / REACH);
    return fabs(ticks) < 1e-9 ? 1.0 : window * sin(PI * ticks) / (PI * ticks);
}

/* Widens the span of the taps to take in the ticks from `first` to before `end`. */
static void make_room(struct delay_taps *taps, int first, int end)
{
    if (taps->count == 0) {
        taps->first = first;
    }
    if (first < taps->first) {
        const size_t gap_bytes = (size_t)(taps->first - first) * sizeof(float);

        memmove((char *)taps->weights + gap_bytes, taps->weights,
                (size_t)taps->count * sizeof(float));
        memset(taps->weights, 0, gap_bytes);
        taps->count += taps->first - first;
        taps->first = first;
    }
    if (end > taps->first + taps->count) {
        taps->count = end - taps->first;
    }
}

static void add_weight(struct delay_taps *taps, int tick, double weight)
{
    const int place = tick - taps->first;

    taps->weights[place / 4][place % 4] += (float)weight;
}

void delay_taps_add(struct delay_taps *taps, double ticks, double weight)
{
    const double at = limited(ticks, DELAY_LEAST_TICKS, DELAY_TICKS - REACH - 1);
    const int first = (int)at - DELAY_LEAST_TICKS;
    const int end = first + 2 * REACH;
    double sum = 0.0;

    for (int i = first; i < end; i++) {
        sum += kernel(i - at);
    }
    make_room(taps, first, end);
    for (int i = first; i < end; i++) {
        add_weight(taps, i, weight * kernel(i - at) / sum);
    }
}

/* The phase that the amplifier's width is of the tone at which it has lost half the power. */
static const double half_power_radians = 1.468;

double delay_amplifier_slope(double share)
{
    const double u = 0.5 * pow(half_power_radians * share, 2.0);

    return -2.0 * u * u / (1.0 + u);
}

/* Its response is (1 + u) exp(-u), where u is half the square of the frequency times the width. */
void delay_taps_add_amplified(struct delay_taps *taps, double ticks, double radians, double weight)
{
    enum { SIDE_POINTS = 8 };
    const double spacing = 0.5; /* in widths */
    const double width = half_power_radians / radians;
    double weights[2 * SIDE_POINTS + 1];
    double sum = 0.0;

    for (int i = -SIDE_POINTS; i <= SIDE_POINTS; i++) {
        const double u = 0.5 * (i * spacing) * (i * spacing);

        weights[i + SIDE_POINTS] = (1.5 - u) * exp(-u);
        sum += weights[i + SIDE_POINTS];
    }
    for (int i = -SIDE_POINTS; i <= SIDE_POINTS; i++) {
        delay_taps_add(taps, ticks + i * spacing * width, weight * weights[i + SIDE_POINTS] / sum);
    }
}

/* A Gaussian, lowered to end at its reach. */
static double bell(double ticks, double width, double reach)
{
    return greater(exp(-0.5 * pow(ticks / width, 2.0)) - exp(-0.5 * pow(reach / width, 2.0)), 0.0);
}

/* A bell has little above half the clock, so it is sampled as it is. */
void delay_taps_add_spread(struct delay_taps *taps, double ticks, double width, double weight)
{
    const double at = limited(ticks, 1.0, DELAY_TICKS - 2);
    const double carried = greater(width, 0.5);
    const double reach = lesser(3.0 * carried, lesser(at, DELAY_TICKS - 1 - at));
    const int first = (int)(at - reach) + 1;
    const int end = (int)ceil(at + reach);
    double sum = 0.0;

    for (int i = first; i < end; i++) {
        sum += bell(i - at, carried, reach);
    }
    make_room(taps, first, end);
    for (int i = first; i < end; i++) {
        add_weight(taps, i, weight * bell(i - at, carried, reach) / sum);
    }
}

double complex delay_taps_response(const struct delay_taps *taps, double ticks, double radians)
{
    double complex sum = 0.0;

    for (int i = 0; i < taps->count; i++) {
        sum += taps->weights[i / 4][i % 4] * cexp(I * radians * (ticks - taps->first - i));
    }
    return sum;
}

/* Two bells, whose distance and width are given as phases of the peak. */
void delay_taps_slope(struct delay_taps *taps, double ticks, double peak_radians, double radians,
                      double gain)
{
    const double reach = 0.5 / peak_radians;
    const double width = 0.985 / peak_radians;

    *taps = (struct delay_taps){0};
    delay_taps_add_spread(taps, ticks - reach, width, 1.0);
    delay_taps_add_spread(taps, ticks + reach, width, -1.0);

    const double found = cabs(delay_taps_response(taps, ticks, lesser(radians, most_radians)));

    for (int i = 0; found > 0.0 && i < DELAY_TICKS / 4; i++) {
        taps->weights[i] *= (float)(gain / found);
    }
}

bool delay_is_flat(const struct delay_line *line, int reach)
{
    const float *past = &line->samples[line->newest];
    const quad newest = {past[0], past[0], past[0], past[0]};
    quad squares = {0};

    for (int i = 0; i < reach; i += 4) {
        const quad difference = delay_quad(&past[i]) - newest;

        squares += difference * difference;
    }
    return (squares[0] + squares[1]) + (squares[2] + squares[3]) < flat_whites * flat_whites * 4.0;
}

void delay_leap(struct delay_line *line, int reach)
{
    const float newest = line->samples[line->newest];
    const quad four = {newest, newest, newest, newest};

    line->newest = DELAY_TICKS;
    for (int i = 0; i < reach + 4; i += 4) {
        memcpy(&line->samples[DELAY_TICKS + i], &four, sizeof four);
    }
}
