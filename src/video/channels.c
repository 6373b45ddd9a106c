#include "src/video/channels.h"

#include "src/base/text.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The first of each is the one that messages use. */
static const char *const names[VIDEO_OUTPUTS + 1][3] = {
    [VIDEO_COMPOSITE] = {"composite", "cvbs"},
    [VIDEO_LUMA] = {"y", "luma"},
    [VIDEO_CHROMA] = {"c", "chroma"},
    [VIDEO_RED] = {"r", "red"},
    [VIDEO_GREEN] = {"g", "green"},
    [VIDEO_BLUE] = {"b", "blue"},
    [VIDEO_PB] = {"pb", "cb"},
    [VIDEO_PR] = {"pr", "cr"},
    [VIDEO_SYNC] = {"sync", "s", "csync"},
    [VIDEO_HSYNC] = {"h", "hsync"},
    [VIDEO_VSYNC] = {"v", "vsync"},
    [UNUSED_CHANNEL] = {"-", "skip"},
};

/* A file has a usual set if it has as many channels, and line sync on the right one. */
static const struct usual_set {
    const char *name;
    struct channel_map map;
    int sync_channel;
} usual_sets[] = {
    {"yc", {2, {VIDEO_LUMA, VIDEO_CHROMA}}, 0},
    {"cy", {2, {VIDEO_CHROMA, VIDEO_LUMA}}, 1},
    {"ypbpr", {3, {VIDEO_LUMA, VIDEO_PB, VIDEO_PR}}, 0},
    {"rgb", {3, {VIDEO_RED, VIDEO_GREEN, VIDEO_BLUE}}, 1},
    {"rgbs", {4, {VIDEO_RED, VIDEO_GREEN, VIDEO_BLUE, VIDEO_SYNC}}, 3},
    {"rgbhv", {5, {VIDEO_RED, VIDEO_GREEN, VIDEO_BLUE, VIDEO_HSYNC, VIDEO_VSYNC}}, 3},
};

int channel_of(const struct channel_map *map, enum video_output output)
{
    for (int channel = 0; channel < map->count; channel++) {
        if (map->outputs[channel] == output) {
            return channel;
        }
    }
    return -1;
}

unsigned channels_carried(const struct channel_map *map)
{
    unsigned carried = 0;

    for (int channel = 0; channel < map->count; channel++) {
        carried |= VIDEO_BIT(map->outputs[channel]);
    }
    return carried & ~VIDEO_BIT(UNUSED_CHANNEL);
}

char *channels_text(const struct channel_map *map)
{
    char *text = allocate((size_t)map->count + 1, sizeof "composite,");
    char *end = text;

    for (int channel = 0; channel < map->count; channel++) {
        end = stpcpy(stpcpy(end, channel > 0 ? "," : ""), names[map->outputs[channel]][0]);
    }
    return text;
}

static bool add_channel(const char *name, struct channel_map *map, struct problem *problem)
{
    for (enum video_output output = 0; output <= UNUSED_CHANNEL; output++) {
        for (size_t i = 0; i < COUNT_OF(names[0]) && names[output][i] != NULL; i++) {
            if (strcasecmp(name, names[output][i]) != 0) {
                continue;
            }
            if (output != UNUSED_CHANNEL && channel_of(map, output) >= 0) {
                return problem_say(problem, "--channels names %s twice", name);
            }
            if (map->count == MOST_CHANNELS) {
                return problem_say(problem, "--channels names more than %d", MOST_CHANNELS);
            }
            map->outputs[map->count++] = output;
            return true;
        }
    }
    return problem_say(problem,
                       "--channels takes a name for each channel, as in y,c or -,composite; \"%s\" "
                       "is not one of composite, y, c, r, g, b, pb, pr, sync, h, v and -",
                       name);
}

bool channels_parse(const char *text, struct channel_map *map, struct problem *problem)
{
    for (size_t i = 0; i < COUNT_OF(usual_sets); i++) {
        if (strcasecmp(text, usual_sets[i].name) == 0) {
            *map = usual_sets[i].map;
            return true;
        }
    }
    char *copy = text_format("%s", text);
    bool good = true;

    *map = (struct channel_map){0};
    for (char *rest = copy; good && rest != NULL;) {
        good = add_channel(text_trim(strsep(&rest, ",")), map, problem);
    }
    free(copy);
    return good &&
           (channels_carried(map) != 0 || problem_say(problem, "--channels skips them all"));
}

static double swing_of(const struct spread *spread)
{
    return spread->high - spread->low;
}

/* Chroma is all subcarrier, and Pb and Pr are about as large as luma, unlike a trigger pulse. */
static bool fits(const struct usual_set *set, const struct survey *surveys,
                 const struct spread *spreads)
{
    const double most_slow_share = 0.3;
    const double sync_swing = swing_of(&spreads[set->sync_channel]);

    for (int channel = 0; channel < set->map.count; channel++) {
        const enum video_output output = set->map.outputs[channel];
        const bool is_difference = output == VIDEO_PB || output == VIDEO_PR;

        if (surveys[channel].found != (channel == set->sync_channel) ||
            (output == VIDEO_CHROMA && spreads[channel].slow_share > most_slow_share) ||
            (is_difference && swing_of(&spreads[channel]) > 2.0 * sync_swing)) {
            return false;
        }
    }
    return true;
}

/* The channel with sync, if the others are idle. Otherwise -1. */
static int lone_channel(int count, const struct survey *surveys, const struct spread *spreads)
{
    const double idle_share = 0.05;

    for (int lone = 0; lone < count; lone++) {
        int busy = 0;

        for (int other = 0; other < count; other++) {
            busy += spreads[other].rms > idle_share * spreads[lone].rms;
        }
        if (surveys[lone].found && busy == 1) {
            return lone;
        }
    }
    return -1;
}

bool channels_guess(int count, const struct survey *surveys, const struct spread *spreads,
                    struct channel_map *map, struct problem *problem)
{
    const int lone = count == 1 ? 0 : lone_channel(count, surveys, spreads);

    for (size_t i = 0; i < COUNT_OF(usual_sets); i++) {
        const struct usual_set *set = &usual_sets[i];

        /* Beside idle channels, only bare sync suggests a set: the picture is black. */
        if (set->map.count == count && fits(set, surveys, spreads) &&
            (lone < 0 ||
             swing_of(&spreads[lone]) < 1.2 * fabs(surveys[lone].blanking - surveys[lone].tip))) {
            *map = set->map;
            return true;
        }
    }
    if (lone < 0) {
        return problem_say(problem,
                           "it has %d channels that fit no usual order; name them with --channels, "
                           "as in y,c or r,g,b,sync, or -,composite to take only the second",
                           count);
    }
    map->count = count;
    for (int channel = 0; channel < count; channel++) {
        map->outputs[channel] = channel == lone ? VIDEO_COMPOSITE : UNUSED_CHANNEL;
    }
    return true;
}
