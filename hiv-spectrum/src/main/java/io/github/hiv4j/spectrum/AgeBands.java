package io.github.hiv4j.spectrum;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A user's adult age bands, as ranges of Spectrum's single ages, in which 80 stands for 80 and over. */
final class AgeBands {
    private static final Pattern BAND = Pattern.compile("(\\d{1,2})(?:\\s*[-_\u2013]\\s*(\\d{1,2})|(\\+))?");

    final Dimension dimension;
    private final int[] starts;

    AgeBands(Dimension dimension) {
        this.dimension = dimension;
        starts = new int[dimension.size() + 1];
        for (int i = 0; i < dimension.size(); i++) {
            String level = dimension.levels().get(i);
            Matcher band = BAND.matcher(level);
            boolean fits = band.matches();
            if (fits) {
                int first = Integer.parseInt(band.group(1));
                boolean open = band.group(3) != null;
                int last = open ? 80 : band.group(2) == null ? first : Integer.parseInt(band.group(2));
                fits = first >= 15 && first <= last && (open || last < 80) && (i == 0 || first == starts[i]);
                starts[i] = first;
                starts[i + 1] = last + 1;
            }
            if (!fits) {
                throw new BadInputException("The level '" + level + "' of '" + dimension + "' does not suit a Spectrum"
                        + " file. Give adult ages in order with no gaps, such as 15-24, 25-49 and 50+, up to 80+.");
            }
        }
    }

    int first(int band) {
        return starts[band];
    }

    int last(int band) {
        return starts[band + 1] - 1;
    }

    double sum(int band, IntToDoubleFunction byAge) {
        return IntStream.rangeClosed(first(band), last(band)).mapToDouble(byAge).sum();
    }

    /** A weighted mean, or a plain one if nobody has any weight. */
    double mean(int band, IntToDoubleFunction byAge, IntToDoubleFunction weight) {
        double total = sum(band, weight);
        return total > 0
                ? sum(band, age -> byAge.applyAsDouble(age) * weight.applyAsDouble(age)) / total
                : sum(band, byAge) / sum(band, age -> 1);
    }
}
