/* report.json, and the few lines that a run prints at its end. docs/command.md has the format. */
#ifndef CXA_REPORT_H
#define CXA_REPORT_H

#include "src/run/scene.h"

enum { REPORT_FORMAT = 1 };

void report_write(const struct scene *scene, const struct output *output);
void report_print(const struct scene *scene);

#endif
