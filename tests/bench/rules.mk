# `make bench`; docs/developer/benchmark.md describes its variables.
# Debian's NumPy and SciPy are modules of Debian's own Python.
SYSTEM_PYTHON ?= /usr/bin/python3
BENCH_SCRIPT_PACKAGES = python3 python3-dev python3-numpy python3-scipy time
BENCH_PACKAGES = coinor-clp coinor-libclp-dev coinor-libipopt-dev libopenblas-dev \
                 $(BENCH_SCRIPT_PACKAGES)
PROBES = $(addprefix $(BUILD)/bench/,clp ipopt dgemv cholesky read replay)

$(BUILD)/bench/clp: PROBE_LIBS = -lClp
$(BUILD)/bench/ipopt: PROBE_LIBS = -lipopt
$(BUILD)/bench/dgemv $(BUILD)/bench/cholesky: PROBE_LIBS = -lopenblas

$(PROBES): $(BUILD)/bench/%: $(BUILD)/obj/tests/bench/probes/%.o \
        $(call objects,tests/bench/probes/probe.c tests/support/checker.c) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) $(PROBE_LIBS) $(IQP_LIBS) $(LDLIBS)

bench: $(BUILD)/iqpsolve $(BUILD)/iqpgen $(PROBES) library python
	@$(SYSTEM_PYTHON) -B -m tests.bench --build $(BUILD) \
	    $(if $(BENCH_FOLDER),--folder "$(BENCH_FOLDER)") \
	    $(if $(BENCH_SECTIONS),--sections $(BENCH_SECTIONS)) $(BENCH_FLAGS)

bench-deps:
	$(call install_packages,$(BUILD_PACKAGES) $(BENCH_PACKAGES))

# These need no peer, and time nothing.
EXTRA_TESTS += bench-test
TEST_PACKAGES += $(BENCH_SCRIPT_PACKAGES)

bench-test: $(BUILD)/iqpsolve $(BUILD)/iqpgen $(BUILD)/bench/replay library python
	BUILD=$(BUILD) $(SYSTEM_PYTHON) -B -m unittest \
	    $(addprefix tests.bench.test_,scoring programs families comparisons)

.PHONY: bench bench-deps bench-test
