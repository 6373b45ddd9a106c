noinst_PROGRAMS += docs/write_tables
docs_write_tables_LDADD = libruntime.a libmodels.a -lm

noinst_PROGRAMS += docs/draw_circuit
docs_draw_circuit_SOURCES = \
	docs/drawing/layout.c \
	docs/drawing/layout.h \
	docs/drawing/main.c \
	docs/drawing/parts.c \
	docs/drawing/parts.h \
	docs/drawing/symbols.c \
	docs/drawing/symbols.h
docs_draw_circuit_LDADD = $(RUNTIME_LIBS)

DRAWN_CIRCUITS = cxa1464as cxa1465as-rgb-mod cxa1812q cxa2019aq cxa2076q cxa2101q

.PHONY: docs
docs: all
	docs/write_tables $(srcdir)/docs/*.md
	for name in $(DRAWN_CIRCUITS); do \
	  docs/draw_circuit $(srcdir)/netlists/circuits/$$name.cir >docs/drawn.svg && \
	  mv docs/drawn.svg $(srcdir)/docs/pictures/$$name-circuit.svg || exit 1; \
	done
CLEANFILES += docs/drawn.svg

SYSTEM_TESTS += testbenches/system/test_drawings testbenches/system/test_manual
