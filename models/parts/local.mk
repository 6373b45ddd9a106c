libmodels_a_SOURCES += \
	models/parts/screen.h
