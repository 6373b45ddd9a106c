#include "src/fast/bank.h"

#include <string.h>

enum { NO_ROW = -1, FIGURES = sizeof(struct quartet_figures) / sizeof(lanes) };

static const struct drive open_drive;
static double unread_volts;

static void clear_lane(struct quartet *quartet, int lane)
{
    for (size_t i = 0; i < FIGURES; i++) {
        ((lanes *)&quartet->figures)[i][lane] = 0.0;
    }
    quartet->drives[lane] = &open_drive;
    quartet->stages[lane] = STAGE_BITS(&open_drive);
    quartet->kernels[lane] = NULL;
    quartet->pins[lane][BANK_FED] = quartet->pins[lane][BANK_OTHER] = &unread_volts;
}

void bank_open(struct bank *bank, int most_kernels)
{
    const int count = most_kernels / LANES + 1;

    *bank = (struct bank){allocate_lanes((size_t)count, sizeof *bank->quartets)};
    for (int slot = 0; slot < count * LANES; slot++) {
        clear_lane(&bank->quartets[slot / LANES], slot % LANES);
    }
}

/* Off its limits, its line is that of the conductance which it had when it was loaded. */
static bool keeps_its_stage(const struct feed *feed)
{
    return !feed->lead->pumps &&
           (feed->lead->port.limit != LIMIT_NONE || feed->siemens == feed->drive->siemens);
}

static bool fits(const struct kernel *kernel)
{
    const struct equations *equations = &kernel->island->equations;

    return kernel_is_plain(kernel) && kernel->shape.stores <= 1 &&
           kernel->outlet_count <= BANK_PINS &&
           equations->pair_count == equations->terminal_count &&
           (kernel->shape.feeds == 0 ||
            (kernel->shape.feeds == 1 && keeps_its_stage(kernel->feeds)));
}

/* NULL if it has no pin for that row. */
static const struct outlet *outlet_of(const struct kernel *kernel, enum bank_row row)
{
    const bool swapped = kernel->shape.feeds > 0 && kernel->feeds->lead != kernel->outlets->lead;
    const int outlet = (row == BANK_OTHER) != swapped;

    return outlet < kernel->outlet_count ? &kernel->outlets[outlet] : NULL;
}

/* The kernel's own row for one of the bank's. */
static int row_of(const struct kernel *kernel, enum bank_row row)
{
    if (row == BANK_STORE) {
        return kernel->shape.stores > 0 ? 0 : NO_ROW;
    }

    const struct outlet *outlet = outlet_of(kernel, row);

    return outlet != NULL ? (int)(outlet->from - kernel->result) : NO_ROW;
}

static void take_row(struct quartet *quartet, int lane, const struct kernel *kernel,
                     enum bank_row row)
{
    struct quartet_figures *own = &quartet->figures;
    const int from = row_of(kernel, row);

    if (from == NO_ROW) {
        return;
    }
    own->constant[row][lane] = kernel->groups->constant[from];
    own->by_store[row][lane] = kernel->shape.stores > 0 ? kernel->matrix[from] : 0.0;
    if (kernel->shape.feeds > 0) {
        own->by_value[row][lane] = (*kernel->feeds->column)[from];
        own->by_change[row][lane] = (*kernel->feeds->change_column)[from];
    }
    if (row != BANK_STORE) {
        own->least[row][lane] = kernel->groups->least[from];
        own->most[row][lane] = kernel->groups->most[from];
        quartet->pins[lane][row] = outlet_of(kernel, row)->to;
    }
}

static void take_feed(struct quartet *quartet, int lane, const struct feed *feed)
{
    struct quartet_figures *own = &quartet->figures;
    const struct drive *drive = feed->drive;
    const enum port_limit limit = feed->lead->port.limit;
    const double corners[] = {-INFINITY, -drive->sink_limit, drive->source_limit, INFINITY};
    const int stretch = limit == LIMIT_NONE ? 1 : 2 * (limit == LIMIT_SOURCING);

    quartet->drives[lane] = drive;
    quartet->stages[lane] = STAGE_BITS(drive);
    own->amps[lane] = limit == LIMIT_NONE ? drive->amps : feed_amps(feed);
    own->by_volts[lane] = feed->siemens;
    own->siemens[lane] = drive->siemens;
    own->least_amps[lane] = corners[stretch] - feed_rounding_amps;
    own->most_amps[lane] = corners[stretch + 1] + feed_rounding_amps;
    own->value[lane] = feed->value;
}

