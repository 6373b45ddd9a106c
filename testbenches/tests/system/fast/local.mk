SYSTEM_TESTS += \
	testbenches/tests/system/fast/test_choice \
	testbenches/tests/system/fast/test_leaps \
	testbenches/tests/system/fast/test_networks

# Both engines' pictures of every circuit, which take ngspice too long for `make check`.
ENGINE_TEST = testbenches/tests/system/fast/test_pictures
EXTRA_PROGRAMS += testbenches/tests/system/fast/test_pictures

.PHONY: check-engines
check-engines: all
	@$(MAKE) $(AM_MAKEFLAGS) libsupport.a $(ENGINE_TEST)
	@bash $(srcdir)/testbenches/tests/run-tests $(ENGINE_TEST)
