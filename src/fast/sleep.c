#include "src/fast/sleep.h"

/* What a sleeper may move between two of its steps. */
static const double resting_volts = 10e-6;  /* too little to be worth coasting */
static const double coasting_volts = 10e-3; /* how far it may overshoot a pin's corner */

enum {
    LONGEST_NAP_TICKS = 1 << COARSEST_LEVEL,
    FEED_MEMORY_TICKS = 8192 /* some lines: a pin that has been still for longer is idle again */
};

static const int64_t never = INT64_MAX;

static void list_coasters(struct crew *crew)
{
    const double least_step_volts = resting_volts / LONGEST_NAP_TICKS;

    crew->coaster_count = 0;
    crew->coasting_pace = 0.0;
    for (const struct kernel *kernel = crew->kernels; kernel < crew->kernels + crew->kernel_count;
         kernel++) {
        const struct island *island = kernel->island;

        for (int i = 0; kernel->coasting && i < island->equations.pair_count; i++) {
            const int row = kernel->shape.stores + i;
            const double step_volts = kernel->steps[row / LANES][row % LANES];
            const int pins =
                i < island->equations.terminal_count ? island->terminals[i].lead_count : 0;

            for (int pin = 0; (pin < pins || pin == 0) && fabs(step_volts) > least_step_volts;
                 pin++) {
                crew->coasters[crew->coaster_count++] = (struct coaster){
                    pins > 0 ? island->terminals[i].leads[pin].volts : &kernel->result[row],
                    step_volts};
            }
            crew->coasting_pace = greater(crew->coasting_pace, fabs(step_volts));
        }
    }
}

static void catch_up(struct kernel *kernel, int64_t tick)
{
    struct island *island = kernel->island;

    if (!kernel_is_plain(kernel)) {
        island_catch_up(island, tick);
    } else if (kernel->shape.stores > 0 && tick > island->tick) {
        kernel_leap(kernel, (int)(tick - island->tick));
    }
    island->tick = tick;
}

void crew_catch_up(const struct crew *crew, int64_t tick)
{
    for (int i = 0; i < crew->kernel_count; i++) {
        if (crew->kernels[i].island->asleep) {
            catch_up(&crew->kernels[i], tick);
        }
    }
    crew_unload(crew);
}

/* The lookout has its busy pins for as long as it sleeps. */
static void change_shift(struct crew *crew, struct kernel *kernel, int64_t tick)
{
    for (int i = 0; i < kernel->outlet_count; i++) {
        const struct lead *lead = kernel->outlets[i].lead;

        if (lead->busy && kernel->island->asleep) {
            lookout_watch(&crew->lookout, lead);
        } else if (lead->busy) {
            lookout_ignore(&crew->lookout, lead);
        }
    }
    kernel->due_tick = kernel->island->asleep ? kernel->due_tick : AWAKE;
    crew_repost(crew, kernel, tick);
}

void crew_wake(struct crew *crew, struct kernel *kernel, int64_t tick)
{
    catch_up(kernel, tick);
    kernel->island->asleep = kernel->island->frozen = false;
    if (crew->supplies_move) {
        kernel_unload(kernel);
        kernel->until = 0;
    }
    change_shift(crew, kernel, tick);
    if (kernel->coasting) {
        kernel->coasting = false;
        list_coasters(crew);
    }
}

void crew_let_coast(struct crew *crew, bool may_coast, int64_t tick)
{
    crew->may_coast = may_coast;
    for (int i = 0; !may_coast && crew->coaster_count > 0 && i < crew->kernel_count; i++) {
        if (crew->kernels[i].coasting) {
            crew_wake(crew, &crew->kernels[i], tick);
        }
    }
}

/* Whether its busy pins' drives are as they were a block ago. One long still goes idle. */
static bool stands_still(struct crew *crew, struct kernel *kernel, int64_t tick)
{
    bool still = true;

    for (int i = 0; i < kernel->outlet_count; i++) {
        struct lead *lead = kernel->outlets[i].lead;
        struct watch *watch = &crew->lookout.watches[lead->seat];

        if (lead->busy && any_changed(watch, 1)) {
            watch->was = *lead->drive;
            lead->moved_tick = tick;
            still = false;
        } else if (lead->busy && tick - lead->moved_tick > FEED_MEMORY_TICKS) {
            lead->busy = lead->pumps = false;
            lookout_watch(&crew->lookout, lead);
            crew_discard(crew, kernel, tick);
        }
    }
    return still;
}

