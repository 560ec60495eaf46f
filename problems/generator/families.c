#include "problems/generator/generator.h"

#include <string.h>

const family families[FAMILY_COUNT] = {
    {"dense-convex", "dense G and A, strictly convex", PATTERN_DENSE, LANDSCAPE_CONVEX, 4},
    {"dense-indefinite", "dense G and A, indefinite, one local minimum", PATTERN_DENSE,
     LANDSCAPE_INDEFINITE, 4},
    {"sparse-convex", "scattered entries, strictly convex", PATTERN_SCATTERED, LANDSCAPE_CONVEX, 2},
    {"sparse-indefinite", "scattered entries, indefinite, one local minimum", PATTERN_SCATTERED,
     LANDSCAPE_INDEFINITE, 2},
    {"banded", "banded G and A, strictly convex", PATTERN_BANDED, LANDSCAPE_CONVEX, 2},
    {"degenerate", "nearly linear, with repeated rows and zero multipliers", PATTERN_SCATTERED,
     LANDSCAPE_DEGENERATE, 1},
    {"rugged-box", "dense G in a box, many local minima", PATTERN_DENSE, LANDSCAPE_RUGGED, 0},
    {"rugged-rows", "sparse G and A in a box, many local minima", PATTERN_SCATTERED,
     LANDSCAPE_RUGGED, 4},
};

const family *family_named(const char *name)
{
    for (int k = 0; k < FAMILY_COUNT; k++)
        if (strcmp(name, families[k].name) == 0)
            return &families[k];
    return NULL;
}

int family_size_limit(const family *f)
{
    return f->pattern == PATTERN_DENSE ? 20000 : 20000000;
}
