/* The tournament against a plain search. */
#include "core/base/random.h"
#include "core/base/tournament.h"
#include "tests/support/in_context.h"

static int first_largest(const double *score, int size)
{
    int best = 0;
    for (int k = 1; k < size; k++)
        best = score[k] > score[best] ? k : best;
    return score[best] > 0 ? best : NONE;
}

/* With few distinct scores there are many ties. */
TEST_IN_CONTEXT(the_first_of_the_largest_wins)
{
    static const int sizes[] = {1, FAN - 1, FAN, FAN * FAN, 3 * FAN * FAN + 5};
    random_stream random = {1};
    for (size_t s = 0; s < sizeof sizes / sizeof *sizes; s++) {
        const tournament t = tournament_new(c, sizes[s]);
        assert_int_equal(tournament_winner(&t), NONE);
        t.score[sizes[s] - 1] = 1;
        tournament_renew(&t);
        for (int round = 0; round < 300; round++) {
            const int winner = tournament_winner(&t);
            assert_int_equal(winner, first_largest(t.score, sizes[s]));
            if (winner != NONE && round % 2 == 0)
                tournament_set(&t, winner, 0);
            tournament_set(&t, random_below(&random, sizes[s]), random_below(&random, 4));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_first_of_the_largest_wins)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
