package io.github.hiv4j.benchmarks;

import io.github.hiv4j.expression.ParameterSet;
import java.util.Arrays;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;

/** Peru from 2004 to 2012 as a derivative written by hand, for Commons Math. It allocates nothing while it steps. */
final class CommonsMathPeru implements FirstOrderDifferentialEquations {
    // A stratum is (age * 2 + risk) * 3 + role, and holds 25 compartments: these are the first of each state of care.
    private static final int UNDIAGNOSED = 1;
    private static final int DIAGNOSED = 6;
    private static final int IN_CARE = 11;
    private static final int ON_ART = 16;
    /** Nobody is suppressed while acute, so the first is one further on. */
    private static final int SUPPRESSED = 20;

    private static final double[] AGE_SHARE = {0.285714, 0.285714, 0.428572};
    private static final double[] RISK_SHARE = {0.449, 0.551, 0.389, 0.611, 0.443, 0.557};
    private static final double[] ROLE_SHARE = {0.368, 0.303, 0.329};
    private static final double[] AGEING = {0.1, 0.1, 1.0 / 15};
    private static final double[] DEATH = {0.002, 0.002, 0.003};
    private static final double[] PARTNERS = {1.45, 56, 1.29, 57.9, 1.65, 51.1};
    private static final double[] YEARS = {0.25, 1.12, 3.7, 4.2, 2.95};
    private static final double[] HIV_DEATH = {0, 0.0032, 0.0039, 0.009, 0};
    private static final double[] INFECTIOUSNESS = {26, 1, 3};
    private static final double[] RECEPTIVE = {0.5, 0, 0, 1, 0.5, 1, 1, 0, 0.5};
    private static final double[] REPORTED = {
        0.23, 0.34, 0.08, 0.12, 0.10, 0.13, 0.15, 0.40, 0.04, 0.11, 0.07, 0.23, 0.14, 0.12, 0.23, 0.23, 0.15, 0.12,
        0.09, 0.18, 0.11, 0.35, 0.07, 0.20, 0.13, 0.11, 0.00, 0.00, 0.35, 0.40, 0.09, 0.25, 0.00, 0.00, 0.17, 0.48
    };

    private final double[] partners = new double[6];
    /** By own risk and role, the partner's, and the partner's kind: acute, chronic or late, untreated and on ART. */
    private final double[] risk = new double[216];

    private final double[] progression = new double[5];
    private final double[] slowed = new double[5];
    private final double[] diagnosis;
    private final double[] linkage;
    private final double[] artStart;
    private final double[] suppression;
    private final double careDropout;
    private final double artDropout;
    private final double rebound;
    private final double[] share = new double[108];
    private final double[] groupSize = new double[6];
    private final double[] roleSize = new double[3];
    private final double[] roles = {0.18, 0.74, 0.08, 0, 0, 0, 0, 0, 0.890942249240122};
    private final double[] met = new double[36];
    private final double[] chance = new double[36];

    private CommonsMathPeru(ParameterSet p) {
        double chronic = (12.22 * p.get("diagnosis_overall") - YEARS[4] * p.get("diagnosis_aids"))
                / (YEARS[1] + YEARS[2] + YEARS[3]);
        diagnosis = byStage(0, chronic, p.get("diagnosis_aids"));
        linkage = byStage(25, p.get("linkage"), p.get("linkage_aids"));
        artStart = byStage(25, 0, p.get("art_start"));
        suppression = byStage(p.get("suppression"), p.get("suppression"), p.get("suppression_aids"));
        careDropout = p.get("care_dropout");
        artDropout = p.get("art_dropout");
        rebound = p.get("suppression_loss");
        Arrays.setAll(progression, s -> 1 / YEARS[s]);
        Arrays.setAll(slowed, s -> progression[s] / p.get("art_slowdown"));
        Arrays.setAll(partners, g -> PARTNERS[g] * p.get(g % 2 == 0 ? "partner_factor_low" : "partner_factor_high"));
        double[] acts = {p.get("acts_low_low"), p.get("acts_mixed"), p.get("acts_high_high")};
        for (int kind = 0; kind < 6; kind++) {
            double perAct =
                    p.get("beta") * INFECTIOUSNESS[kind % 3] * (kind < 3 ? 1 : 1 - p.get("unsuppressed_efficacy"));
            double insertive = logEscape(perAct, p);
            double receptive = logEscape(perAct * p.get("receptive_risk"), p);
            for (int own = 0; own < 6; own++) {
                for (int other = 0; other < 6; other++) {
                    double position = RECEPTIVE[own % 3 * 3 + other % 3];
                    double count = acts[own / 3 + other / 3] * (kind % 3 == 2 ? 0.75 : 1);
                    risk[36 * own + 6 * other + kind] =
                            1 - Math.exp(count * (position * receptive + (1 - position) * insertive));
                }
            }
        }
    }

