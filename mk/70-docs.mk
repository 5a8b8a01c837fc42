# `make docs` remakes every picture in docs/. A file that takes screenshots adds its own target.

LESSON_PROGRAMS := $(BUILD)/hither $(BUILD)/examples/drift
GALLERY_RENDER = $(BUILD)/hither render --samples 16

.PHONY: docs docs-lessons docs-gallery run/lessons/test_lessons
docs: docs-lessons docs-gallery

docs-lessons: $(LESSON_PROGRAMS)
	@scripts/lessons.py $(BUILD)

docs-gallery: $(BUILD)/hither
	@mkdir -p docs/images
	$(GALLERY_RENDER) scenes/orrery.scene --size 1280x640 -o docs/images/orrery.png
	$(GALLERY_RENDER) scenes/still-life.scene --size 640x360 -o docs/images/still-life.png
	$(GALLERY_RENDER) scenes/in-between.scene --time 2 --size 640x360 -o docs/images/in-between.png
	$(GALLERY_RENDER) scenes/knot.scene --stage eye --size 640x360 -o docs/images/stage.png

test: run/lessons/test_lessons
run/lessons/test_lessons: $(LESSON_PROGRAMS)
	@PYTHONPATH=scripts python3 -B tests/lessons/test_lessons.py $(BUILD)
