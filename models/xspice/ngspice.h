/* ngspice's internal headers, in the order that they need. */
#ifndef CXA_XSPICE_NGSPICE_H
#define CXA_XSPICE_NGSPICE_H

#include <complex.h>
#include <stdbool.h>

/* ngspice uses these names for things of its own. Its structs rely on the size of its bool. */
#pragma push_macro("bool")
#pragma push_macro("complex")
#undef complex
#ifdef NGSPICE_BOOL_IS_INT
#undef bool
#define bool ngspice_bool
#endif

/* clang-format off */
#include <ngspice/config.h>
#include <ngspice/cm.h>
#include <ngspice/cktdefs.h>
#include <ngspice/devdefs.h>
#include <ngspice/mifdefs.h>
#include <ngspice/mifproto.h>
#include <ngspice/memory.h>
#include <ngspice/sperror.h>
#include <spicelib/devices/cap/capdefs.h>
#include <spicelib/devices/ind/inddefs.h>
#include <spicelib/devices/res/resdefs.h>
/* clang-format on */

#pragma pop_macro("bool")
#pragma pop_macro("complex")

#endif
