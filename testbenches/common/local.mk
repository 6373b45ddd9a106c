libruntime_a_SOURCES += \
	testbenches/common/bus_items.c \
	testbenches/common/bus_items.h \
	testbenches/common/bus_pins.c \
	testbenches/common/bus_pins.h \
	testbenches/common/instruments.h \
	testbenches/common/pull_in.c \
	testbenches/common/pull_in.h
