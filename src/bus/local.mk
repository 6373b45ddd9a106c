libruntime_a_SOURCES += \
	src/bus/assignment.c \
	src/bus/assignment.h \
	src/bus/diagnosis.c \
	src/bus/diagnosis.h \
	src/bus/image.c \
	src/bus/image.h \
	src/bus/session.c \
	src/bus/session.h \
	src/bus/wiring.c \
	src/bus/wiring.h
