# The generator is a library, which the tests share, and the program iqpgen.
GENERATOR = $(call objects,$(filter-out %/main.c,$(call sources,problems/generator)))

$(BUILD)/libsupport.a: $(GENERATOR)

$(BUILD)/iqpgen: $(call objects,problems/generator/main.c) $(GENERATOR) $(LIBRARY)
	$(LINK) $(IQP_LIBS) $(LDLIBS)
