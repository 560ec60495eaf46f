#include "io/text/names.h"

#include "io/text/bulk.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_SLOTS = 64, FIRST_TEXT = 256 };

/* Both halves of a 128-bit product, so that every bit of the input reaches every bit. */
static inline uint64_t mix(uint64_t bits)
{
    const __uint128_t product = (__uint128_t)bits * 0x9e3779b97f4a7c15U;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

static inline uint64_t load(const char *bytes, size_t count)
{
    uint64_t bits = 0;
    memcpy(&bits, bytes, count);
    return bits;
}

/* Up to eight bytes, by loads of fixed size that may overlap. */
static inline uint64_t load_short(const char *bytes, size_t count)
{
    if (count >= 4)
        return load(bytes, 4) << 32 ^ load(bytes + count - 4, 4);
    if (count >= 2)
        return load(bytes, 2) << 16 ^ load(bytes + count - 2, 2);
    return count ? load(bytes, 1) : 0;
}

static inline uint32_t hash_of(const char *name, size_t length)
{
    uint64_t hash = length * 0xbf58476d1ce4e5b9U;
    for (; length > 8; name += 8, length -= 8)
        hash = mix(hash ^ load(name, 8));
    return (uint32_t)mix(mix(hash ^ load_short(name, length)));
}

static inline bool is_named(const name_table *names, int number, const char *name, size_t length)
{
    if (names_length(names, number) != length)
        return false;
    const char *text = names_text(names, number);
    return length <= 8 ? load_short(text, length) == load_short(name, length)
                       : memcmp(text, name, length) == 0;
}

/* The name's slot, or the empty one where it belongs. */
static inline name_slot *probe(const name_table *names, uint32_t hash, const char *name,
                               size_t length)
{
    for (size_t at = hash;; at++) {
        name_slot *slot = &names->slots[at & (names->slot_count - 1)];
        if (!slot->number ||
            (slot->hash == hash && is_named(names, slot->number - 1, name, length)))
            return slot;
    }
}

int names_find(const name_table *names, const char *name, size_t length)
{
    if (names->count == 0)
        return NAME_ABSENT;
    return probe(names, hash_of(name, length), name, length)->number - 1;
}

int names_guess(const name_table *names, int recent, const char *name, size_t length)
{
    if (recent < names->count && is_named(names, recent, name, length))
        return recent;
    if (recent + 1 < names->count && is_named(names, recent + 1, name, length))
        return recent + 1;
    return NAME_ABSENT;
}

static bool double_slots(name_table *names)
{
    const size_t count = names->slot_count ? 2 * names->slot_count : FIRST_SLOTS;
    size_t *start = bulk_grow(names->start, (names->count + 1) * sizeof *start,
                              (count / 2 + 1) * sizeof *start);
    if (!start)
        return false;
    names->start = start;
    start[0] = 0;
    name_slot *slots = bulk_zeros(count * sizeof *slots);
    if (!slots)
        return false;
    for (size_t k = 0; k < names->slot_count; k++) {
        if (!names->slots[k].number)
            continue;
        size_t at = names->slots[k].hash & (count - 1);
        while (slots[at].number)
            at = (at + 1) & (count - 1);
        slots[at] = names->slots[k];
    }
    free(names->slots);
    names->slots = slots;
    names->slot_count = count;
    return true;
}

static bool append_text(name_table *names, const char *name, size_t length)
{
    const size_t used = names->start[names->count], needed = used + length + 1;
    if (needed > names->text_capacity) {
        const size_t capacity = 2 * needed + FIRST_TEXT;
        char *text = bulk_grow(names->text, used, capacity);
        if (!text)
            return false;
        names->text = text;
        names->text_capacity = capacity;
    }
    memcpy(names->text + used, name, length);
    names->text[needed - 1] = '\0';
    names->start[names->count + 1] = needed;
    return true;
}

int names_add(name_table *names, const char *name, size_t length)
{
    const bool full = (size_t)names->count == names->slot_count / 2;
    if (names->count == INT_MAX || (full && !double_slots(names)))
        return NAME_NO_MEMORY;
    const uint32_t hash = hash_of(name, length);
    name_slot *slot = probe(names, hash, name, length);
    if (!slot->number) {
        if (!append_text(names, name, length))
            return NAME_NO_MEMORY;
        *slot = (name_slot){.hash = hash, .number = ++names->count};
    }
    return slot->number - 1;
}

size_t names_invent(const name_table *names, char letter, int number, char out[INVENTED_SIZE])
{
    size_t length = snprintf(out, INVENTED_SIZE, "%c%d", letter, number);
    for (int suffix = 2; names_find(names, out, length) != NAME_ABSENT; suffix++)
        length = snprintf(out, INVENTED_SIZE, "%c%d_%d", letter, number, suffix);
    return length;
}

void names_free(name_table *names)
{
    free(names->text);
    free(names->start);
    free(names->slots);
    *names = (name_table){0};
}
