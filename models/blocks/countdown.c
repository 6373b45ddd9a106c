#include "models/blocks/countdown.h"

/* In half lines. All assumed: the datasheets name a window but do not give it. */
enum {
    SHORTEST_FIELD = 448, /* 70 Hz */
    LONGEST_FIELD = 704,  /* 44 Hz */
    NARROW_WINDOW = 4,
    SIGNAL_LOST = 3 * LONGEST_FIELD,
    FIFTY_HZ_ABOVE = (HALF_LINES_50HZ + HALF_LINES_60HZ) / 2
};

void countdown_init(struct countdown *countdown)
{
    *countdown = (struct countdown){
        .count = HALF_LINES_60HZ / 2, /* clear of every pulse */
        .period = HALF_LINES_60HZ,
        .since_sync = SIGNAL_LOST,
    };
}

static int standard_period(const struct countdown *countdown)
{
    return countdown->fifty_hz ? HALF_LINES_50HZ : HALF_LINES_60HZ;
}

static int shortest_field(const struct countdown *countdown)
{
    return countdown->settings.forced && countdown->fifty_hz ? FIFTY_HZ_ABOVE + 1 : SHORTEST_FIELD;
}

static int longest_field(const struct countdown *countdown)
{
    return countdown->settings.forced && !countdown->fifty_hz ? FIFTY_HZ_ABOVE : LONGEST_FIELD;
}

/* Two successive fields must agree before the identification changes. */
static void measure_field(struct countdown *countdown)
{
    const int length =
        countdown->since_sync <= longest_field(countdown) ? countdown->since_sync : 0;
    const bool fifty_hz = length > FIFTY_HZ_ABOVE;

    if (length > 0 && countdown->measured > 0) {
        if (fifty_hz == (countdown->measured > FIFTY_HZ_ABOVE)) {
            countdown->fifty_hz = fifty_hz;
        }
        countdown->standard = !countdown->settings.always_wide && length == countdown->measured &&
                              length == standard_period(countdown);
    }
    if (length > 0 && !countdown->standard) {
        countdown->period = length;
    }
    countdown->measured = length;
    countdown->since_sync = 0;
}

/* Whether a sync at this count restarts the field. */
static bool follow_sync(struct countdown *countdown)
{
    const bool narrow = countdown->standard && countdown->locked;
    const int opens = narrow ? countdown->period - NARROW_WINDOW : shortest_field(countdown);
    const int patience = countdown->settings.fast || !countdown->locked ? 1 : 2;

    measure_field(countdown);
    if (countdown->count < opens && ++countdown->strays < patience) {
        return false;
    }
    countdown->strays = 0;
    countdown->locked = true;
    return true;
}

static void run_free(struct countdown *countdown)
{
    const int free_run = countdown->settings.free_run;

    if (free_run > 0) {
        countdown->fifty_hz = free_run > FIFTY_HZ_ABOVE;
    }
    countdown->period = free_run > 0 ? free_run : standard_period(countdown);
    countdown->since_sync = SIGNAL_LOST;
    countdown->measured = 0;
    countdown->strays = 0;
    countdown->standard = false;
    countdown->locked = false;
}

bool countdown_half_line(struct countdown *countdown)
{
    bool restart = false;

    if (countdown->settings.forced &&
        countdown->fifty_hz != (countdown->settings.free_run > FIFTY_HZ_ABOVE)) {
        run_free(countdown);
    }
    countdown->count++;
    countdown->since_sync++;
    if (countdown->sync_pending && countdown->since_sync >= shortest_field(countdown)) {
        restart = follow_sync(countdown);
    } else if (countdown->since_sync >= SIGNAL_LOST) {
        run_free(countdown);
    }
    countdown->sync_pending = false;

    const bool coasting = countdown->standard || countdown->since_sync >= SIGNAL_LOST;
    if (restart || countdown->count >= (coasting ? countdown->period : longest_field(countdown))) {
        countdown->count = 0;
        return true;
    }
    return false;
}
