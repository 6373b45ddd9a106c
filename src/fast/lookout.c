#include "src/fast/lookout.h"

/* A zero with a sign counts, since drives are compared bit for bit. */
static bool has_current(const struct drive *drive)
{
    return *(const drive_word *)&drive->amps != 0;
}

static void change_seats(struct lookout *lookout, int a, int b)
{
    const struct watch held = lookout->watches[a];

    lookout->watches[a] = lookout->watches[b];
    lookout->watches[b] = held;
    lookout->watches[a].lead->seat = a;
    lookout->watches[b].lead->seat = b;
}

void lookout_ignore(struct lookout *lookout, const struct lead *lead)
{
    if (lead->seat < lookout->passive_count) {
        change_seats(lookout, lead->seat, --lookout->passive_count);
    }
    if (lead->seat < lookout->watched_count) {
        change_seats(lookout, lead->seat, --lookout->watched_count);
    }
}

void lookout_watch(struct lookout *lookout, const struct lead *lead)
{
    if (lead->seat < lookout->passive_count) {
        change_seats(lookout, lead->seat, --lookout->passive_count);
    } else if (lead->seat >= lookout->watched_count) {
        change_seats(lookout, lead->seat, lookout->watched_count++);
    }
    lookout->watches[lead->seat].was = *lead->drive;
    lookout->currents |= has_current(lead->drive);
}

void lookout_review(struct lookout *lookout)
{
    bool currents = false;

    for (int i = lookout->passive_count;
         lookout->currents && !currents && i < lookout->watched_count; i++) {
        currents = has_current(&lookout->watches[i].was);
    }
    lookout->currents = currents;
}

void lookout_open(struct lookout *lookout, struct kernel *kernels, int kernel_count)
{
    size_t pins = 0;

    for (int i = 0; i < kernel_count; i++) {
        pins += (size_t)kernels[i].outlet_count;
    }
    *lookout = (struct lookout){allocate_lanes(pins, sizeof *lookout->watches), .currents = true};
    for (struct kernel *kernel = kernels; kernel < kernels + kernel_count; kernel++) {
        for (int i = 0; i < kernel->outlet_count; i++) {
            struct lead *lead = kernel->outlets[i].lead;

            lead->seat = lookout->count++;
            lookout->watches[lead->seat] = (struct watch){*lead->drive, lead->drive, lead, kernel};
            if (lead->passive || lead->floating) {
                change_seats(lookout, lead->seat, lookout->passive_count++);
            }
        }
    }
    lookout->watched_count = lookout->count;
}
