package io.github.hiv4j.spectrum;

import static io.github.hiv4j.spectrum.SpectrumInput.ART_EXCESS_MORTALITY;
import static io.github.hiv4j.spectrum.SpectrumInput.ART_IS_COVERAGE;
import static io.github.hiv4j.spectrum.SpectrumInput.ART_MORTALITY;
import static io.github.hiv4j.spectrum.SpectrumInput.ART_TARGET;
import static io.github.hiv4j.spectrum.SpectrumInput.CD4_AT_INFECTION;
import static io.github.hiv4j.spectrum.SpectrumInput.DROPOUT;
import static io.github.hiv4j.spectrum.SpectrumInput.ENTRANTS_ON_ART;
import static io.github.hiv4j.spectrum.SpectrumInput.ENTRANTS_UNTREATED;
import static io.github.hiv4j.spectrum.SpectrumInput.ENTRANTS_WITHOUT_HIV;
import static io.github.hiv4j.spectrum.SpectrumInput.FERTILITY;
import static io.github.hiv4j.spectrum.SpectrumInput.FIRST_ELIGIBLE_STAGE;
import static io.github.hiv4j.spectrum.SpectrumInput.INCIDENCE;
import static io.github.hiv4j.spectrum.SpectrumInput.INCIDENCE_AGE_RATIO;
import static io.github.hiv4j.spectrum.SpectrumInput.INCIDENCE_SEX_RATIO;
import static io.github.hiv4j.spectrum.SpectrumInput.NET_MIGRANTS;
import static io.github.hiv4j.spectrum.SpectrumInput.POPULATION;
import static io.github.hiv4j.spectrum.SpectrumInput.PREGNANT_WOMEN_ELIGIBLE;
import static io.github.hiv4j.spectrum.SpectrumInput.PROGRESSION;
import static io.github.hiv4j.spectrum.SpectrumInput.RELATIVE_FERTILITY;
import static io.github.hiv4j.spectrum.SpectrumInput.RELATIVE_FERTILITY_ON_ART;
import static io.github.hiv4j.spectrum.SpectrumInput.SPECIAL_GROUPS_ELIGIBLE;
import static io.github.hiv4j.spectrum.SpectrumInput.SURVIVAL;
import static io.github.hiv4j.spectrum.SpectrumInput.SURVIVAL_OVER_80;
import static io.github.hiv4j.spectrum.SpectrumInput.UNTREATED_EXCESS_MORTALITY;
import static io.github.hiv4j.spectrum.SpectrumInput.UNTREATED_MORTALITY;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Spectrum's adult projection in plain loops, which share nothing with the declared model. It takes the file's
 * incidence, the weighted rule for ART, and ART in people or turning from people to percent.
 */
final class PlainProjection {
    private static final double H = 0.1;
    private static final int AGES = 66;
    private static final int WITHOUT_HIV = 28;

    /** By sex, age and state: four for each CD4 stage, of which the first is untreated, and then those without HIV. */
    double[][][] people = new double[2][AGES][29];

    double infections;
    double aidsDeaths;

    private final SpectrumFile file;
    private final boolean calendar;
    private double[][][] last = people;
    private int t;

    PlainProjection(SpectrumFile file) {
        this.file = file;
        calendar = file.version().usesCalendarYears();
        for (int s = 0; s < 2; s++) {
            for (int a = 0; a < AGES; a++) {
                people[s][a][WITHOUT_HIV] = in(POPULATION, s, 15 + a, 0);
            }
        }
    }

    private double in(SpectrumInput input, int... at) {
        return file.input(input).get(at);
    }

    double total(IntPredicate states) {
        return Arrays.stream(people)
                .flatMap(Arrays::stream)
                .mapToDouble(age -> IntStream.range(0, 29)
                        .filter(states)
                        .mapToDouble(i -> age[i])
                        .sum())
                .sum();
    }

    private static double sum(double[] values) {
        return Arrays.stream(values).sum();
    }

    void nextYear() {
        t++;
        infections = 0;
        aidsDeaths = 0;
        last = people;
        age();
        if (!calendar) {
            migrate();
        }
        double[] births = new double[AGES];
        Arrays.setAll(births, a -> in(FERTILITY, a, t) * (sum(last[1][a]) + sum(people[1][a])) / 2);
        for (int k = 0; k < 10; k++) {
            double[][][] start = Arrays.stream(people)
                    .map(sex -> Arrays.stream(sex).map(double[]::clone).toArray(double[][]::new))
                    .toArray(double[][][]::new);
            if (file.version().spreadsInfections()) {
                infect(H);
            }
            for (int s = 0; s < 2; s++) {
                progress(s, start[s]);
                if (file.firstYear() + t >= file.firstArtYear().orElseThrow()) {
                    treat(s, k, start[s], births);
                }
            }
        }
        if (!file.version().spreadsInfections()) {
            infect(1);
        }
        if (calendar) {
            migrate();
        }
    }

    private void age() {
        people = new double[2][AGES][29];
        for (int s = 0; s < 2; s++) {
            for (int i = 0; i < 29; i++) {
                double entrants = i == WITHOUT_HIV
                        ? in(ENTRANTS_WITHOUT_HIV, s, t)
                        : i % 4 == 0
                                ? in(ENTRANTS_UNTREATED, s, i / 4, t)
                                : in(ENTRANTS_ON_ART, s, i / 4, i % 4 - 1, t);
                for (int a = 0; a < AGES; a++) {
                    people[s][a][i] = (a == 0 ? entrants : last[s][a - 1][i]) * in(SURVIVAL, s, 15 + a, t);
                }
                people[s][65][i] += last[s][65][i] * in(SURVIVAL_OVER_80, s, t);
            }
        }
    }

    private void migrate() {
        for (int s = 0; s < 2; s++) {
            for (int a = 0; a < AGES; a++) {
                double all = sum(people[s][a]);
                double net = in(NET_MIGRANTS, s, 15 + a, t);
                if (!calendar) {
                    double survival = a < 65 ? in(SURVIVAL, s, 15 + a, t) : all / (sum(last[s][64]) + sum(last[s][65]));
                    net = ((a < 65 ? net : 2 * net) + in(NET_MIGRANTS, s, 14 + a, t)) * (1 + survival) / 4;
                }
                for (int i = 0; i < 29; i++) {
                    people[s][a][i] *= 1 + net / all;
                }
            }
        }
    }

    private void infect(double years) {
        double[] atRisk = new double[2];
        double[] exposed = new double[2];
        for (int s = 0; s < 2; s++) {
            for (int a = 0; a < 35; a++) {
                atRisk[s] += last[s][a][WITHOUT_HIV];
                exposed[s] += in(INCIDENCE_AGE_RATIO, s, a, t) * people[s][a][WITHOUT_HIV];
            }
        }
        double[] weight = {atRisk[0], in(INCIDENCE_SEX_RATIO, t) * atRisk[1]};
        for (int s = 0; s < 2; s++) {
            double scale = years * in(INCIDENCE, t) * sum(atRisk) * weight[s] / sum(weight) / exposed[s];
            for (int a = 0; a < AGES; a++) {
                double infected = scale * in(INCIDENCE_AGE_RATIO, s, a, t) * people[s][a][WITHOUT_HIV];
                infections += infected;
                people[s][a][WITHOUT_HIV] -= infected;
                for (int m = 0; m < 7; m++) {
                    people[s][a][4 * m] += infected * in(CD4_AT_INFECTION, s, a, m);
                }
            }
        }
    }

