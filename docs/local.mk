noinst_PROGRAMS += docs/write_tables
docs_write_tables_LDADD = libruntime.a libmodels.a -lm

.PHONY: docs
docs: $(BUILT_SOURCES) docs/write_tables
	docs/write_tables $(srcdir)/docs/*.md

SYSTEM_TESTS += testbenches/system/test_manual
