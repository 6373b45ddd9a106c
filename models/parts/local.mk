DEVICES += cxa_delay_1h cxa_meter cxa_monitor cxa_titler cxa_yuv_screen
libmodels_a_SOURCES += \
	models/parts/delay_1h.c \
	models/parts/crossing.h \
	models/parts/meter.c \
	models/parts/meter.h \
	models/parts/monitor.c \
	models/parts/painter.c \
	models/parts/painter.h \
	models/parts/screen.h \
	models/parts/sync_slicer.c \
	models/parts/sync_slicer.h \
	models/parts/titler.c \
	models/parts/yuv_screen.c
