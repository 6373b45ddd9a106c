libmodels_a_SOURCES += \
	models/blocks/abl.c \
	models/blocks/abl.h \
	models/blocks/akb.c \
	models/blocks/akb.h \
	models/blocks/band_limit.h \
	models/blocks/colour_matrix.c \
	models/blocks/colour_matrix.h \
	models/blocks/pump.h \
	models/blocks/rgb.h \
	models/blocks/rgb_input.h \
	models/blocks/rgb_output.c \
	models/blocks/rgb_output.h \
	models/blocks/rgb_switch.h \
	models/blocks/rgb_tone.h \
	models/blocks/transient.h
UNIT_TESTS += testbenches/unit/test_akb_abl testbenches/unit/test_rgb_path
