#include "core/exact/rational.h"

#include "core/base/numbers.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    DOUBLE_LIMBS = 2560 / GMP_NUMB_BITS, /* for any double, binary or decimal, with room to spare */
    STACK_LIMBS = 1500,   /* on operands up to this long, GMP keeps its temporaries on the stack */
    TEMPORARY_SHARE = 32, /* on longer ones, they take less than this many times the operands */
    MOST_LIMBS = 1 << 17  /* beyond which one operation would outlast a time limit */
};

/* Nominal nanoseconds between looks at the clock. */
static const double POLL_WORK = 1e6;

_Noreturn void arithmetic_give_up(arithmetic *a)
{
    longjmp(a->given_up, 1);
}

void arithmetic_charge(arithmetic *a, double work)
{
    a->work += work;
    context_charge(a->c, 1e-9 * work);
    if (a->work < a->next_poll)
        return;
    a->next_poll = smaller(a->work + POLL_WORK, a->budget);
    if (a->work >= a->budget || context_stopped(a->c))
        arithmetic_give_up(a);
}

static void reserve(context *c, mpz_ptr z, int limbs)
{
    if (z->_mp_alloc >= limbs)
        return;
    memory_free(c, z->_mp_d);
    z->_mp_d = RAW(c, mp_limb_t, 2 * limbs);
    z->_mp_alloc = 2 * limbs;
    z->_mp_size = 0;
}

/* Get ready for an operation on so many limbs in all, whose time is mostly that of a gcd. */
static mpq_ptr prepare(arithmetic *a, int which, int limbs)
{
    /* Memory that another's thread takes meanwhile could still make GMP abort a guest's host. */
    if (limbs > (a->c->options->guest ? STACK_LIMBS : MOST_LIMBS))
        arithmetic_give_up(a);
    arithmetic_charge(a, 40 + limbs * (25 + smaller(limbs, 4 * sqrt(limbs) + 300) / 8));
    mpq_ptr result = a->result[which];
    reserve(a->c, mpq_numref(result), limbs + DOUBLE_LIMBS);
    reserve(a->c, mpq_denref(result), limbs + DOUBLE_LIMBS);
    /* If memory is about to run out, let it be here and not inside GMP. */
    if (limbs > STACK_LIMBS)
        memory_free(a->c, RAW(a->c, mp_limb_t, TEMPORARY_SHARE * limbs));
    return result;
}

static int limbs_of(const rational *x)
{
    return x->numerator == 0 ? 1 : abs(x->numerator) + x->denominator;
}

/* x as GMP sees it, for reading. */
static mpq_srcptr view(mpq_ptr q, const rational *x)
{
    static const mp_limb_t one = 1;
    const mp_limb_t *limbs = x->limbs ? x->limbs : x->few;
    mpz_roinit_n(mpq_numref(q), limbs, x->numerator);
    if (x->numerator == 0)
        mpz_roinit_n(mpq_denref(q), &one, 1);
    else
        mpz_roinit_n(mpq_denref(q), limbs + abs(x->numerator), x->denominator);
    return q;
}

static void store(arithmetic *a, rational *to, mpq_srcptr q)
{
    const int top = (int)mpz_size(mpq_numref(q)), bottom = (int)mpz_size(mpq_denref(q));
    if (top + bottom > larger_int(to->capacity, 2)) {
        memory_free(a->c, to->limbs);
        to->capacity = (top + bottom) * 5 / 4 + 2;
        to->limbs = RAW(a->c, mp_limb_t, to->capacity);
    }
    mp_limb_t *limbs = to->limbs ? to->limbs : to->few;
    memcpy(limbs, mpz_limbs_read(mpq_numref(q)), top * sizeof *limbs);
    memcpy(limbs + top, mpz_limbs_read(mpq_denref(q)), bottom * sizeof *limbs);
    to->numerator = mpq_sgn(q) * top;
    to->denominator = bottom;
}

