#include "src/run/scene.h"

#include "src/base/text.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

void texts_add(struct texts *texts, const char *text)
{
    texts->list = reallocate(texts->list, texts->count + 1, sizeof *texts->list);
    texts->list[texts->count++] = text;
}

void scene_warn(struct scene *scene, const char *format, ...)
{
    char text[PROBLEM_BYTES];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < scene->warnings.count; i++) {
        if (strcmp(scene->warnings.list[i], text) == 0) {
            return;
        }
    }
    texts_add(&scene->warnings, text_format("%s", text));
    progress_clear(&scene->progress);
    warn_user("%s", text);
}

void scene_examine(struct scene *scene, enum gravity least)
{
    const struct rig_device *device = NULL;

    for (size_t i = 0; (device = rig_device_at(scene->rig, i)) != NULL; i++) {
        const struct findings findings = rig_examine(device);

        for (int n = 0; n < findings.count; n++) {
            if (findings.list[n].gravity >= least) {
                scene_warn(scene, "%s: %s", device->instance, findings.list[n].text);
            }
            scene->faulty = scene->faulty || findings.list[n].gravity == GRAVITY_FAULT;
        }
    }
}

double scene_field_seconds(const struct scene *scene)
{
    const double known = video_input_field_seconds(scene->video);
    return known > 0.0 ? known : 1.001 / 60.0;
}

double scene_last_moment(const struct scene *scene)
{
    return isfinite(scene->end_seconds) ? scene->end_seconds : video_input_seconds(scene->video);
}
