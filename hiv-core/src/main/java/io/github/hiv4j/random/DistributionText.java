package io.github.hiv4j.random;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes and reads the text form of distributions. */
final class DistributionText {
    private static final int LONGEST = 1000;
    private static final Pattern CALL = Pattern.compile("([a-z_ -]+)\\((.*)\\)");
    private static final Pattern TRUNCATION = Pattern.compile("(.*\\)) *[,;]([^()]*)");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?");
    private static final Pattern INFINITY = Pattern.compile("[-+]?inf(inity)?");

    private DistributionText() {}

    static String join(double... numbers) {
        return Arrays.stream(numbers).mapToObj(DistributionText::exact).collect(Collectors.joining(", "));
    }

    /** The fewest digits that read back as this number. Double.toString differs between Java versions. */
    private static String exact(double number) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        BigDecimal rounded = BigDecimal.ZERO;
        for (int digits = 1; rounded.doubleValue() != number; digits++) {
            rounded = new BigDecimal(number, new MathContext(digits)).stripTrailingZeros();
        }
        return Math.abs(number) < 1e15 && rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString();
    }

    static Distribution parse(String text) {
        Matcher call = CALL.matcher(text.replaceAll("[\\s\\h]+", " ").strip().toLowerCase(Locale.ROOT));
        if (text.length() > LONGEST || !call.matches()) {
            throw unreadable(text);
        }
        String name = call.group(1).strip().replaceAll("[ -]", "_").replace("log_normal", "lognormal");
        if (name.equals("truncated")) {
            Matcher parts = TRUNCATION.matcher(call.group(2));
            double[] bounds = parts.matches() ? numbers(text, parts.group(2)) : new double[0];
            if (bounds.length != 2) {
                throw unreadable(text);
            }
            return parse(parts.group(1)).truncated(bounds[0], bounds[1]);
        }
        for (Family family : Family.values()) {
            if (family.label().equals(name)) {
                return family.of(numbers(text, call.group(2)));
            }
        }
        throw new BadInputException(Problems.unknown(
                "distribution",
                name,
                Arrays.stream(Family.values()).map(Family::label).toList()));
    }

    private static double[] numbers(String text, String list) {
        // Where semicolons part the numbers, a comma may be a decimal mark or a thousands mark: refuse it.
        return Arrays.stream(list.split(list.contains(";") ? ";" : ",", -1))
                .map(String::strip)
                .mapToDouble(number -> {
                    if (INFINITY.matcher(number).matches()) {
                        return number.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
                    }
                    if (!NUMBER.matcher(number).matches()) {
                        throw new BadInputException("'" + text + "' has '" + number
                                + "' where a number belongs. Write numbers like 0.25 or 1e-3.");
                    }
                    return Double.parseDouble(number);
                })
                .toArray();
    }

    private static BadInputException unreadable(String text) {
        return new BadInputException("'" + (text.length() > LONGEST ? text.substring(0, 40) + "..." : text)
                + "' is not a distribution. Write one like uniform(0.1, 0.6) or truncated(normal(5, 2), 0, 10).");
    }
}