/* Apart from arithmetic_run, so that *a is no local of the function that calls setjmp. */
static bool attempt(arithmetic *a, void (*task)(arithmetic *a, void *data), void *data)
{
    if (setjmp(a->given_up))
        return false;
    task(a, data);
    return true;
}

bool arithmetic_run(context *c, double *budget, void (*task)(arithmetic *a, void *data), void *data)
{
    const memory_mark mark = memory_now(c);
    arithmetic a = {.c = c, .budget = *budget};
    const bool finished = attempt(&a, task, data);
    memory_release(c, mark);
    *budget -= a.work;
    return finished;
}

rational *rationals_new(arithmetic *a, size_t count)
{
    arithmetic_charge(a, 5.0 * count);
    return NEW(a->c, rational, count);
}

void rationals_free(arithmetic *a, rational *array, size_t count)
{
    for (size_t k = 0; k < count; k++)
        memory_free(a->c, array[k].limbs);
    memory_free(a->c, array);
}

int rational_compare(arithmetic *a, const rational *x, const rational *y)
{
    if (rational_sign(x) != rational_sign(y) || rational_sign(x) == 0)
        return rational_sign(x) > rational_sign(y) ? 1 : -(rational_sign(x) < rational_sign(y));
    mpq_t p, q;
    prepare(a, 0, (limbs_of(x) + limbs_of(y)) / 4);
    const int order = mpq_cmp(view(p, x), view(q, y));
    return (order > 0) - (order < 0);
}

void rational_set(arithmetic *a, rational *to, const rational *x)
{
    mpq_t q;
    if (to != x)
        store(a, to, view(q, x));
}

static void apply(arithmetic *a, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), rational *to,
                  const rational *x, const rational *y)
{
    mpq_t p, q;
    mpq_ptr result = prepare(a, 0, limbs_of(x) + limbs_of(y));
    operation(result, view(p, x), view(q, y));
    store(a, to, result);
}

void rational_add(arithmetic *a, rational *to, const rational *x, const rational *y)
{
    apply(a, mpq_add, to, x, y);
}

void rational_subtract(arithmetic *a, rational *to, const rational *x, const rational *y)
{
    apply(a, mpq_sub, to, x, y);
}

void rational_multiply(arithmetic *a, rational *to, const rational *x, const rational *y)
{
    apply(a, mpq_mul, to, x, y);
}

void rational_divide(arithmetic *a, rational *to, const rational *x, const rational *y)
{
    apply(a, mpq_div, to, x, y);
}

void rational_add_product(arithmetic *a, rational *to, int sign, const rational *x,
                          const rational *y)
{
    if (x->numerator == 0 || y->numerator == 0)
        return;
    mpq_t p, q;
    mpq_ptr product = prepare(a, 0, limbs_of(x) + limbs_of(y));
    mpq_mul(product, view(p, x), view(q, y));
    const size_t length = mpz_size(mpq_numref(product)) + mpz_size(mpq_denref(product));
    mpq_ptr sum = prepare(a, 1, (int)length + limbs_of(to));
    (sign > 0 ? mpq_add : mpq_sub)(sum, view(p, to), product);
    store(a, to, sum);
}

void rational_set_double(arithmetic *a, rational *to, double x)
{
    mpq_ptr result = prepare(a, 0, 0);
    mpq_set_d(result, x);
    store(a, to, result);
}

/* |x| = digits 10^*exponent. A decimal of up to DBL_DIG digits is the only one that reads back to
 * its double, unless that is subnormal. */
static uint64_t shortest_digits(double x, int *exponent)
{
    char text[32];
    for (int places = isnormal(x) ? DBL_DIG - 1 : 0;; places++) {
        snprintf(text, sizeof text, "%.*e", places, fabs(x));
        uint64_t digits = 0;
        const char *at = text;
        for (; *at != 'e'; at++)
            digits = *at >= '0' && *at <= '9' ? 10 * digits + (*at - '0') : digits;
        *exponent = (int)strtol(at + 1, NULL, 10) - places;
        /* Doubles lie twice as far apart above a power of two as below it, so the next decimal up
         * may read back where the nearest does not. */
        for (uint64_t tried = digits; tried <= digits + 1; tried++) {
            snprintf(text, sizeof text, "%" PRIu64 "e%d", tried, *exponent);
            if (strtod(text, NULL) == fabs(x))
                return tried;
        }
        if (places + 1 >= DBL_DECIMAL_DIG)
            return digits;
    }
}

