# One non-recursive build. Each folder adds its own files to the lists below.

WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 \
	-Wno-missing-field-initializers
if WERROR
WARNINGS += -Werror
endif

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir) -I$(builddir) $(NGSPICE_CFLAGS) $(SNDFILE_CFLAGS) \
	$(SOXR_CFLAGS) $(PLPLOT_CFLAGS) $(PNG_CFLAGS) $(JANSSON_CFLAGS) $(ZIP_CFLAGS) $(CMOCKA_CFLAGS) \
	$(LAPACKE_CFLAGS)
AM_CFLAGS = -std=c11 -pthread -fPIC -fno-semantic-interposition -fno-math-errno $(WARNINGS)
AM_DEFAULT_SOURCE_EXT = .c
ARFLAGS = cr
AR_FLAGS = cr

RUNTIME_LIBS = libruntime.a libmodels.a $(NGSPICE_LIBS) $(SNDFILE_LIBS) $(SOXR_LIBS) \
	$(PLPLOT_LIBS) $(PNG_LIBS) $(JANSSON_LIBS) $(ZIP_LIBS) $(LAPACKE_LIBS) -lm

# The models are plain C without ngspice. The runtime is all of cxasim but its main function.
noinst_LIBRARIES = libmodels.a libruntime.a
libmodels_a_SOURCES =
# Loops gain by vectors. Pairing a tick's scalars costs the CXA1465AS a fifth of its speed.
libmodels_a_CFLAGS = $(AM_CFLAGS) -ftree-vectorize -fno-tree-slp-vectorize -fno-trapping-math \
	$(LTO_FLAGS)
libruntime_a_SOURCES =

# The catalogues. A name stands for NAME_device, NAME_bench or NAME_curves.
DEVICES =
BENCHES =
CURVE_SETS =

# Subcircuits written by hand, which become part of cxa.lib.
PART_NETLISTS =

# Shipped circuits, measurement circuits and limits. They keep their paths when installed.
nobase_dist_pkgdata_DATA =

# The shipped circuits that the manual has a schematic of.
DRAWN_CIRCUITS =

# Each test is the one C file of its name. Unit tests need no ngspice; system tests run cxasim.
UNIT_TESTS =
SYSTEM_TESTS =
libsupport_a_SOURCES =

# Each fuzzer is the one C file of its name, and the sources are the parsers that they explore.
FUZZERS =
FUZZED_FILES =

bin_PROGRAMS =
noinst_PROGRAMS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = LICENSE

include build-aux/local.mk
include docs/local.mk
include models/local.mk
include models/blocks/local.mk
include models/parts/local.mk
include models/library/local.mk
include models/xspice/local.mk
include netlists/local.mk
include src/local.mk
include src/base/local.mk
include src/bench/local.mk
include src/bus/local.mk
include src/diagnose/local.mk
include src/fast/local.mk
include src/generate/local.mk
include src/plot/local.mk
include src/sweep/local.mk
include src/video/local.mk
include testbenches/tests/local.mk
include testbenches/benchmark/local.mk
include testbenches/common/local.mk
include testbenches/tests/example/local.mk
include testbenches/tests/fuzz/local.mk
include testbenches/tests/mutants/local.mk
include testbenches/tests/released/local.mk
include testbenches/tests/samples/local.mk
include testbenches/tests/system/local.mk
include testbenches/tests/tools/local.mk
include testbenches/tests/unit/local.mk

# The chips. Each fragment includes those of its bench and its tests.
include models/cxa1464as/local.mk
include models/cxa1812q/local.mk
include models/cxa2019aq/local.mk
include models/cxa2076q/local.mk
include models/cxa2101q/local.mk

BUILT_SOURCES += catalogues.h
CLEANFILES += catalogues.h
catalogues.h: Makefile
	$(AM_V_GEN){ \
	  printf '#define EACH_DEVICE(X)'; for n in $(DEVICES); do printf ' X(%s)' $$n; done; echo; \
	  printf '#define EACH_BENCH(X)'; for n in $(BENCHES); do printf ' X(%s)' $$n; done; echo; \
	  printf '#define EACH_CURVE_SET(X)'; for n in $(CURVE_SETS); do printf ' X(%s)' $$n; done; echo; \
	} >$@
