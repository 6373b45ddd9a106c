libmodels_a_SOURCES += \
	models/catalogue.c \
	models/catalogue.h
