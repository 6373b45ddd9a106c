DEVICES += cxa_bus_master
libmodels_a_SOURCES += \
	models/blocks/bus_transfer.h \
	models/parts/bus_master.c \
	models/parts/bus_master.h
