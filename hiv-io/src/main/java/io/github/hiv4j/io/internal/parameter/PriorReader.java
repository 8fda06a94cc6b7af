package io.github.hiv4j.io.internal.parameter;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.io.internal.grid.Labels;
import io.github.hiv4j.io.internal.grid.Numeral;
import io.github.hiv4j.io.internal.table.Columns;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a row's prior: text such as {@code uniform(0.2, 0.4)}, or a family with its numbers in other columns. */
final class PriorReader {
    private static final List<String> NUMBERS =
            List.of("mean", "sd", "lower", "upper", "meanlog", "sdlog", "alpha", "beta", "shape", "scale", "rate");
    private static final Set<String> NONE = Set.of("fixed", "constant", "none");
    private static final List<String> FAMILIES = List.of("uniform", "normal", "lognormal", "beta", "gamma", "fixed");

    private PriorReader() {}

    static Columns addTo(Columns columns) {
        return columns.optional("prior", "distribution").optional(NUMBERS.toArray(new String[0]));
    }

    /** The columns of a prior's numbers that a row fills in vain, since its prior is given otherwise. */
    static List<String> unused(Table.Row row, @Nullable Distribution prior) {
        boolean whole = (says(row, "prior") && row.text("prior").contains("("))
                || (says(row, "distribution") && row.text("distribution").contains("("));
        List<String> unused = new ArrayList<>();
        for (String name : NUMBERS) {
            boolean end = name.equals("lower") || name.equals("upper");
            if (row.has(name)
                    && (prior == null || whole || (!end && prior.toString().startsWith("uniform")))) {
                if (prior != null && end && !agrees(prior, name.equals("upper"), row.number(name))) {
                    throw new BadInputException(row.origin() + ", column '" + name + "' has " + row.text(name)
                            + ", which the prior " + prior + " does not use. Empty it, or write the prior as"
                            + " truncated(" + prior + ", lower, upper).");
                }
                unused.add(name);
            }
        }
        return unused;
    }

    /** Whether a bound only describes a prior: it is an end of its support or, roughly, of its 95% interval. */
    private static boolean agrees(Distribution prior, boolean upper, double bound) {
        double width = prior.quantile(0.975) - prior.quantile(0.025);
        return bound == (upper ? prior.upper() : prior.lower())
                || Math.abs(bound - prior.quantile(upper ? 0.975 : 0.025)) <= 0.1 * width;
    }

    /**
     * The prior, or null for a fixed parameter.
     *
     * @param interval whether the headings call the bounds a 95% interval, which no uniform prior ends at
     */
    static @Nullable Distribution read(Table.Row row, boolean interval) {
        String column = says(row, "prior") ? "prior" : "distribution";
        String text = says(row, column) ? row.text(column) : "";
        try {
            if (says(row, "prior") && says(row, "distribution")) {
                throw new BadInputException("The column 'distribution' gives a prior too. Keep one.");
            }
            if (text.indexOf('(') >= 0) {
                return Distribution.parse(withDecimalPoints(text));
            }
            List<String> given = new ArrayList<>();
            for (String name : NUMBERS) {
                if (row.has(name)) {
                    given.add(name);
                }
            }
            String family = Labels.key(text).replace("_", "").replace("-", "");
            if (interval
                    && (family.isEmpty() || family.equals("uniform"))
                    && (given.contains("lower") || given.contains("upper"))) {
                throw new BadInputException(
                        "A 95% interval is not the range of a uniform prior. Name a family, such as lognormal, in"
                                + " a column 'distribution', with a column 'mean'. For a uniform prior, call the bounds 'lower' and 'upper'.");
            }
            return NONE.contains(family) || (family.isEmpty() && given.isEmpty()) ? null : of(family, given, row);
        } catch (BadInputException refused) {
            String problem = refused.problems().get(0);
            throw problem.startsWith(row.origin())
                    ? refused
                    : new BadInputException(row.origin() + ", column '" + column + "': " + problem);
        }
    }

    static boolean says(Table.Row row, String column) {
        return row.has(column) && !Numeral.meansMissing(row.text(column));
    }

    /** Reads {@code uniform(0,2; 0,4)}, but leaves {@code uniform(1,200; 1,500)} to be refused. */
    private static String withDecimalPoints(String text) {
        if (text.indexOf(';') < 0) {
            return text;
        }
        for (String part : text.split("[();]", -1)) {
            Numeral numeral = Numeral.of(Labels.trim(part));
            if (numeral != null && Double.isNaN(numeral.withPoint()) && text.indexOf('.') < 0) {
                return text.replace(',', '.');
            }
        }
        return text;
    }

    private static Distribution of(String family, List<String> given, Table.Row row) {
        String numbers = String.join(", ", given);
        if ((family.isEmpty() || family.equals("uniform")) && given.contains("lower") && given.contains("upper")) {
            if (!family.isEmpty() || given.size() == 2) {
                return Distribution.uniform(row.number("lower"), row.number("upper"));
            }
        }
        if (!family.isEmpty() && !FAMILIES.contains(family)) {
            throw new BadInputException(Problems.unknown("distribution", family, FAMILIES));
        }
        double[] x = new double[given.size()];
        for (int i = 0; i < x.length; i++) {
            x[i] = row.number(given.get(i));
        }
        return switch (family + ": " + numbers) {
            case "normal: mean, sd" -> Distribution.normal(x[0], x[1]);
            case "normal: mean, lower, upper" -> Distribution.normalFromInterval(x[0], x[1], x[2]);
            case "lognormal: meanlog, sdlog" -> Distribution.logNormal(x[0], x[1]);
            case "lognormal: mean, lower, upper" -> Distribution.logNormalFromInterval(x[0], x[1], x[2]);
            case "beta: alpha, beta" -> Distribution.beta(x[0], x[1]);
            case "beta: mean, sd" -> Distribution.betaFromProportion(x[0], x[0] * (1 - x[0]) / (x[1] * x[1]) - 1);
            case "beta: mean, lower, upper" -> Distribution.betaFromInterval(x[0], x[1], x[2]);
            case "gamma: shape, scale" -> Distribution.gamma(x[0], x[1]);
            case "gamma: shape, rate" -> Distribution.gamma(x[0], 1 / x[1]);
            case "gamma: mean, sd" -> Distribution.gammaFromMeanAndVariance(x[0], x[1] * x[1]);
            case "gamma: mean, lower, upper" -> Distribution.gammaFromInterval(x[0], x[1], x[2]);
            default ->
                throw new BadInputException("The distribution '" + family + "' is not defined by "
                        + (given.isEmpty() ? "its name alone" : numbers) + ". " + needs(family)
                        + ", or write it whole, as in truncated(normal(5, 2), 0, 10).");
        };
    }

    private static String needs(String family) {
        String interval = ", or mean, lower and upper (a 95% interval)";
        return switch (family) {
            case "uniform" -> "Fill the columns lower and upper";
            case "normal" -> "Fill only the columns mean and sd" + interval;
            case "lognormal" -> "Fill only the columns meanlog and sdlog" + interval;
            case "beta" -> "Fill only the columns alpha and beta, or mean and sd" + interval;
            case "gamma" -> "Fill only the columns shape and scale (or rate), or mean and sd" + interval;
            default -> "Name its family";
        };
    }
}
