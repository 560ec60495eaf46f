# make                      build build/iqpsolve, and libiqp in build/lib; installs nothing
# make deps [GOAL]          install the Debian packages that GOAL lacks (demo, check, test, lint),
#                           then make it; alone, those of test
# make demo                 solve an example
# make check                the quick tests, which need only cmocka
# make test                 every test; `make unit` and `make cli-test` are parts of it
# make lint                 the layers of includes, formatting and static analysis
# make oldest-gcc           build with the oldest GCC that is supported, and try the result
# make install, uninstall   under $(DESTDIR)$(PREFIX)
# make dist                 the source tarball

VERSION := $(shell sed -n 's/.*IQP_VERSION "\(.*\)"/\1/p' core/include/iqp.h)
PREFIX ?= /usr/local
BUILD ?= build
CFLAGS ?= -O3 -g
IQP_CPPFLAGS = -I. -D_GNU_SOURCE -isystem /usr/include/suitesparse
IQP_CFLAGS = -std=c17 -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -pthread \
             -fno-math-errno -fno-trapping-math -fopenmp-simd -ffp-contract=fast \
             -fPIC -fno-semantic-interposition
IQP_LIBS = -lglpk -lamd -lmetis -lgmp -ljansson -lz -ldl -lm

# HEADER:LIBRARY:PACKAGE. The last three are not linked, but loaded when a file needs them.
NEEDED = glpk.h:glpk:libglpk-dev amd.h:amd:libsuitesparse-dev metis.h:metis:libmetis-dev \
         gmp.h:gmp:libgmp-dev jansson.h:jansson:libjansson-dev zlib.h:z:zlib1g-dev \
         bzlib.h:bz2:libbz2-dev lzma.h:lzma:liblzma-dev zstd.h:zstd:libzstd-dev
BUILD_PACKAGES = binutils gcc libc6-dev libltdl-dev \
                 $(foreach need,$(NEEDED),$(lastword $(subst :, ,$(need))))
TEST_PACKAGES = libcmocka-dev
LINT_PACKAGES = clang-format clang-tidy flake8 mandoc mypy shellcheck
OLDEST_GCC = gcc-11

