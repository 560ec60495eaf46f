# Plain `make` builds build/iqpsolve and installs nothing.

BUILD ?= build
CFLAGS ?= -O3 -g
IQP_CPPFLAGS = -I. -D_GNU_SOURCE -isystem /usr/include/suitesparse
IQP_CFLAGS = -std=c17 -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -pthread \
             -fno-math-errno -fno-trapping-math -fopenmp-simd -ffp-contract=fast
IQP_LIBS = -lglpk -lamd -lmetis -ljansson -lz -lm

sources = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
LIBRARY = $(BUILD)/libiqp.a
LINK = $(CC) $(IQP_CFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $^

all: $(BUILD)/iqpsolve

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(IQP_CPPFLAGS) $(CPPFLAGS) $(IQP_CFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(LIBRARY): $(call objects,$(call sources,core io))
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/iqpsolve: $(call objects,$(call sources,cli)) $(LIBRARY)
	$(LINK) $(IQP_LIBS) $(LDLIBS)

# Each tests/unit/test_NAME.c is one cmocka program; tests/support holds what they share.
UNIT_TESTS = $(patsubst tests/unit/%.c,$(BUILD)/tests/%,$(wildcard tests/unit/test_*.c))

$(BUILD)/libsupport.a: $(call objects,$(call sources,tests/support))
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/tests/%: $(BUILD)/obj/tests/unit/%.o $(BUILD)/libsupport.a $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) $(TEST_LDFLAGS) -lcmocka $(IQP_LIBS) $(LDLIBS)

unit: $(UNIT_TESTS)
	set -e; for test in $^; do $$test; done

clean:
	rm -rf $(BUILD)

include $(wildcard io/*/rules.mk problems/*/rules.mk tests/*/rules.mk)
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)

.PHONY: all unit clean
.SECONDARY:
