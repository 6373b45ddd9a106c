EXTRA_DIST += \
	.clang-format \
	.clang-tidy \
	build-aux/fetch-ngspice \
	build-aux/install-packages \
	build-aux/lint \
	quickstart

# For clang-tidy and clangd: one argument to a line.
CLEANFILES += compile_flags.txt
compile_flags.txt: Makefile $(BUILT_SOURCES)
	$(AM_V_GEN)printf '%s\n' $(DEFS) $(AM_CPPFLAGS) $(NGSPICE_CPPFLAGS) -std=c11 $(WARNINGS) >$@
