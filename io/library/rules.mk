# libiqp: the functions of iqp.h and no other name, as a shared library and as an archive.
# The soname's number changes only if a program built against an earlier iqp.h would break.
SONAME = libiqp.so.1
SHARED_LIBRARY = $(BUILD)/lib/libiqp.so.$(VERSION)
STATIC_LIBRARY = $(BUILD)/lib/libiqp.a
OBJCOPY ?= objcopy
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
LIBRARY_EXAMPLES = $(wildcard docs/examples/*.c docs/examples/*.py)
CMAKE_FILES = iqp-config.cmake iqp-config-version.cmake

library: $(SHARED_LIBRARY) $(STATIC_LIBRARY)

$(BUILD)/lib/exported: core/include/iqp.h
	@mkdir -p $(@D)
	sed -n '/^typedef/d; s/^[a-z].*[ *]\(iqp_[a-z_]*\)(.*/\1/p' $< >$@

# One object, of all that those functions need, in which every other name is local.
$(BUILD)/lib/iqp.o: $(BUILD)/lib/exported $(LIBRARY)
	$(LD) -r --force-group-allocation -o $@.open $$(sed 's/^/--require-defined=/' $<) $(LIBRARY)
	$(OBJCOPY) --keep-global-symbols=$< $@.open $@
	rm $@.open

$(STATIC_LIBRARY): $(BUILD)/lib/iqp.o
	rm -f $@
	$(AR) qcs $@ $^

$(SHARED_LIBRARY): $(BUILD)/lib/iqp.o
	$(LINK) -shared -Wl,-soname,$(SONAME),-Bsymbolic,--as-needed $(IQP_LIBS) $(LDLIBS)
	ln -sf $(@F) $(@D)/$(SONAME)
	ln -sf $(SONAME) $(@D)/libiqp.so

# Outside the system's own folders, a program must be told where the library will be when it runs.
RUN_PATH_FLAG = -Wl,-rpath,$${libdir}
RUN_PATH = $(if $(filter /lib /lib64 /lib/% /usr/lib /usr/lib64 /usr/lib/%,$(LIBDIR)),,$(RUN_PATH_FLAG))
escaped = $(subst $() ,\ ,$(1))

install-library: library
	install -D -m 644 core/include/iqp.h "$(DESTDIR)$(INCLUDEDIR)/iqp.h"
	install -D -m 644 -t "$(DESTDIR)$(LIBDIR)" $(SHARED_LIBRARY) $(STATIC_LIBRARY)
	ln -sf $(notdir $(SHARED_LIBRARY)) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libiqp.so"
	printf '%s\n' 'libdir=$(call escaped,$(LIBDIR))' 'includedir=$(call escaped,$(INCLUDEDIR))' '' \
	    'Name: iqp' 'Description: Quadratic programs, convex or not, with verified verdicts' \
	    'Version: $(VERSION)' 'Cflags: -I$${includedir}' 'Libs: -L$${libdir} $(RUN_PATH) -liqp' \
	    'Libs.private: $(IQP_LIBS) -pthread' | \
	    install -D -m 644 /dev/stdin "$(DESTDIR)$(LIBDIR)/pkgconfig/iqp.pc"
	for name in $(CMAKE_FILES); do \
	    sed 's|@VERSION@|$(VERSION)|; s|@SONAME@|$(SONAME)|; s|@LIBS@|$(IQP_LIBS) -pthread|' \
	        io/library/cmake/$$name | \
	    sed "s|@INCLUDEDIR@|$$(realpath -sm --relative-to="$(LIBDIR)" "$(INCLUDEDIR)")|" | \
	    install -D -m 644 /dev/stdin "$(DESTDIR)$(LIBDIR)/cmake/iqp/$$name" || exit; done
	install -D -m 644 man/iqp.3 "$(DATADIR)/man/man3/iqp.3"
	install -D -m 644 -t "$(DATADIR)/iqpsolve/library" $(LIBRARY_EXAMPLES)

uninstall-library:
	rm -f "$(DESTDIR)$(INCLUDEDIR)/iqp.h" "$(DATADIR)/man/man3/iqp.3" \
	    $(foreach file,$(notdir $(SHARED_LIBRARY)) $(SONAME) libiqp.so libiqp.a pkgconfig/iqp.pc \
	        $(CMAKE_FILES:%=cmake/iqp/%),"$(DESTDIR)$(LIBDIR)/$(file)") \
	    $(patsubst docs/examples/%,"$(DATADIR)/iqpsolve/library/%",$(LIBRARY_EXAMPLES))
	for folder in "$(DATADIR)/iqpsolve/library" "$(DESTDIR)$(LIBDIR)/cmake/iqp"; do \
	    [ ! -d "$$folder" ] || rmdir --ignore-fail-on-non-empty "$$folder"; done

.PHONY: install-library library uninstall-library
