# `make bench`; docs/benchmark.md describes BENCH_SECTIONS, BENCH_FOLDER and BENCH_FLAGS.
BENCH_PACKAGES = coinor-clp coinor-libclp-dev coinor-libipopt-dev libopenblas-dev python3 time
BENCH_APT = $(if $(filter 0,$(shell id -u)),,sudo) env DEBIAN_FRONTEND=noninteractive apt-get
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
	$(BENCH_APT) update
	$(BENCH_APT) install -y --no-install-recommends $(BENCH_PACKAGES)

bench-test:
	python3 -B -m unittest tests.bench.test_scoring

.PHONY: bench bench-deps bench-test
