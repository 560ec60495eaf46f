#include "io/report/html/layout.h"

#include "io/report/html/assets.h"
#include "io/report/html/text.h"

void html_begin_page(FILE *out, const char *title, const char *subtitle)
{
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
          "img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
          "<link rel=\"icon\" href=\"data:,\">\n<title>",
          out);
    html_text(out, title);
    fprintf(out, " – iqpsolve</title>\n<style>\n%s</style>\n</head>\n<body>\n", html_style);
    fputs("<header>\n<p class=\"product\">iqpsolve report</p>\n<h1>", out);
    html_text(out, title);
    fputs("</h1>\n", out);
    if (subtitle) {
        fputs("<p class=\"source\">", out);
        html_text(out, subtitle);
        fputs("</p>\n", out);
    }
    fputs("</header>\n<main>\n", out);
}

void html_end_page(FILE *out)
{
    fprintf(out, "</main>\n<script>\n%s</script>\n</body>\n</html>\n", html_script);
}

void html_begin_section(FILE *out, const char *id, const char *heading)
{
    fprintf(out, "<section id=\"%s\">\n<h2>%s</h2>\n", id, heading);
}

void html_end_section(FILE *out)
{
    fputs("</section>\n", out);
}

void html_fact(FILE *out, const char *term, const char *value)
{
    fprintf(out, "<div><dt>%s</dt><dd>%s</dd></div>\n", term, value);
}

const char *html_status_tone(iqp_status status)
{
    switch (status) {
    case IQP_STATUS_OPTIMAL:
    case IQP_STATUS_LOCAL_OPTIMUM:
        return "good";
    case IQP_STATUS_STATIONARY:
    case IQP_STATUS_INFEASIBLE:
    case IQP_STATUS_UNBOUNDED:
        return "notice";
    case IQP_STATUS_TIME_LIMIT:
    case IQP_STATUS_ITERATION_LIMIT:
    case IQP_STATUS_INTERRUPTED:
        return "warning";
    default:
        return "bad";
    }
}