    private static double[] byStage(double acute, double chronic, double late) {
        return new double[] {acute, chronic, chronic, chronic, late};
    }

    private static double logEscape(double perAct, ParameterSet p) {
        return 0.5 * (Math.log(1 - perAct) + Math.log(1 - perAct * (1 - p.get("condom_efficacy"))));
    }

    /** Prevalence and the cascade in 2012. */
    static double[] history(ParameterSet p, double tolerance) {
        double[] y = new double[450];
        double[] known = byStage(0, p.get("initial_diagnosed"), p.get("initial_diagnosed_aids"));
        double prevalence = p.get("initial_prevalence");
        double inCare = p.get("initial_in_care");
        for (int n = 0; n < 18; n++) {
            double people = 400_000 * AGE_SHARE[n / 6] * RISK_SHARE[n / 3] * ROLE_SHARE[n % 3];
            y[25 * n] = people * (1 - prevalence);
            for (int s = 0; s < 5; s++) {
                double infected = people * prevalence * YEARS[s] / 12.22;
                y[25 * n + UNDIAGNOSED + s] = infected * (1 - known[s]);
                y[25 * n + DIAGNOSED + s] = infected * known[s] * (1 - inCare);
                y[25 * n + IN_CARE + s] = infected * known[s] * inCare;
            }
        }
        new DormandPrince54Integrator(1e-8, 1, 100 * tolerance, tolerance)
                .integrate(new CommonsMathPeru(p), 2004, y, 2012, y);
        double[] from = new double[26];
        for (int c = 24; c >= 0; c--) {
            from[c] = from[c + 1];
            for (int n = 0; n < 18; n++) {
                from[c] += y[25 * n + c];
            }
        }
        double infected = from[UNDIAGNOSED];
        return new double[] {
            infected / from[0],
            from[DIAGNOSED] / infected,
            from[IN_CARE] / infected,
            from[ON_ART] / infected,
            from[SUPPRESSED + 1] / from[ON_ART]
        };
    }

    @Override
    public int getDimension() {
        return 450;
    }

    @Override
    public void computeDerivatives(double time, double[] y, double[] dy) {
        count(y);
        mix();
        double population = roleSize[0] + roleSize[1] + roleSize[2];
        for (int n = 0; n < 18; n++) {
            double force = 0;
            for (int h = 0; h < 6; h++) {
                force += met[n / 3 * 6 + h] * chance[n % 6 * 6 + h];
            }
            int age = n / 6;
            cascade(y, dy, 25 * n, force, AGEING[age] + DEATH[age]);
            if (age == 0) {
                dy[25 * n] += 0.0443 * population * RISK_SHARE[n / 3] * ROLE_SHARE[n % 3];
                continue;
            }
            double rate = AGEING[age - 1] * RISK_SHARE[n / 3];
            int younger = 25 * (6 * (age - 1) + n % 3);
            for (int c = 0; c < 25; c++) {
                dy[25 * n + c] += rate * (y[younger + c] + y[younger + 75 + c]);
            }
        }
    }

    private void count(double[] y) {
        Arrays.fill(groupSize, 0);
        Arrays.fill(roleSize, 0);
        for (int n = 0; n < 18; n++) {
            int at = 25 * n;
            double acute = untreated(y, at);
            double chronic = untreated(y, at + 1) + untreated(y, at + 2) + untreated(y, at + 3);
            double late = untreated(y, at + 4);
            double treated = y[at + ON_ART + 1] + y[at + ON_ART + 2] + y[at + ON_ART + 3];
            double size = y[at]
                    + acute
                    + chronic
                    + late
                    + y[at + ON_ART]
                    + treated
                    + y[at + ON_ART + 4]
                    + y[at + 21]
                    + y[at + 22]
                    + y[at + 23]
                    + y[at + 24];
            double perHead = 1 / size;
            share[6 * n] = acute * perHead;
            share[6 * n + 1] = chronic * perHead;
            share[6 * n + 2] = late * perHead;
            share[6 * n + 3] = y[at + ON_ART] * perHead;
            share[6 * n + 4] = treated * perHead;
            share[6 * n + 5] = y[at + ON_ART + 4] * perHead;
            groupSize[n / 3] += size;
            roleSize[n % 3] += size;
        }
    }

    private static double untreated(double[] y, int at) {
        return y[at + UNDIAGNOSED] + y[at + DIAGNOSED] + y[at + IN_CARE];
    }

    private void mix() {
        roles[3] = roles[1] * roleSize[0] / roleSize[1];
        roles[6] = roles[2] * roleSize[0] / roleSize[2];
        roles[7] = 1 - roles[6] - roles[8];
        roles[5] = roles[7] * roleSize[2] / roleSize[1];
        roles[4] = 1 - roles[3] - roles[5];
        for (int g = 0; g < 6; g++) {
            met[7 * g] = partners[g];
            for (int h = 0; h < g; h++) {
                double formed = Math.min(
                        partners[g] * groupSize[g] * REPORTED[6 * g + h],
                        partners[h] * groupSize[h] * REPORTED[6 * h + g]);
                met[6 * g + h] = formed / groupSize[g];
                met[6 * h + g] = formed / groupSize[h];
                met[7 * g] -= met[6 * g + h];
                met[7 * h] -= met[6 * h + g];
            }
        }
        for (int own = 0; own < 6; own++) {
            for (int h = 0; h < 6; h++) {
                double total = 0;
                for (int role = 0; role < 3; role++) {
                    int r = 36 * own + 6 * (h % 2 * 3 + role);
                    int s = 6 * (3 * h + role);
                    total += roles[own % 3 * 3 + role]
                            * (risk[r] * share[s]
                                    + risk[r + 1] * share[s + 1]
                                    + risk[r + 2] * share[s + 2]
                                    + risk[r + 3] * share[s + 3]
                                    + risk[r + 4] * share[s + 4]
                                    + risk[r + 5] * share[s + 5]);
                }
                chance[6 * own + h] = total;
            }
        }
    }

    private void cascade(double[] y, double[] dy, int at, double force, double leaving) {
        dy[at] = -(force + leaving) * y[at];
        for (int s = 0; s < 5; s++) {
            int i = at + UNDIAGNOSED + s;
            int d = at + DIAGNOSED + s;
            int e = at + IN_CARE + s;
            int u = at + ON_ART + s;
            int t = at + SUPPRESSED + s;
            double out = leaving + HIV_DEATH[s] + progression[s];
            double di = -(out + diagnosis[s]) * y[i];
            double dd = diagnosis[s] * y[i] - (out + linkage[s]) * y[d];
            double de = linkage[s] * y[d] - (out + artStart[s]) * y[e];
            double du = artStart[s] * y[e] - (leaving + HIV_DEATH[s] + slowed[s] + suppression[s]) * y[u];
            if (s == 0) {
                di += force * y[at];
            } else {
                di += progression[s - 1] * y[i - 1];
                dd += progression[s - 1] * y[d - 1] + careDropout * y[e];
                de += progression[s - 1] * y[e - 1] - careDropout * y[e] + artDropout * y[u];
                du += slowed[s - 1] * y[u - 1] - artDropout * y[u] + rebound * y[t];
                dy[t] = suppression[s] * (s == 1 ? y[u - 1] + y[u] : y[u]) - (leaving + rebound) * y[t];
            }
            dy[i] = di;
            dy[d] = dd;
            dy[e] = de;
            dy[u] = du;
        }
    }
}
