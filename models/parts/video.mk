DEVICES += cxa_video
PART_NETLISTS += netlists/parts/video.lib

libmodels_a_SOURCES += \
	models/parts/video.c \
	models/parts/video.h \
	models/parts/video/generator.c \
	models/parts/video/generator.h \
	models/parts/video/modulator.c \
	models/parts/video/modulator.h \
	models/parts/video/names.h \
	models/parts/video/picture.c \
	models/parts/video/picture.h \
	models/parts/video/raster.c \
	models/parts/video/raster.h \
	models/parts/video/scenes.c \
	models/parts/video/shapes.h \
	models/parts/video/signal.h \
	models/parts/video/standards.c