/* For how many ticks it may go without a step: standing still if it can, or else coasting. */
static double plan_nap(const struct crew *crew, struct kernel *kernel, struct outlook outlook)
{
    kernel->coasting = false;
    if (outlook.pace * BLOCK_TICKS < resting_volts) {
        return resting_volts / outlook.pace;
    }
    if (crew->may_coast && outlook.pace * BLOCK_TICKS < coasting_volts) {
        const double straight_ticks = sqrt(drowsy_volts / kernel_bend(kernel));

        kernel->coasting = straight_ticks >= BLOCK_TICKS;
        if (kernel->coasting) {
            return lesser(straight_ticks, coasting_volts / outlook.pace);
        }
    }
    return outlook.pace * BLOCK_TICKS < drowsy_volts ? BLOCK_TICKS : 0.0;
}

/* Of an island that its kernel alone can step. Returns whether it may sleep. */
static bool review_plain(struct crew *crew, struct kernel *kernel, int64_t tick)
{
    const struct outlook outlook = kernel_outlook(kernel);
    const double nap_ticks = lesser(plan_nap(crew, kernel, outlook), outlook.switch_ticks);

    island_check_bounded(kernel->island, kernel->result[0] + outlook.pace);
    if (nap_ticks < BLOCK_TICKS) {
        return false;
    }
    kernel_unload(kernel);
    if (!island_is_content(kernel->island)) {
        kernel->until = 0;
        return false;
    }
    kernel->due_tick = tick + (int64_t)limited(lesser(nap_ticks, kernel_corner_ticks(kernel)),
                                               BLOCK_TICKS, LONGEST_NAP_TICKS);
    kernel->corner_tick = tick + (int64_t)lesser(outlook.switch_ticks, 2 * LONGEST_NAP_TICKS);
    if (kernel->shape.stores == 0) {
        kernel->due_tick = kernel->corner_tick = never;
    }
    return true;
}

/* Of one with waves or a junction, which is judged by what it did in the last block. */
static bool review_other(struct kernel *kernel, int64_t tick)
{
    kernel_unload(kernel);
    if (!island_is_drowsy(kernel->island, tick)) {
        return false;
    }
    kernel->until = 0;
    kernel->due_tick = kernel->corner_tick = kernel->island->frozen ? never : tick + BLOCK_TICKS;
    return true;
}

static void review(struct crew *crew, struct kernel *kernel, int64_t tick)
{
    struct island *island = kernel->island;
    const bool slept = island->asleep;
    const int64_t until = kernel->until;

    if (slept) {
        catch_up(kernel, tick);
    } else if (kernel->post == POST_BANK) {
        bank_write_back(&crew->bank, kernel);
    }
    island->tick = tick;
    if (kernel_is_plain(kernel)) {
        island->asleep = review_plain(crew, kernel, tick);
    } else if (kernel->shape.waves || island->has_junction) {
        island->asleep = review_other(kernel, tick);
    }
    kernel->coasting = kernel->coasting && island->asleep;
    if (island->asleep != slept || kernel->until != until) {
        change_shift(crew, kernel, tick);
    }
}

/* Those that are awake cost by the point, so they are looked at when a block of points is made. */
USES_LANES void crew_review(struct crew *crew, int64_t tick)
{
    const bool everyone = crew->bank.runs >= crew->review_runs || crew->supplies_move;
    bool coasters_changed = false;

    crew->review_tick = tick + BLOCK_TICKS;
    crew->review_runs = everyone ? crew->bank.runs + BLOCK_TICKS : crew->review_runs;
    crew->sleepers_tick = never;
    for (struct kernel *kernel = crew->kernels; kernel < crew->kernels + crew->kernel_count;
         kernel++) {
        const bool due = kernel->due_tick == AWAKE
                             ? everyone
                             : kernel->due_tick < crew->review_tick || crew->supplies_move;

        if (due && kernel->island->dense != NULL) {
            coasters_changed |= kernel->coasting;
            if (kernel->island->asleep || stands_still(crew, kernel, tick)) {
                review(crew, kernel, tick);
            }
            coasters_changed |= kernel->coasting;
            if (crew->supplies_move && !kernel->island->asleep) {
                crew_discard(crew, kernel, tick);
            }
        }
        if (kernel->due_tick != AWAKE && kernel->corner_tick < crew->sleepers_tick) {
            crew->sleepers_tick = kernel->corner_tick;
        }
    }
    lookout_review(&crew->lookout);
    if (coasters_changed) {
        list_coasters(crew);
    }
    if (any_changed(crew->lookout.watches, crew->lookout.passive_count)) {
        crew_rouse(crew, 0, crew->lookout.passive_count, tick);
    }
}
