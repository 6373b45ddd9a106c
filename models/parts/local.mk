DEVICES += cxa_meter
libmodels_a_SOURCES += \
	models/parts/meter.c \
	models/parts/meter.h \
	models/parts/screen.h
