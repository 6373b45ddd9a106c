DEVICES += cxa_delay_1h cxa_meter cxa_yuv_screen
libmodels_a_SOURCES += \
	models/parts/delay_1h.c \
	models/parts/meter.c \
	models/parts/meter.h \
	models/parts/screen.h \
	models/parts/yuv_screen.c
