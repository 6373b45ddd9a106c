libruntime_a_SOURCES += \
	src/video/input.h
