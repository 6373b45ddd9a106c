# cxa.cm: our adaptor, the models, and the glue that ngspice's source provides for code models.

NGSPICE_CPPFLAGS = -isystem '$(NGSPICE_SOURCE)'/src/include -isystem '$(NGSPICE_SOURCE)'/src

codemodeldir = $(pkglibdir)
codemodel_PROGRAMS = cxa.cm
cxa_cm_SOURCES = \
	models/xspice/analog.c \
	models/xspice/analog.h \
	models/xspice/clocked.c \
	models/xspice/clocked.h \
	models/xspice/clocked_setup.c \
	models/xspice/hooks.c \
	models/xspice/host.h \
	models/xspice/instance.c \
	models/xspice/instance.h \
	models/xspice/matrix.c \
	models/xspice/matrix.h \
	models/xspice/ngspice.h \
	models/xspice/pace.c \
	models/xspice/pace.h \
	models/xspice/stamp.c \
	models/xspice/stamp.h \
	models/xspice/survey.c \
	models/xspice/survey.h
cxa_cm_CPPFLAGS = $(AM_CPPFLAGS) $(NGSPICE_CPPFLAGS)
cxa_cm_CFLAGS = $(libmodels_a_CFLAGS)
cxa_cm_LDFLAGS = -shared -Wl,--version-script=$(srcdir)/models/xspice/exports.map
cxa_cm_LDADD = glue/glue.o libmodels.a -lm
EXTRA_DIST += models/xspice/exports.map models/xspice/ifspec.ifs

# ngspice's own code is compiled as ngspice compiles it, without our warnings.
# stamp.c stands before one of its functions.
glue/glue.o: $(srcdir)/models/xspice/ifspec.ifs $(srcdir)/models/xspice/stamp.h
	$(AM_V_GEN)rm -rf glue && $(MKDIR_P) glue/cxa && \
	cp $(srcdir)/models/xspice/ifspec.ifs glue/cxa/ && cd glue && \
	echo cxa >modpath.lst && : >udnpath.lst && \
	'$(NGSPICE_SOURCE)'/src/xspice/cmpp/cmpp -lst && \
	(cd cxa && '$(NGSPICE_SOURCE)'/src/xspice/cmpp/cmpp -ifs) && \
	$(CC) $(CFLAGS) -w -fPIC -r -I. $(NGSPICE_CPPFLAGS) -DCMdevNum=glue_device_count \
	  -o glue.o cxa/ifspec.c \
	  '$(NGSPICE_SOURCE)'/src/xspice/icm/dlmain.c '$(NGSPICE_SOURCE)'/src/misc/dstring.c

mostlyclean-local:
	rm -rf glue
