libruntime_a_SOURCES += \
	src/base/jobs.c \
	src/base/jobs.h \
	src/base/output.c \
	src/base/output.h \
	src/bench/bench.h \
	src/bench/limits.h
