libruntime_a_SOURCES += \
	src/base/lines.c \
	src/base/lines.h \
	src/bus/assignment.c \
	src/bus/assignment.h \
	src/bus/decoder.c \
	src/bus/decoder.h \
	src/bus/diagnosis.c \
	src/bus/diagnosis.h \
	src/bus/image.c \
	src/bus/image.h \
	src/bus/monitor.c \
	src/bus/monitor.h \
	src/bus/script.h \
	src/bus/session.c \
	src/bus/session.h \
	src/bus/timing.c \
	src/bus/timing.h \
	src/bus/vcd_writer.c \
	src/bus/vcd_writer.h \
	src/bus/wiring.c \
	src/bus/wiring.h
