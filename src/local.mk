libruntime_a_SOURCES += \
	src/measure/measure.c \
	src/measure/measure.h \
	src/run/chart.c \
	src/run/chart.h \
	src/run/circuits.c \
	src/run/circuits.h \
	src/run/firmware.c \
	src/run/firmware.h \
	src/run/movie.c \
	src/run/movie.h \
	src/run/options.c \
	src/run/options.h \
	src/run/probes.c \
	src/run/probes.h \
	src/run/progress.c \
	src/run/progress.h \
	src/run/reel.c \
	src/run/reel.h \
	src/run/report.c \
	src/run/report.h \
	src/run/run.c \
	src/run/run.h \
	src/run/scene.c \
	src/run/scene.h \
	src/run/server.c \
	src/run/server.h \
	src/run/settle.c \
	src/run/settle.h \
	src/run/shutter.c \
	src/run/shutter.h \
	src/sim/breakage.c \
	src/sim/breakage.h \
	src/sim/call.c \
	src/sim/call.h \
	src/sim/cards.c \
	src/sim/cards.h \
	src/sim/complaint.c \
	src/sim/complaint.h \
	src/sim/deck.c \
	src/sim/deck.h \
	src/sim/devices.c \
	src/sim/draft.c \
	src/sim/draft.h \
	src/sim/engine.h \
	src/sim/fault.c \
	src/sim/fault.h \
	src/sim/fault_switches.c \
	src/sim/fault_switches.h \
	src/sim/formula.c \
	src/sim/formula.h \
	src/sim/instances.c \
	src/sim/instances.h \
	src/sim/load.c \
	src/sim/load.h \
	src/sim/meas.c \
	src/sim/meas.h \
	src/sim/part_names.c \
	src/sim/part_names.h \
	src/sim/proofread.c \
	src/sim/proofread.h \
	src/sim/rig.c \
	src/sim/rig.h \
	src/sim/spice.c \
	src/sim/spice.h \
	src/sim/spice_engine.c \
	src/sim/spice_engine.h \
	src/sim/stopwatch.c \
	src/sim/stopwatch.h \
	src/sim/trace.h \
	src/sim/transient.c \
	src/sim/transient.h

bin_PROGRAMS += cxasim
cxasim_SOURCES = \
	src/cli/commands.h \
	src/cli/doctor.c \
	src/cli/list.c \
	src/cli/main.c \
	src/cli/options.c \
	src/cli/options.h \
	src/cli/run.c \
	src/cli/serve.c \
	src/cli/trial.c \
	src/cli/trial.h \
	src/cli/path.c
cxasim_LDADD = $(RUNTIME_LIBS)

RUNTIME_EXPORTS = -Wl,--dynamic-list=$(srcdir)/src/sim/exports.list
AM_LDFLAGS = $(RUNTIME_EXPORTS) $(NO_LTO_FLAGS)
EXTRA_DIST += src/sim/exports.list

BUILT_SOURCES += install_paths.h
CLEANFILES += install_paths.h
install_paths.h: Makefile
	$(AM_V_GEN)printf '#define %s "%s"\n' SOURCE_DIR "$$(cd '$(srcdir)' && pwd)" \
	  BUILD_DIR '$(abs_builddir)' PKGDATA_DIR '$(pkgdatadir)' PKGLIB_DIR '$(pkglibdir)' \
	  BIN_DIR '$(bindir)' >$@
