package io.github.hiv4j.spectrum;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.spectrum.internal.Range;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/** Reads EPP's own fit: its central curve in the .SPT, and its posterior draws in the .SPU. */
final class EppCurveReader {
    private static final Pattern POINT = Pattern.compile("\\d{4},");
    private static final List<String> QUANTITIES = List.of("prevalence", "incidence");
    private static final int MOST_DRAWS = 20_000;
    private static final int MOST_YEARS = 201;

    /** Year, prevalence and incidence, and how often the curve was resampled. */
    private record Curve(int count, List<double[]> points) {}

    private EppCurveReader() {}

    static Table central(byte[] spt) {
        Table.Builder table = Table.builder("year", "prevalence", "incidence");
        curves(".SPT", spt, false).get(0).points().forEach(point -> table.row(point[0], point[1], point[2]));
        return table.build();
    }

    static Table posterior(byte[] spu) {
        List<Curve> curves = curves(".SPU", spu, true);
        List<double[]> first = curves.get(0).points();
        if (curves.stream()
                .anyMatch(c -> c.points().size() != first.size() || c.points().get(0)[0] != first.get(0)[0])) {
            throw fault(".SPU", "draws that cover different years");
        }
        Table.Builder table = Table.builder("quantity", "year", "lower", "median", "upper");
        double[] draws = new double[curves.stream().mapToInt(Curve::count).sum()];
        for (int quantity = 0; quantity < 2; quantity++) {
            for (int year = 0; year < first.size(); year++) {
                int filled = 0;
                for (Curve curve : curves) {
                    Arrays.fill(
                            draws,
                            filled,
                            filled + curve.count(),
                            curve.points().get(year)[1 + quantity]);
                    filled += curve.count();
                }
                Arrays.sort(draws);
                table.row(
                        QUANTITIES.get(quantity),
                        first.get(year)[0],
                        quantile(draws, 0.025),
                        quantile(draws, 0.5),
                        quantile(draws, 0.975));
            }
        }
        return table.build();
    }

    /** The first run of points in the member, or the first after each COUNT. Later runs are for single regions. */
    private static List<Curve> curves(String member, byte[] bytes, boolean counted) {
        List<Curve> curves = new ArrayList<>();
        List<double[]> points = new ArrayList<>();
        boolean reading = !counted;
        int draws = 0;
        if (!counted) {
            curves.add(new Curve(1, points));
        }
        Iterator<String> lines = new BufferedReader(
                        new InputStreamReader(new ByteArrayInputStream(bytes), StandardCharsets.ISO_8859_1))
                .lines()
                .iterator();
        while (lines.hasNext()) {
            String line = lines.next().strip();
            if (counted && line.startsWith("COUNT")) {
                double count = Range.parse(line.substring(5).strip());
                if (!Range.whole(1, MOST_DRAWS - draws).holds(count)) {
                    throw fault(member, "the line " + Range.quote(line));
                }
                draws += (int) count;
                points = new ArrayList<>();
                curves.add(new Curve((int) count, points));
                reading = true;
            } else if (reading && POINT.matcher(line).lookingAt()) {
                double[] cells = Arrays.stream(line.split(",", 4))
                        .mapToDouble(cell -> Range.parse(cell.strip()))
                        .toArray();
                if (cells.length < 3
                        || !Range.ANY.holds(cells[1])
                        || !Range.ANY.holds(cells[2])
                        || points.size() == MOST_YEARS
                        || (!points.isEmpty() && cells[0] != points.get(0)[0] + points.size())) {
                    throw fault(member, "the line " + Range.quote(line));
                }
                points.add(new double[] {cells[0], cells[1] / 100, cells[2] / 100});
            } else if (!points.isEmpty()) {
                reading = false;
            }
        }
        if (curves.isEmpty() || curves.stream().anyMatch(curve -> curve.points().isEmpty())) {
            throw fault(member, "no curve where one is needed");
        }
        return curves;
    }

    private static double quantile(double[] sorted, double share) {
        double position = share * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    private static BadInputException fault(String member, String found) {
        return new BadInputException("The " + member + " has " + found + ". Save the results again from EPP.");
    }
}
