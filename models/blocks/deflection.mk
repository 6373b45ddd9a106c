libmodels_a_SOURCES += \
	models/blocks/geometry.h \
	models/blocks/h_drive.h \
	models/blocks/v_sawtooth.c \
	models/blocks/v_sawtooth.h

UNIT_TESTS += \
	testbenches/unit/test_geometry \
	testbenches/unit/test_h_drive \
	testbenches/unit/test_v_sawtooth
