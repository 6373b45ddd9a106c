#include "src/fast/crew.h"

#include "src/base/text.h"
#include "src/fast/sleep.h"

/*
 * The most that a drive may move a pin in the tick before a leap, which the cores have yet to see.
 * It is more than a sawtooth gains in the leap before.
 */
static const double jolt_volts = 1e-3;

void crew_unload_one(const struct crew *crew, struct kernel *kernel)
{
    if (kernel->post == POST_BANK) {
        bank_write_back(&crew->bank, kernel);
    }
    kernel_unload(kernel);
}

void crew_unload(const struct crew *crew)
{
    for (int i = 0; i < crew->kernel_count; i++) {
        crew_unload_one(crew, &crew->kernels[i]);
    }
}

static void leave_post(struct crew *crew, struct kernel *kernel)
{
    if (kernel->post == POST_BANK) {
        bank_leave(&crew->bank, kernel);
    } else if (kernel->post == POST_LOOSE) {
        crew->loose[kernel->seat] = crew->loose[--crew->loose_count];
        crew->loose[kernel->seat]->seat = kernel->seat;
    }
    kernel->post = POST_NONE;
}

void crew_repost(struct crew *crew, struct kernel *kernel, int64_t tick)
{
    leave_post(crew, kernel);
    if (kernel->island->asleep) {
        return;
    }
    crew->restless_tick = tick;
    kernel->post = bank_join(&crew->bank, kernel) ? POST_BANK : POST_LOOSE;
    if (kernel->post == POST_LOOSE) {
        kernel->seat = crew->loose_count++;
        crew->loose[kernel->seat] = kernel;
    }
}

void crew_discard(struct crew *crew, struct kernel *kernel, int64_t tick)
{
    crew_unload_one(crew, kernel);
    kernel->until = 0;
    crew_repost(crew, kernel, tick);
}

USES_LANES void crew_step(struct crew *crew, struct kernel *kernel, int64_t tick)
{
    if (kernel->post != POST_BANK || !kernel_run(kernel, tick)) {
        kernel_unload(kernel);
        island_step(kernel->island, tick);
        kernel_load(kernel);
    } else if (bank_is_restaged(&crew->bank, kernel)) {
        kernel->feeds->lead->pumps = true;
    }
    if (kernel->post == POST_BANK || kernel->until != 0) {
        crew_repost(crew, kernel, tick);
    }
}

/* A pin whose level moves, or that changes twice running, is fed to the kernel from then on. */
static void rouse(struct crew *crew, const struct lead *roused, int64_t tick)
{
    struct watch *watch = &crew->lookout.watches[roused->seat];
    struct kernel *kernel = watch->kernel;
    struct lead *lead = watch->lead;
    const bool fed = lead->busy;

    lead->busy = fed || (!lead->floating && (watch->was.siemens == lead->drive->siemens ||
                                             lead->moved_tick == tick - 1));
    lead->moved_tick = tick;
    watch->was = *lead->drive;
    if (lead->busy) {
        lookout_ignore(&crew->lookout, lead);
    } else if (!lead->floating) {
        lookout_watch(&crew->lookout, lead);
    }
    if (kernel->island->asleep) {
        crew_wake(crew, kernel, tick);
    }
    if (!fed) {
        crew_discard(crew, kernel, tick);
    }
}

USES_LANES void crew_rouse(struct crew *crew, int first, int count, int64_t tick)
{
    const struct watch *watches = crew->lookout.watches;
    int roused = 0;

    for (const struct watch *watch = watches + first; watch < watches + first + count; watch++) {
        if (any_changed(watch, 1)) {
            crew->roused[roused++] = watch->lead;
        }
    }
    for (int i = 0; i < roused; i++) {
        rouse(crew, crew->roused[i], tick);
    }
}

static double leeway_of(struct outlook outlook)
{
    return outlook.jolt < jolt_volts ? lesser(outlook.switch_ticks, creep_volts / outlook.pace)
                                     : 0.0;
}

double crew_leeway(const struct crew *crew, int64_t tick)
{
    if (tick <= crew->restless_tick) {
        return 0.0;
    }

    double ticks = lesser((double)(crew->sleepers_tick - tick), creep_volts / crew->coasting_pace);

    ticks = lesser(ticks, leeway_of(bank_outlook(&crew->bank)));
    for (int i = 0; i < crew->loose_count && ticks > 0.0; i++) {
        const struct kernel *kernel = crew->loose[i];

        ticks = kernel_is_plain(kernel) ? lesser(ticks, leeway_of(kernel_outlook(kernel))) : 0.0;
    }
    return ticks;
}

void crew_leap(struct crew *crew, int ticks)
{
    bank_leap(&crew->bank, ticks);
    for (int i = 0; i < crew->loose_count; i++) {
        kernel_leap(crew->loose[i], ticks);
    }
    for (int i = 0; i < crew->coaster_count; i++) {
        *crew->coasters[i].volts += ticks * crew->coasters[i].step_volts;
    }
}

void crew_open(struct crew *crew, const struct board *board, int64_t tick)
{
    const size_t count = (size_t)board->island_count;
    size_t pairs = 0;

    *crew = (struct crew){
        .loose = allocate(count, sizeof(struct kernel *)),
        .failed = allocate(count, sizeof(struct kernel *)),
        .review_tick = tick + BLOCK_TICKS,
        .kernels = allocate(count, sizeof *crew->kernels),
        .kernel_count = board->island_count,
    };
    bank_open(&crew->bank, board->island_count);
    for (int i = 0; i < board->island_count; i++) {
        island_start(&board->islands[i], tick);
        kernel_open(&crew->kernels[i], &board->islands[i]);
        crew_repost(crew, &crew->kernels[i], tick);
        pairs += (size_t)board->islands[i].equations.pair_count;
    }
    lookout_open(&crew->lookout, crew->kernels, crew->kernel_count);
    crew->roused = allocate((size_t)crew->lookout.count, sizeof(struct lead *));
    crew->coasters = allocate((size_t)crew->lookout.count + pairs, sizeof *crew->coasters);
    for (int i = 0; i < board->resident_count; i++) {
        crew->supplies_move |= board->residents[i].charges_count;
    }
}
