package io.github.hiv4j.regression;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Values;
import java.util.List;
import java.util.stream.Collectors;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** The coefficients of a fitted regression, with robust standard errors. */
public final class Estimates {
    private static final NormalDistribution NORMAL = new NormalDistribution();

    private final List<String> terms;
    private final double[] coefficients;
    private final double[] errors;
    private final double correlation;
    private final int failedRows;
    private final List<String> warnings;

    Estimates(List<String> terms, double[] coefficients, double[] errors, double correlation, Values outcome) {
        this.terms = terms;
        this.coefficients = coefficients;
        this.errors = errors;
        this.correlation = correlation;
        failedRows = outcome.failed();
        warnings = outcome.warnings();
    }

    /** The terms, in the order in which they were added. */
    public List<String> terms() {
        return terms;
    }

    /** A term's coefficient, on the scale of the link, with its 95% Wald interval. */
    public Interval coefficient(String term) {
        return coefficient(term, 0.95);
    }

    /** A term's coefficient with a Wald interval of this coverage, such as 0.9. */
    public Interval coefficient(String term, double coverage) {
        if (!(coverage > 0 && coverage < 1)) {
            throw new BadInputException(
                    "An interval cannot cover " + Problems.show(coverage) + ". Give a share between 0 and 1.");
        }
        double estimate = coefficients[position(term)];
        double width = NORMAL.inverseCumulativeProbability((1 + coverage) / 2) * standardError(term);
        return new Interval(estimate, estimate - width, estimate + width, failedRows);
    }

    /** A term's sandwich standard error. */
    public double standardError(String term) {
        return errors[position(term)];
    }

    /** The two-sided Wald p value for a coefficient of zero. */
    public double pValue(String term) {
        double estimate = coefficients[position(term)];
        return estimate == 0 ? 1 : 2 * NORMAL.cumulativeProbability(-Math.abs(estimate) / standardError(term));
    }

    /** The working correlation within clusters: 0 unless it is exchangeable. */
    public double correlation() {
        return correlation;
    }

    /** How many rows were left out for lack of a value. */
    public int failedRows() {
        return failedRows;
    }

    /** Reasons to doubt the estimates, in plain words: failed runs, with where they lie, and the runs' own warnings. */
    public List<String> warnings() {
        return warnings;
    }

    /** A row for each term: {@code term,estimate,standard_error,lower,upper,p_value}. */
    public Table toTable() {
        Table.Builder table = Table.builder("term", "estimate", "standard_error", "lower", "upper", "p_value");
        for (String term : terms) {
            Interval interval = coefficient(term);
            table.row(term, interval.estimate(), standardError(term), interval.lower(), interval.upper(), pValue(term));
        }
        return table.build();
    }

    @Override
    public String toString() {
        return terms.stream().map(term -> term + ": " + coefficient(term)).collect(Collectors.joining("\n"));
    }

    private int position(String term) {
        return Problems.indexOf("term", term, terms);
    }
}