bool bank_join(struct bank *bank, struct kernel *kernel)
{
    if (!fits(kernel)) {
        return false;
    }

    struct quartet *quartet = &bank->quartets[bank->count / LANES];
    struct quartet_figures *own = &quartet->figures;
    const int lane = bank->count % LANES;

    kernel->seat = bank->count++;
    kernel->seated_at = bank->runs;
    quartet->kernels[lane] = kernel;
    own->store[lane] = kernel->shape.stores > 0 ? *kernel->stores : 0.0;
    own->yardstick[lane] = kernel->shape.stores > 0 ? kernel->groups->yardstick[0] : 0.0;
    if (kernel->shape.feeds > 0) {
        take_feed(quartet, lane, kernel->feeds);
    }
    for (int row = 0; row < BANK_ROWS; row++) {
        take_row(quartet, lane, kernel, (enum bank_row)row);
    }
    return true;
}

bool bank_is_restaged(const struct bank *bank, const struct kernel *kernel)
{
    const struct quartet *quartet = &bank->quartets[kernel->seat / LANES];
    const int lane = kernel->seat % LANES;
    const lane_flags changes = STAGE_BITS(quartet->drives[lane]) ^ quartet->stages[lane];

    return any_flag(&changes);
}

void bank_write_back(const struct bank *bank, struct kernel *kernel)
{
    const struct quartet_figures *own = &bank->quartets[kernel->seat / LANES].figures;
    const int lane = kernel->seat % LANES;

    if (kernel->seated_at == bank->runs) {
        return;
    }
    for (int row = 0; row < BANK_ROWS; row++) {
        const int to = row_of(kernel, (enum bank_row)row);

        if (to != NO_ROW) {
            kernel->result[to] = own->result[row][lane];
        }
    }
    if (kernel->shape.stores > 0) {
        *kernel->stores = own->store[lane];
    }
    if (kernel->shape.feeds > 0) {
        kernel->feeds->value = own->value[lane];
        kernel->feeds->before = own->before[lane];
    }
    kernel->ahead = true;
}

/* The last one takes its seat. */
void bank_leave(struct bank *bank, const struct kernel *kernel)
{
    const int seat = kernel->seat;
    const int last = --bank->count;
    struct quartet *to = &bank->quartets[seat / LANES];
    struct quartet *from = &bank->quartets[last / LANES];

    if (seat != last) {
        for (size_t i = 0; i < FIGURES; i++) {
            ((lanes *)&to->figures)[i][seat % LANES] = ((lanes *)&from->figures)[i][last % LANES];
        }
        to->stages[seat % LANES] = from->stages[last % LANES];
        to->drives[seat % LANES] = from->drives[last % LANES];
        memcpy(to->pins[seat % LANES], from->pins[last % LANES], sizeof *to->pins);
        to->kernels[seat % LANES] = from->kernels[last % LANES];
        to->kernels[seat % LANES]->seat = seat;
    }
    clear_lane(from, last % LANES);
}

USES_LANES struct outlook bank_outlook(const struct bank *bank)
{
    lanes pace = {0};
    lanes jolt = {0};

    for (int first = 0; first < bank->count; first += LANES) {
        const struct quartet_figures *own = &bank->quartets[first / LANES].figures;
        const lanes stored = own->result[BANK_STORE] * own->yardstick;

        keep_larger_size(&pace, &stored);
        for (int row = 0; row < BANK_PINS; row++) {
            const lanes drift = own->by_store[row] * own->result[BANK_STORE];
            const lanes fed = own->by_change[row] * (own->value - own->before);

            keep_larger_size(&pace, &drift);
            keep_larger_size(&jolt, &fed);
        }
    }
    return (struct outlook){largest_lane(&pace), largest_lane(&jolt), INFINITY};
}

USES_LANES void bank_leap(struct bank *bank, int ticks)
{
    for (int first = 0; first < bank->count; first += LANES) {
        struct quartet *quartet = &bank->quartets[first / LANES];
        struct quartet_figures *own = &quartet->figures;
        const lanes amps = own->value;
        lanes ratio = own->by_store[BANK_STORE];
        lanes rows[BANK_ROWS];

        for (int row = 0; row < BANK_ROWS; row++) {
            rows[row] = own->constant[row] + own->by_value[row] * amps;
        }
        sum_ticks(&ratio, ticks - 1);
        own->store += ratio * (rows[BANK_STORE] + own->by_store[BANK_STORE] * own->store);
        for (int row = 0; row < BANK_ROWS; row++) {
            rows[row] += own->by_store[row] * own->store;
        }
        quartet_keep(quartet, &amps, rows);
    }
    bank->runs++;
}
