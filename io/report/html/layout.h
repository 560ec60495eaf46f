/* The frame that both kinds of page share. Only a title is escaped; every other string is markup.
 */
#ifndef IO_REPORT_HTML_LAYOUT_H
#define IO_REPORT_HTML_LAYOUT_H

#include "core/data/result.h"

#include <stdio.h>

/* Everything up to and including the heading. The subtitle may be NULL. */
void html_begin_page(FILE *out, const char *title, const char *subtitle);
void html_end_page(FILE *out);

void html_begin_section(FILE *out, const char *id, const char *heading);
void html_end_section(FILE *out);

/* One entry of a <dl>. */
void html_fact(FILE *out, const char *term, const char *value);

/* The class that colours a status: "good", "notice", "warning" or "bad". */
const char *html_status_tone(iqp_status status);

#endif
