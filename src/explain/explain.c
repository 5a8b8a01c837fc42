// Puts the page together: its HTML, with the style, the lesson's data and the script inside it.
#include "explain/explain.h"

#include <string.h>

// The files of page/, each ending in a zero byte. mk/18-explain.mk builds them in.
extern const unsigned char explain_html[], explain_css[], explain_js[];

// Copies the HTML as far as a mark, and returns what follows the mark.
static const char *copy_up_to(Buffer *page, const char *html, const char *mark) {
    const char *found = strstr(html, mark);
    buffer_append(page, html, (size_t)(found - html));
    return found + strlen(mark);
}

bool explain_write(const Scene *scene, const Frame *frame, Renderer *renderer,
                   const ExplainOptions *options, Buffer *page) {
    const char *html = copy_up_to(page, (const char *)explain_html, "{{style}}");
    buffer_print(page, "%s", (const char *)explain_css);
    html = copy_up_to(page, html, "{{lesson}}");
    Lesson lesson = {.scene = scene, .options = *options, .render = {.renderer = renderer}};
    const bool written =
        lesson_choose(&lesson, frame) && explain_json(&(Json){.text = page}, &lesson);
    lesson_free(&lesson);
    html = copy_up_to(page, html, "{{script}}");
    buffer_print(page, "%s%s", (const char *)explain_js, html);
    return written && !page->failed;
}
