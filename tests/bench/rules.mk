# `make bench`; docs/benchmark.md describes BENCH_SECTIONS, BENCH_FOLDER and BENCH_FLAGS.
BENCH_PACKAGES = coinor-clp coinor-libclp-dev coinor-libipopt-dev libopenblas-dev python3 time
PROBES = $(addprefix $(BUILD)/bench/,clp ipopt dgemv read)

$(BUILD)/bench/clp: PROBE_LIBS = -lClp
$(BUILD)/bench/ipopt: PROBE_LIBS = -lipopt
$(BUILD)/bench/dgemv: PROBE_LIBS = -lopenblas

$(PROBES): $(BUILD)/bench/%: $(BUILD)/obj/tests/bench/probes/%.o \
        $(call objects,tests/bench/probes/probe.c tests/support/checker.c) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) $(PROBE_LIBS) -lz -lm $(LDLIBS)

bench: $(BUILD)/iqpsolve $(BUILD)/iqpgen $(PROBES)
	@python3 -B -m tests.bench --build $(BUILD) $(if $(BENCH_FOLDER),--folder "$(BENCH_FOLDER)") \
	    $(if $(BENCH_SECTIONS),--sections $(BENCH_SECTIONS)) $(BENCH_FLAGS)

bench-deps:
	$(call install_packages,$(BUILD_PACKAGES) $(BENCH_PACKAGES))

# These need no peer, and time nothing.
EXTRA_TESTS += bench-test
TEST_PACKAGES += python3 time

bench-test: $(BUILD)/iqpsolve $(BUILD)/iqpgen
	BUILD=$(BUILD) python3 -B -m unittest tests.bench.test_scoring tests.bench.test_programs

.PHONY: bench bench-deps bench-test
