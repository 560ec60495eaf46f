#include "io/text/archive.h"

#include <string.h>

/* Of a member, of an empty archive's directory, and of the first part of a split archive. */
static bool is_zip(const char *head, size_t size)
{
    return size >= 4 && (memcmp(head, "PK\3\4", 4) == 0 || memcmp(head, "PK\5\6", 4) == 0 ||
                         memcmp(head, "PK\7\b", 4) == 0);
}

/* Only the checksum is common to every kind of header. It is the octal sum of the bytes, with its
 * own field counted as blanks. Text may add up by chance, but holds no zero byte. */
static bool is_tar(const char *head, size_t size)
{
    enum { BLOCK = 512, SUM_START = 148, SUM_END = 156 };
    if (size < BLOCK || !memchr(head, '\0', BLOCK))
        return false;
    long stated = 0, sum = 0;
    for (int k = 0; k < BLOCK; k++) {
        const bool in_field = k >= SUM_START && k < SUM_END;
        sum += in_field ? ' ' : (unsigned char)head[k];
        if (in_field && head[k] >= '0' && head[k] <= '7')
            stated = 8 * stated + (head[k] - '0');
    }
    return stated == sum;
}

bool admit_unless_archive(const char *head, size_t size, io_log *d)
{
    if (is_zip(head, size))
        return log_fail(d, 0,
                        "this is a zip archive; unpack it with 'unzip', and name a file in it");
    if (is_tar(head, size))
        return log_fail(d, 0,
                        "this is a tar archive; unpack it with 'tar -xf', and name a file in it");
    return true;
}