    private void progress(int s, double[][] start) {
        for (int a = 0; a < AGES; a++) {
            double[] old = start[a];
            double[] now = people[s][a];
            for (int m = 0, i = 0; m < 7; m++, i += 4) {
                double withHiv = old[i] + old[i + 1] + old[i + 2] + old[i + 3];
                double scale = file.version().scalesUntreatedMortality() && withHiv > 0 ? old[i] / withHiv : 1;
                double dying = H * scale * in(UNTREATED_MORTALITY, s, a, m) * old[i];
                double onward = H * in(PROGRESSION, s, a, m) * old[i];
                aidsDeaths += dying;
                now[i] -= dying + onward + H * in(UNTREATED_EXCESS_MORTALITY, s, a, m) * old[i];
                now[m < 6 ? i + 4 : i] += onward;
                for (int u = 1; u <= 3; u++) {
                    dying = H * in(ART_MORTALITY, s, a, m, u - 1, t) * old[i + u];
                    onward = u < 3 ? 2 * H * old[i + u] : 0;
                    double leaving = H * in(DROPOUT, t) * old[i + u];
                    aidsDeaths += dying;
                    now[i + u] -= dying + onward + leaving + H * in(ART_EXCESS_MORTALITY, s, a, m) * old[i + u];
                    now[i + u + 1] += onward;
                    now[file.version().recoversCd4OnArt() && u == 3 && m > 0 ? i - 4 : i] += leaving;
                }
            }
        }
    }

    private void treat(int s, int k, double[][] start, double[] births) {
        double[][] eligible = new double[AGES][7];
        double[] byStage = new double[7];
        double[] deaths = new double[7];
        double onArt = 0;
        for (int a = 0; a < AGES; a++) {
            double fertile = people[s][a][WITHOUT_HIV];
            for (int i = 0; i < 28; i++) {
                fertile += start[a][i]
                        * (i % 4 < 2 ? in(RELATIVE_FERTILITY, a, i / 4, t) : in(RELATIVE_FERTILITY_ON_ART, a));
                onArt += i % 4 > 0 ? people[s][a][i] : 0;
            }
            for (int m = 0; m < 7; m++) {
                double pregnant =
                        s * in(PREGNANT_WOMEN_ELIGIBLE, t) * births[a] * in(RELATIVE_FERTILITY, a, m, t) / fertile;
                eligible[a][m] = start[a][4 * m]
                        * (m >= in(FIRST_ELIGIBLE_STAGE, t) ? 1 : in(SPECIAL_GROUPS_ELIGIBLE, t) + pregnant);
                byStage[m] += eligible[a][m];
                deaths[m] += eligible[a][m] * in(UNTREATED_MORTALITY, s, a, m);
            }
        }
        double places = Math.max(0, target(s, k, onArt, onArt + sum(byStage)) - onArt);
        double weight = file.settings().mortalityWeight();
        for (int m = 0; m < 7; m++) {
            double wanted = places * ((1 - weight) * byStage[m] / sum(byStage) + weight * deaths[m] / sum(deaths));
            for (int a = 0; a < AGES && byStage[m] > 0; a++) {
                double starting = Math.min(Math.min(1, wanted / byStage[m]) * eligible[a][m], people[s][a][4 * m]);
                people[s][a][4 * m] -= starting;
                people[s][a][4 * m + 1] += starting;
            }
        }
    }

    private double target(int s, int k, double onArt, double inNeed) {
        int later = !calendar && k <= 3 ? t - 1 : t;
        double shift = calendar ? 0 : k <= 3 ? 0.5 : -0.5;
        double weight = H * (k + 1) + shift;
        double between = (1 - weight) * in(ART_TARGET, s, later - 1) + weight * in(ART_TARGET, s, later);
        if (in(ART_IS_COVERAGE, s, later) == 0) {
            return between;
        }
        return in(ART_IS_COVERAGE, s, later - 1) == 1
                ? between * inNeed
                : onArt + (in(ART_TARGET, s, later) * inNeed - onArt) * H / (1 - H * k - shift);
    }
}
