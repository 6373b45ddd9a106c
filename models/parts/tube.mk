DEVICES += cxa_flyback cxa_guns cxa_multiscan cxa_sandcastle cxa_tube
libmodels_a_SOURCES += \
	models/parts/tube/cxa_flyback.c \
	models/parts/tube/cxa_guns.c \
	models/parts/tube/cxa_multiscan.c \
	models/parts/tube/cxa_sandcastle.c \
	models/parts/tube/cxa_tube.c \
	models/parts/tube/devices.h \
	models/parts/tube/guns.c \
	models/parts/tube/guns.h \
	models/parts/tube/phosphor.c \
	models/parts/tube/phosphor.h \
	models/parts/tube/scan.c \
	models/parts/tube/scan.h
UNIT_TESTS += testbenches/unit/test_tube
