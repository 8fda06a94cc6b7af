package io.github.hiv4j.result;

import java.util.List;

/** Data that a model's results are held against, such as a calibration's target. */
public interface Observation {
    /** What it is about, such as "prevalence of fsw in 2011". */
    String label();

    /** What a run must report: one measure, or a ratio's numerator and denominator. */
    List<Measure> measures();

    /** The data, with their range or interval. */
    Interval interval();

    /** The model's value in each run, from results that hold {@link #measures()}. */
    Values values(Results results);

    /** Whether calibration uses it. */
    boolean isFitted();

    /** The variant of the data that it belongs to, or the empty text for all. */
    String variant();

    /** Whether it is an assumption and not a sourced figure. */
    boolean isAssumed();

    /** Where the data come from, or the empty text. */
    String source();
}
