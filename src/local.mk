libruntime_a_SOURCES += \
	src/base/paths.c \
	src/base/paths.h \
	src/base/problem.c \
	src/base/problem.h \
	src/base/text.c \
	src/base/text.h
libruntime_a_SOURCES += \
	src/sim/rig.h \
	src/sim/trace.h

BUILT_SOURCES += install_paths.h
CLEANFILES += install_paths.h
install_paths.h: Makefile
	$(AM_V_GEN)printf '#define %s "%s"\n' SOURCE_DIR "$$(cd '$(srcdir)' && pwd)" \
	  BUILD_DIR '$(abs_builddir)' PKGDATA_DIR '$(pkgdatadir)' PKGLIB_DIR '$(pkglibdir)' >$@
