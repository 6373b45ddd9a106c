libruntime_a_SOURCES += \
	src/plot/curve.h \
	src/plot/figure.h \
	src/plot/panels.h \
	src/plot/picture.h
