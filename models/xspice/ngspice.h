/* ngspice's internal headers, in the order that they need. */
#ifndef CXA_XSPICE_NGSPICE_H
#define CXA_XSPICE_NGSPICE_H

/* Its own has no guard against C's, which brings the macros complex and I. */
#include "models/blocks/network.h"
#undef complex
#undef I

/* clang-format off */
#include <ngspice/config.h>
#include <ngspice/cm.h>
#include <ngspice/cktdefs.h>
#include <ngspice/devdefs.h>
#include <ngspice/mifdefs.h>
#include <ngspice/mifproto.h>
#include <ngspice/memory.h>
#include <ngspice/sperror.h>
/* clang-format on */

#endif
