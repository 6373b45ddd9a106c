/*
 * What cxa.cm tells a program that embeds ngspice. The code model refers to these weakly: a host
 * that wants to work the instruments exports them, and plain ngspice does without.
 */
#ifndef CXA_XSPICE_HOST_H
#define CXA_XSPICE_HOST_H

#include "models/blocks/device.h"

/* The strings last only for the call. The annex lasts as long as the analysis. */
struct attachment {
    const char *device;
    const char *instance;
    const char *nodes[PIN_SLOTS];
    struct annex *annex;
};

/* Once for each device, before an analysis begins. */
void cxa_host_attach(const struct attachment *attachment);

/* Why the analysis is about to fail. */
void cxa_host_refuse(const char *message);

#endif
