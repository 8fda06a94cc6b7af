package io.github.hiv4j.spectrum.internal;

/** Beers' ordinary interpolation, which splits five-year age groups into single ages and keeps each group's total. */
public final class Beers {
    private static final double[][] ENDS = {
        {.3333, -.1636, -.0210, .0796, -.0283},
        {.2595, -.0780, .0130, .0100, -.0045},
        {.1924, .0064, .0184, -.0256, .0084},
        {.1329, .0844, .0054, -.0356, .0129},
        {.0819, .1508, -.0158, -.0284, .0115},
        {.0404, .2000, -.0344, -.0128, .0068},
        {.0093, .2268, -.0402, .0028, .0013},
        {-.0108, .2272, -.0248, .0112, -.0028},
        {-.0198, .1992, .0172, .0072, -.0038},
        {-.0191, .1468, .0822, -.0084, -.0015}
    };
    private static final double[][] MIDDLE = {
        {-.0117, .0804, .1570, -.0284, .0027},
        {-.0020, .0160, .2200, -.0400, .0060},
        {.0050, -.0280, .2460, -.0280, .0050},
        {.0060, -.0400, .2200, .0160, -.0020},
        {.0027, -.0284, .1570, .0804, -.0117}
    };

    private Beers() {}

    /** Ages 0 to 79 and 80+, from the groups 0-4 to 75-79 and 80+. */
    public static double[] split(double[] groups) {
        double[] ages = new double[81];
        for (int age = 0; age < 80; age++) {
            for (int i = 0; i < 5; i++) {
                if (age < 10) {
                    ages[age] += ENDS[age][i] * groups[i];
                } else if (age < 70) {
                    ages[age] += MIDDLE[age % 5][i] * groups[age / 5 - 2 + i];
                } else {
                    ages[age] += ENDS[79 - age][i] * groups[15 - i];
                }
            }
        }
        ages[80] = groups[16];
        return ages;
    }
}
