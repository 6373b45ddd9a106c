libmodels_a_SOURCES += \
	models/parts/video.h \
	models/parts/video/signal.h