sources = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
# All of core and io, with every name in view: for the command and the tests, and never installed.
LIBRARY = $(BUILD)/libinternal.a
LINK = $(CC) $(IQP_CFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $^

all: $(BUILD)/iqpsolve library

# Install those of the packages $(1) that are missing, as root or through sudo.
define install_packages
@missing=; for package in $(sort $(1)); do \
    dpkg-query -W -f '$${Status}' $$package 2>/dev/null | grep -q 'ok installed' || \
        missing="$$missing $$package"; done; \
[ -n "$$missing" ] || exit 0; echo "Installing$$missing"; \
command -v apt-get >/dev/null || { echo "No apt-get here: install their like yourself." >&2; exit 1; }; \
sudo=; [ "$$(id -u)" = 0 ] || sudo=sudo; $$sudo apt-get update -q; \
$$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -q -y --no-install-recommends $$missing
endef

OTHER_GOALS = $(filter-out deps,$(MAKECMDGOALS))
AFTER_DEPS = $(filter deps,$(MAKECMDGOALS))

deps:
	$(call install_packages,$(BUILD_PACKAGES) \
	    $(if $(filter-out all check demo install library,$(or $(OTHER_GOALS),test)),$(TEST_PACKAGES)) \
	    $(if $(filter check,$(OTHER_GOALS)),libcmocka-dev) \
	    $(if $(filter lint,$(OTHER_GOALS)),$(LINT_PACKAGES)) \
	    $(if $(filter oldest-gcc,$(OTHER_GOALS)),$(OLDEST_GCC)))

$(BUILD)/libraries-found: Makefile | $(AFTER_DEPS)
	@mkdir -p $(@D)
	@command -v $(firstword $(CC)) >/dev/null || \
	    { echo "No compiler $(CC): install Debian's gcc, or run 'make deps'." >&2; exit 1; }
	@found=true; for need in $(NEEDED); do set -- $$(echo $$need | tr : ' '); \
	    printf '#include <%s>\nint main(void) { return 0; }\n' $$1 | \
	        $(CC) $(IQP_CPPFLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -x c -o $@.probe - -l$$2 || \
	        { echo "Cannot use lib$$2: install Debian's $$3, or run 'make deps'." >&2; found=false; }; \
	done; rm -f $@.probe; $$found && touch $@

# Another compiler or other flags build everything again. But a bare `make install` takes the build
# as it is, since sudo drops the variables that it was made with.
CHOICES = CC CPPFLAGS CFLAGS LDFLAGS LDLIBS
CHOSEN = $(strip $(foreach name,$(CHOICES) IQP_CFLAGS,$($(name))))
GIVEN = $(filter command environment,$(foreach name,$(CHOICES),$(origin $(name))))
ifneq ($(MAKECMDGOALS)$(GIVEN),install)
ifneq ($(CHOSEN),$(file <$(BUILD)/flags))
.PHONY: $(BUILD)/flags
endif
endif

$(BUILD)/flags: | $(BUILD)/libraries-found
	@printf '%s\n' '$(subst ','\'',$(CHOSEN))' >$@

$(BUILD)/obj/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(CC) $(IQP_CPPFLAGS) -include core/base/ieee.h $(CPPFLAGS) $(IQP_CFLAGS) $(CFLAGS) \
	    -MMD -MP -c -o $@ $<

$(LIBRARY): $(call objects,$(filter-out io/python/%,$(call sources,core io)))
	rm -f $@
	$(AR) qcs $@ $^

# A tiny solve is mostly start-up, which takes a quarter fewer page faults with GLPK and what it
# needs linked in. Without their archives, or with `make ARCHIVES=`, the shared libraries serve.
# Symbols are bound at the start so that the workers of a batch do not each bind them again.
ARCHIVES = -lglpk -lamd -lcolamd -lsuitesparseconfig -lgmp -lltdl -lz

$(BUILD)/iqpsolve: $(call objects,$(call sources,cli)) $(LIBRARY)
	$(LINK) -Wl,-z,now,-Bstatic $(ARCHIVES) -Wl,-Bdynamic $(filter-out $(ARCHIVES),$(IQP_LIBS)) \
	    $(LDLIBS) 2>/dev/null || $(LINK) -Wl,-z,now $(IQP_LIBS) $(LDLIBS)

# Each test_NAME.c is one cmocka program, $(BUILD)/tests/test_NAME; tests/support holds what they share.
UNIT_SOURCES := $(call sources,tests/unit tests/property)
UNIT_TESTS = $(addprefix $(BUILD)/tests/,$(notdir $(UNIT_SOURCES:.c=)))
$(foreach source,$(UNIT_SOURCES), \
    $(eval $(BUILD)/tests/$(notdir $(source:.c=)): $(call objects,$(source))))

$(BUILD)/libsupport.a: $(call objects,$(call sources,tests/support))
	rm -f $@
	$(AR) qcs $@ $^

$(UNIT_TESTS): $(BUILD)/libsupport.a $(LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(IQP_CFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) \
	    $(TEST_LDFLAGS) -lcmocka $(IQP_LIBS) $(LDLIBS)

$(BUILD)/tests/test_text_codec: TEST_LDFLAGS = -lbz2 -llzma -lzstd

run_each = status=0; for test in $(1); do $$test || status=1; done; exit $$status

unit: $(UNIT_TESTS)
	@$(call run_each,$^)

# The programs that need no package but cmocka, and the command on the examples.
QUICK_TESTS = $(filter-out %/test_ampl_library %/test_library_guest,$(UNIT_TESTS))

check: $(BUILD)/iqpsolve $(QUICK_TESTS)
	@$(call run_each,$(QUICK_TESTS))
	$< --quiet --expect problems/expected.csv problems

demo: $(BUILD)/iqpsolve
	$< problems/indefinite.qps

# Unoptimized, to be quick. test_ldl runs each set of vector kernels that the processor has.
oldest-gcc: | $(AFTER_DEPS)
	$(MAKE) CC=$(OLDEST_GCC) BUILD=$(BUILD)/$@ CFLAGS="-O0 -Werror" all $(BUILD)/$@/tests/test_ldl
	$(BUILD)/$@/tests/test_ldl
	$(BUILD)/$@/iqpsolve --quiet --expect problems/expected.csv problems

EXAMPLES = $(wildcard $(addprefix problems/*.,qps mps lp qplib csv))
BINDIR = $(DESTDIR)$(PREFIX)/bin
DATADIR = $(DESTDIR)$(PREFIX)/share

install: $(BUILD)/iqpsolve install-library
	install -D -m 755 $< "$(BINDIR)/iqpsolve"
	install -D -m 644 man/iqpsolve.1 "$(DATADIR)/man/man1/iqpsolve.1"
	install -D -m 644 cli/completion.bash "$(DATADIR)/bash-completion/completions/iqpsolve"
	install -D -m 644 -t "$(DATADIR)/iqpsolve/examples" $(EXAMPLES)

uninstall: uninstall-library
	rm -f "$(BINDIR)/iqpsolve" "$(DATADIR)/man/man1/iqpsolve.1" \
	    "$(DATADIR)/bash-completion/completions/iqpsolve" \
	    $(patsubst problems/%,"$(DATADIR)/iqpsolve/examples/%",$(EXAMPLES))
	for folder in iqpsolve/examples iqpsolve; do [ ! -d "$(DATADIR)/$$folder" ] || \
	    rmdir --ignore-fail-on-non-empty "$(DATADIR)/$$folder"; done

CODE_FOLDERS = cli core io problems tests
DIST_DIR ?= .

dist:
	tar -czf "$(DIST_DIR)/iqpsolve-$(VERSION).tar.gz" --sort=name --owner=0 --group=0 \
	    --exclude=__pycache__ --transform 's,^,iqpsolve-$(VERSION)/,S' Makefile $(CODE_FOLDERS) \
	    $(wildcard README.md pyproject.toml docs man .ci .clang-format .clang-tidy .flake8 .gitignore)

found = $(sort $(shell find $(CODE_FOLDERS) docs/examples -name '$(1)'))
# The benchmark's probes need headers that only the benchmark installs.
TIDY = $(patsubst %.c,$(BUILD)/tidy/%,$(filter-out tests/bench/probes/%,$(call found,*.c)))
# The analyzer's budget for a function, which is most of lint's time. Clang's own is 225000.
ANALYZER_NODES ?= 100000

$(BUILD)/tidy/%: %.c $(call found,*.h) .clang-tidy | $(AFTER_DEPS)
	@mkdir -p $(@D)
	clang-tidy --quiet $< -- $(IQP_CPPFLAGS) $(IQP_CFLAGS) -Icore/include -fno-caret-diagnostics \
	    -Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES)
	@touch $@

lint: lint-layers lint-style $(TIDY)

lint-style: | $(AFTER_DEPS)
	@clang-format --dry-run --Werror $(call found,*.[ch]) $(call found,*.inc)
	shellcheck .ci/run $(call found,*.bash) $(call found,*.bats) $(call found,*.sh)
	flake8 --max-line-length 100 $(CODE_FOLDERS) docs/examples
	mypy --cache-dir $(BUILD)/mypy --ignore-missing-imports --explicit-package-bases \
	    $(call found,*.py)
	cd man && mandoc -T lint iqpsolve.1 iqp.3

clean:
	rm -rf $(BUILD)

include $(wildcard io/*/rules.mk io/*/*/rules.mk problems/*/rules.mk tests/*/rules.mk)
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)

# After the rules.mk files, which add to EXTRA_TESTS and TEST_PACKAGES.
test: unit $(EXTRA_TESTS)

.PHONY: all check clean demo deps dist install lint lint-style oldest-gcc test uninstall unit
.SECONDARY:
