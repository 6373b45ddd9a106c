# `make fuzz` runs each libFuzzer target for FUZZ_SECONDS, from the files in seeds/NAME.
# `make fuzz FUZZERS=testbenches/fuzz/NAME` runs one. What it finds is left beside the program.
FUZZ_CC = clang
FUZZ_CFLAGS = -std=c11 -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all
FUZZ_SECONDS = 120

EXTRA_DIST += $(FUZZERS:=.c) testbenches/fuzz/fuzz.h testbenches/fuzz/seeds

.PHONY: fuzz
fuzz: all
	@$(MKDIR_P) testbenches/fuzz
	set -e; for fuzzer in $(FUZZERS); do \
	  $(FUZZ_CC) $(FUZZ_CFLAGS) $(DEFS) $(AM_CPPFLAGS) -o $$fuzzer $(srcdir)/$$fuzzer.c \
	    $$(printf '$(srcdir)/%s ' $(FUZZED_FILES)) $(RUNTIME_LIBS); \
	  $(MKDIR_P) $$fuzzer.corpus; \
	  ./$$fuzzer -max_total_time=$(FUZZ_SECONDS) -timeout=10 -verbosity=0 -print_final_stats=1 \
	    -artifact_prefix=$$fuzzer- \
	    $$fuzzer.corpus $(srcdir)/testbenches/fuzz/seeds/$${fuzzer##*/}; \
	done
