# `make fuzz` runs each fuzzer in turn for FUZZ_SECONDS, under the sanitizers; `make fuzz-lp` runs
# one. They need Debian's clang and libclang-rt-dev. A failing input is left in $(FUZZ_DIR), where
# `$(FUZZ_DIR)/lp INPUT` repeats the failure.
FUZZERS = mps lp qplib nl solution table
FUZZ_SECONDS ?= 60
FUZZ_CC ?= clang
FUZZ_DIR = $(BUILD)/fuzz
FUZZ_FLAGS = $(IQP_CPPFLAGS) $(IQP_CFLAGS) -O1 -g -fsanitize=fuzzer,address,undefined \
             -fno-sanitize-recover=all -DMAX_DIMENSION=1000 -DMAX_ENTRIES=10000
FUZZ_SOURCES = $(call sources,core/data) tests/support/round_trip.c \
               $(call sources,io/text io/problem io/options io/result)
FUZZ_LINK = $(FUZZ_CC) $(FUZZ_FLAGS) -o $@ $(filter-out %.h,$^) -lexpat -ljansson -lz -lm

FUZZ_FORMAT_mps = FORMAT_MPS
FUZZ_FORMAT_lp = FORMAT_LP
FUZZ_FORMAT_qplib = FORMAT_QPLIB
FUZZ_FORMAT_nl = FORMAT_NL
FUZZ_SEEDS_mps = *.qps *.mps
FUZZ_SEEDS_lp = *.lp
FUZZ_SEEDS_qplib = *.qplib
FUZZ_SEEDS_nl = *.nl
FUZZ_SEEDS_solution = *.json *.sol
FUZZ_SEEDS_table = *.csv

$(FUZZ_DIR)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(FUZZ_CC) $(FUZZ_FLAGS) -MMD -MP -c -o $@ $<

$(FUZZ_DIR)/libiqp.a: $(FUZZ_SOURCES:%.c=$(FUZZ_DIR)/obj/%.o)
	rm -f $@
	$(AR) qcs $@ $^

$(addprefix $(FUZZ_DIR)/,mps lp qplib nl): tests/fuzz/problem.c tests/fuzz/fuzz.h \
                                           $(FUZZ_DIR)/libiqp.a
	$(FUZZ_LINK) -DFUZZ_FORMAT=$(FUZZ_FORMAT_$(@F))

$(FUZZ_DIR)/solution $(FUZZ_DIR)/table: $(FUZZ_DIR)/%: tests/fuzz/%.c tests/fuzz/fuzz.h \
                                                       $(FUZZ_DIR)/libiqp.a
	$(FUZZ_LINK)

$(FUZZERS:%=fuzz-%): fuzz-%: $(FUZZ_DIR)/%
	mkdir -p $<-corpus
	cp $(wildcard $(foreach d,problems tests/fuzz/seeds,$(FUZZ_SEEDS_$*:%=$(d)/%))) $<-corpus
	$< -max_total_time=$(FUZZ_SECONDS) -timeout=20 -max_len=4096 -verbosity=0 \
	    -print_final_stats=1 -dict=tests/fuzz/words.dict -artifact_prefix=$<- $<-corpus

fuzz: $(FUZZERS:%=fuzz-%)

$(BUILD)/tests/test_read_memory: TEST_LDFLAGS = \
    -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc

-include $(wildcard $(FUZZ_SOURCES:%.c=$(FUZZ_DIR)/obj/%.d))

.PHONY: fuzz $(FUZZERS:%=fuzz-%)
