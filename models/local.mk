libmodels_a_SOURCES += \
	models/catalogue.c \
	models/catalogue.h

libmodels_a_SOURCES += \
	models/stepper/port.h \
	models/stepper/stepper.c \
	models/stepper/stepper.h

UNIT_TESTS += \
	testbenches/unit/test_countdown \
	testbenches/unit/test_filters \
	testbenches/unit/test_resonator \
	testbenches/unit/test_stepper
