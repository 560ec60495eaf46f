#include "io/problem/write.h"

#include "io/problem/format.h"
#include "io/problem/restate.h"
#include "io/problem/writers.h"

bool writer_options_of_path(const char *path, writer_options *options)
{
    const file_format format = format_of_path(path);
    *options = (writer_options){.format = format == FORMAT_LP ? WRITE_LP : WRITE_MPS,
                                .gzip = path_is_gzip(path)};
    return (format == FORMAT_LP || format == FORMAT_MPS) &&
           (options->gzip || compression_suffix(path) == 0);
}

static bool write_labelled(FILE *file, const qp *problem, const label_set *labels,
                           writer_options options, io_log *diagnostics)
{
    byte_sink out;
    if (!sink_open(&out, file, options.gzip, diagnostics))
        return false;
    const writing w = {problem, labels, &out, diagnostics};
    const bool written = options.format == WRITE_LP ? write_lp(&w) : write_mps(&w);
    return sink_close(&out, diagnostics) && written;
}

bool write_problem(FILE *out, const qp *problem, writer_options options, io_log *diagnostics)
{
    *diagnostics = (io_log){0};
    label_set labels;
    qp plain = {0};
    const spelling *rules = options.format == WRITE_LP ? &LP_SPELLING : &MPS_SPELLING;
    const bool ok = labels_choose(&labels, problem, rules, diagnostics) &&
                    restate(problem, options.format, &labels, &plain, diagnostics) &&
                    write_labelled(out, &plain, &labels, options, diagnostics);
    qp_free(&plain);
    labels_free(&labels);
    return ok;
}
