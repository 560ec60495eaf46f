#include "io/problem/nl/graph.h"

static int add(nl_graph *g, nl_node node)
{
    if (g->count == g->capacity)
        g->nodes = draft_grow(g->d, g->nodes, &g->capacity, sizeof node, MAX_ENTRIES,
                              "operations in expressions");
    node.line = g->line;
    g->nodes[g->count] = node;
    return g->n + (int)g->count++;
}

static bool is_constant(const nl_graph *g, int e)
{
    return graph_degree(g, e) == 0;
}

static double value_of(const nl_graph *g, int e)
{
    return graph_node(g, e)->value;
}

static bool equals(const nl_graph *g, int e, double value)
{
    return is_constant(g, e) && value_of(g, e) == value;
}

int graph_constant(nl_graph *g, double value, const char *cause)
{
    return add(g, isfinite(value) ? (nl_node){NODE_CONSTANT, 0, .value = value}
                                  : (nl_node){NODE_UNDEFINED, DEGREE_NONE, .cause = cause});
}

/* The innermost fault is passed up, since it is the one to report. */
int graph_nonlinear(nl_graph *g, int a, int b, const char *cause)
{
    if (graph_degree(g, a) == DEGREE_NONE)
        return a;
    if (graph_degree(g, b) == DEGREE_NONE)
        return b;
    return add(g, (nl_node){NODE_NONLINEAR, DEGREE_NONE, .cause = cause});
}

int graph_sum(nl_graph *g, int a, int b)
{
    const int left = graph_degree(g, a), right = graph_degree(g, b);
    const int degree = left > right ? left : right;
    if (degree == 0)
        return graph_constant(g, value_of(g, a) + value_of(g, b), "a sum");
    if (left == DEGREE_NONE || equals(g, b, 0))
        return a;
    if (right == DEGREE_NONE || equals(g, a, 0))
        return b;
    return add(g, (nl_node){NODE_SUM, degree, .left = a, .right = b});
}

int graph_multiple(nl_graph *g, int a, double factor)
{
    const int degree = graph_degree(g, a);
    if (degree == DEGREE_NONE || factor == 1)
        return a;
    if (degree == 0 || factor == 0)
        return graph_constant(g, degree == 0 ? factor * value_of(g, a) : 0, "a product");
    return add(g, (nl_node){NODE_MULTIPLE, degree, .left = a, .value = factor});
}

int graph_product(nl_graph *g, int a, int b)
{
    if (is_constant(g, a))
        return graph_multiple(g, b, value_of(g, a));
    if (is_constant(g, b))
        return graph_multiple(g, a, value_of(g, b));
    if (graph_degree(g, a) + graph_degree(g, b) > 2)
        return graph_nonlinear(g, a, b, "a product of degree 3 or more");
    return add(g, (nl_node){NODE_PRODUCT, 2, .left = a, .right = b});
}

int graph_quotient(nl_graph *g, int a, int b)
{
    const int degree = graph_degree(g, a);
    if (degree == DEGREE_NONE || !is_constant(g, b))
        return graph_nonlinear(g, a, b, "a division by a variable");
    if (equals(g, b, 0))
        return graph_constant(g, NAN, "a division by zero");
    if (degree == 0)
        return graph_constant(g, value_of(g, a) / value_of(g, b), "a quotient");
    return add(g, (nl_node){NODE_QUOTIENT, degree, .left = a, .value = value_of(g, b)});
}

int graph_power(nl_graph *g, int a, int b)
{
    if (graph_degree(g, a) == DEGREE_NONE || !is_constant(g, b))
        return graph_nonlinear(g, a, b, "a variable exponent");
    if (is_constant(g, a))
        return graph_constant(g, pow(value_of(g, a), value_of(g, b)), "a power");
    if (equals(g, b, 0))
        return graph_constant(g, 1, "a power");
    if (equals(g, b, 1))
        return a;
    return equals(g, b, 2) ? graph_product(g, a, a)
                           : graph_nonlinear(g, a, b, "a power other than 0, 1 or 2");
}
