DEVICES += cxa1812q
libmodels_a_SOURCES += \
	models/continuous/continuous.c \
	models/continuous/continuous.h \
	models/continuous/damper.h \
	models/continuous/nodal.c \
	models/continuous/nodal.h \
	models/continuous/quantity.h \
	models/continuous/stages.c \
	models/continuous/stages.h \
	models/cxa1812q/capacitors.c \
	models/cxa1812q/capacitors.h \
	models/cxa1812q/cxa1812q.c \
	models/cxa1812q/cxa1812q.h \
	models/cxa1812q/figures.h \
	models/cxa1812q/nodes.c \
	models/cxa1812q/nodes.h
