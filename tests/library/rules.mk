# libiqp as its callers meet it: installed, short of memory, and on several threads.
EXTRA_TESTS += library-test
TEST_PACKAGES += bats cmake g++ locales pkgconf python3

library-test: $(BUILD)/iqpsolve library
	IQPSOLVE=$(abspath $<) bats --tap tests/library
	IQPSOLVE=$(abspath $<) python3 -B -m unittest tests.library.test_tables

# Its test of `make install` would otherwise build the library at the same time.
cli-test: library

WATCHED_HEAP = $(addprefix -Wl$(COMMA)--wrap=,malloc calloc realloc aligned_alloc strdup free)
COMMA = ,

$(BUILD)/tests/test_property_guest_memory: TEST_LDFLAGS = $(WATCHED_HEAP) \
    -Wl,-Bstatic $(ARCHIVES) -Wl,-Bdynamic

$(BUILD)/tests/test_library_guest: TEST_LDFLAGS = -Wl,--wrap=fork,--wrap=glp_simplex

# To be quick, only what the threads run is built again, and unoptimized.
THREADS_DIR = $(BUILD)/threads
THREADS_FLAGS = $(IQP_CPPFLAGS) $(IQP_CFLAGS) -O0 -g1 -pipe -fsanitize=thread
THREADS_SOURCES = $(call sources,core io/library) io/problem/entries.c \
                  tests/unit/library/test_library_threads.c

$(THREADS_DIR)/%.o: %.c | $(BUILD)/libraries-found
	@mkdir -p $(@D)
	$(CC) $(THREADS_FLAGS) -MMD -MP -c -o $@ $<

$(THREADS_DIR)/test: $(THREADS_SOURCES:%.c=$(THREADS_DIR)/%.o) $(BUILD)/libsupport.a $(LIBRARY)
	$(CC) $(THREADS_FLAGS) -o $@ $^ -lcmocka $(IQP_LIBS) $(LDLIBS)

# ThreadSanitizer cannot start where addresses are made very random.
thread-test: $(THREADS_DIR)/test
	$$(setarch -R true 2>/dev/null && echo setarch -R) $<

-include $(wildcard $(THREADS_SOURCES:%.c=$(THREADS_DIR)/%.d))

.PHONY: library-test thread-test