void rational_set_decimal(arithmetic *a, rational *to, double x)
{
    if (fabs(x) < 0x1p53 && x == trunc(x)) {
        rational_set_double(a, to, x);
        return;
    }
    int exponent;
    const uint64_t digits = shortest_digits(x, &exponent);
    mpq_ptr number = prepare(a, 0, 4), power = prepare(a, 1, 4);
    mpq_set_ui(number, 1, 1);
    mpq_set_ui(power, 1, 1);
    mpz_import(mpq_numref(number), 1, 1, sizeof digits, 0, 0, &digits);
    mpz_ui_pow_ui(exponent > 0 ? mpq_numref(power) : mpq_denref(power), 10, abs(exponent));
    mpq_mul(number, number, power);
    store(a, to, number);
    if (x < 0)
        rational_negate(to);
}

twofold rational_to_twofold(arithmetic *a, const rational *x)
{
    if (x->numerator == 0)
        return (twofold){0};
    mpq_t q;
    view(q, x);
    if (mpz_sizeinbase(mpq_numref(q), 2) > mpz_sizeinbase(mpq_denref(q), 2) + DBL_MAX_EXP - 2)
        return (twofold){rational_sign(x) * INFINITY, 0};
    /* GMP truncates, and what it leaves out is the low part. */
    mpq_ptr truncated = prepare(a, 0, 0), rest = prepare(a, 1, limbs_of(x));
    const double high = mpq_get_d(q);
    mpq_set_d(truncated, high);
    mpq_sub(rest, q, truncated);
    return twofold_normalize((twofold){high, mpq_get_d(rest)});
}

size_t rational_text_size(const rational *x)
{
    return (size_t)limbs_of(x) * (GMP_NUMB_BITS / 3) + sizeof "-0/0";
}

/* Write |z| and return its end. `rest` has room for z's limbs. */
static char *write_digits(mpz_srcptr z, mp_limb_t *rest, char *text)
{
    /* The most decimal digits that fit a limb of 32 bits. */
    enum { GROUP = 9, GROUP_BASE = 1000000000 };
    mp_size_t length = (mp_size_t)mpz_size(z);
    memcpy(rest, mpz_limbs_read(z), length * sizeof *rest);
    char *end = text;
    do {
        mp_limb_t group = length > 0 ? mpn_divrem_1(rest, 0, rest, length, GROUP_BASE) : 0;
        length -= length > 0 && rest[length - 1] == 0;
        for (int k = 0; k < GROUP && (length > 0 || group > 0 || end == text); k++, group /= 10)
            *end++ = (char)('0' + group % 10);
    } while (length > 0);
    for (char *low = text, *high = end - 1; low < high; low++, high--) {
        const char digit = *low;
        *low = *high;
        *high = digit;
    }
    return end;
}

void rational_write(arithmetic *a, const rational *x, char *text)
{
    mpq_t q;
    mp_limb_t *rest = mpq_numref(prepare(a, 0, limbs_of(x)))->_mp_d;
    view(q, x);
    /* GMP's own way is quicker, but allocates even for short numbers. */
    if (!a->c->options->guest) {
        mpq_get_str(text, 10, q);
        return;
    }
    if (rational_sign(x) < 0)
        *text++ = '-';
    text = write_digits(mpq_numref(q), rest, text);
    if (mpz_cmp_ui(mpq_denref(q), 1) != 0) {
        *text++ = '/';
        text = write_digits(mpq_denref(q), rest, text);
    }
    *text = '\0';
}
