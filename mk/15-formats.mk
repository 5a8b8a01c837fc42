# Image and model formats.

# stb's PNG filter is a plain loop over bytes, which -O2 alone leaves scalar.
$(BUILD)/obj/src/formats/png_stb.o: EXTRA_FLAGS += -ftree-vectorize
