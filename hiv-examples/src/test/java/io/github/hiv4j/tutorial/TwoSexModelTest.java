package io.github.hiv4j.tutorial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.hiv4j.result.Results;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TwoSexModelTest {
    private static final double[] FERTILITY = {0, 0, 0, 0.1, 0.2, 0.2, 0.15, 0.1, 0.05, 0.01};
    private static final double[] PARTNERS = {0, 0, 0, 1, 2, 2, 1.5, 1, 1, 0.5};
    private static final int INFECTIONS = 120;

    @Test
    void itAgreesWithEquationsWrittenByHand() {
        double[] y = new double[INFECTIONS + 1];
        for (int sex = 0; sex < 2; sex++) {
            for (int age = 0; age < 10; age++) {
                double infected = age < 3 ? 0 : 100;
                y[at(sex, age, 0)] = 5000 - infected;
                y[at(sex, age, 0) + 1] = infected * 0.25 / 10.25;
                y[at(sex, age, 0) + 2] = infected * 10 / 10.25;
            }
        }
        double[] end = decade(decade(y, 0), 0.1);
        double people = Arrays.stream(end, 0, INFECTIONS).sum();
        double susceptible = IntStream.range(0, 40).mapToDouble(i -> end[3 * i]).sum();

        Results results = TwoSexModel.simulation().run();
        assertThat(results.value("population", 2020)).isCloseTo(people, withinPercentage(1e-4));
        assertThat(results.value("prevalence", 2020)).isCloseTo(1 - susceptible / people, withinPercentage(1e-4));
        assertThat(results.value("cum_infections", 2020)).isCloseTo(end[INFECTIONS], withinPercentage(1e-4));
    }

    private static double[] decade(double[] start, double circumcision) {
        double[] y = start;
        double h = 0.02;
        for (int step = 0; step < 500; step++) {
            double[] a = slopes(y, circumcision);
            double[] b = slopes(moved(y, a, h / 2), circumcision);
            double[] c = slopes(moved(y, b, h / 2), circumcision);
            double[] d = slopes(moved(y, c, h), circumcision);
            y = moved(moved(moved(moved(y, a, h / 6), b, h / 3), c, h / 3), d, h / 6);
        }
        return y;
    }

    private static double[] moved(double[] y, double[] slopes, double years) {
        return IntStream.range(0, y.length)
                .mapToDouble(i -> y[i] + years * slopes[i])
                .toArray();
    }

    /** Where the susceptibles are; the acute and the chronic follow them. */
    private static int at(int sex, int age, int circumcised) {
        return 3 * ((sex * 10 + age) * 2 + circumcised);
    }

    private static double[] slopes(double[] y, double circumcision) {
        double[] change = new double[y.length];
        double[][] offered = new double[2][3];
        for (int i = 0; i < INFECTIONS; i++) {
            int sex = i / 60;
            int age = i / 6 % 10;
            offered[sex][i % 3] += y[i] * PARTNERS[age];
            double births = sex == 0 ? y[i] * FERTILITY[age] : 0;
            double infected = i % 3 > 0 ? 0.3 * births : 0;
            for (int child = 0; child < 2; child++) {
                change[at(child, 0, 0)] += (births - infected) / 2;
                change[at(child, 0, 0) + 2] += infected / 2;
            }
            change[i] -= (0.2 + 0.01) * y[i];
            if (age < 9) {
                change[i + 6] += 0.2 * y[i];
            }
            if (sex == 1 && i % 6 < 3 && (age == 3 || age == 4)) {
                change[i] -= circumcision * y[i];
                change[i + 3] += circumcision * y[i];
            }
        }
        double total = Arrays.stream(offered).flatMapToDouble(Arrays::stream).sum();
        for (int i = 0; i < INFECTIONS; i += 3) {
            double[] other = offered[1 - i / 60];
            double perAct = (i < 60 ? 0.002 : 0.001) * (i % 6 < 3 ? 1 : 0.4);
            double risk = other[1] * (1 - Math.pow(1 - 10 * perAct, 50)) + other[2] * (1 - Math.pow(1 - perAct, 50));
            // With a harmonic mean of the two sides' offers, each side's own offer cancels.
            double infections = y[i] * PARTNERS[i / 6 % 10] * 2 * risk / total;
            change[i] -= infections;
            change[i + 1] += infections - 4 * y[i + 1];
            change[i + 2] += 4 * y[i + 1] - 0.1 * y[i + 2];
            change[INFECTIONS] += infections;
        }
        return change;
    }
}
