#include "io/library/output.h"

bool plain_locale_take(plain_locale *locale)
{
    locale->plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (locale->plain)
        locale->callers = uselocale(locale->plain);
    return locale->plain != (locale_t)0;
}

void plain_locale_give_back(const plain_locale *locale)
{
    uselocale(locale->callers);
    freelocale(locale->plain);
}

bool output_file_open(output_file *out, const char *path)
{
    if (!plain_locale_take(&out->locale))
        return false;
    out->stream = fopen(path, "we");
    if (!out->stream)
        plain_locale_give_back(&out->locale);
    return out->stream != NULL;
}

bool output_file_close(const output_file *out)
{
    plain_locale_give_back(&out->locale);
    const bool intact = !ferror(out->stream);
    return fclose(out->stream) == 0 && intact;
}
