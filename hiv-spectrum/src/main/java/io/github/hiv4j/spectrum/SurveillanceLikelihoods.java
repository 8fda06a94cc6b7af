package io.github.hiv4j.spectrum;

import io.github.hiv4j.calibrate.Likelihood;
import io.github.hiv4j.calibrate.ObservedProportion;
import io.github.hiv4j.calibrate.ProbitLikelihood;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.random.Distribution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** EPP's likelihoods of household surveys, antenatal sites and routine testing at all clinics. */
final class SurveillanceLikelihoods {
    private static final String PREGNANT = "pregnant_prevalence";
    private static final String SOURCE = "Eaton et al. 2019";

    /** EPP's limit of 2 on the probit of prevalence in pregnancy. */
    private static final double MOST_PREVALENCE = Distribution.normal(0, 1).cdf(2);

    private static final Parameter SITE_BIAS = Parameter.named("anc_bias")
            .value(0.15)
            .prior(Distribution.normal(0.15, 1))
            .unit("probits")
            .description("How far antenatal sites lie above all pregnant women")
            .source(SOURCE);
    private static final Parameter ROUTINE_BIAS = Parameter.named("anc_routine_bias")
            .value(0)
            .prior(Distribution.normal(0, 1))
            .unit("probits")
            .description("How far routine testing at a site lies above its sentinel surveys")
            .source(SOURCE);
    private static final Parameter SITE_VARIANCE = variance("anc_site_variance", "at antenatal sites");
    private static final Parameter CENSUS_VARIANCE = variance("anc_census_variance", "of testing at all clinics");

    private SurveillanceLikelihoods() {}

    /** One for each kind of data that there is. Data are from mid-year, which calendar years lie either side of. */
    static List<Likelihood> of(Surveillance data, boolean calendarYears) {
        BiFunction<ObservedProportion, Integer, ObservedProportion> dated =
                (observed, year) -> calendarYears ? observed.averagedWith(year - 1) : observed;
        List<Likelihood> likelihoods = new ArrayList<>();
        if (!data.surveys().isEmpty()) {
            List<ObservedProportion> surveys = data.surveys().stream()
                    .map(s -> dated.apply(
                            ObservedProportion.estimate("prevalence", s.year(), s.prevalence(), s.standardError())
                                    .group("15-49"),
                            s.year()))
                    .toList();
            likelihoods.add(ProbitLikelihood.of("survey", surveys).build());
        }
        if (!data.sites().isEmpty()) {
            List<ObservedProportion> sites = data.sites().stream()
                    .map(site -> dated.apply(observed(site), site.year()))
                    .toList();
            likelihoods.add(ProbitLikelihood.of("anc_site", sites)
                    .extraVariance(SITE_VARIANCE)
                    .ruledOutAbove(MOST_PREVALENCE)
                    .build());
        }
        if (!data.census().isEmpty()) {
            List<ObservedProportion> census = data.census().stream()
                    .map(c -> dated.apply(
                            ObservedProportion.sample(PREGNANT, c.year(), c.prevalence(), c.tested()), c.year()))
                    .toList();
            likelihoods.add(ProbitLikelihood.of("anc_census", census)
                    .extraVariance(CENSUS_VARIANCE)
                    .build());
        }
        return List.copyOf(likelihoods);
    }

    private static ObservedProportion observed(Surveillance.Site site) {
        ObservedProportion observed = ObservedProportion.sample(PREGNANT, site.year(), site.prevalence(), site.tested())
                .site(site.site() + " in " + site.region())
                .bias(SITE_BIAS);
        return site.routine() ? observed.bias(ROUTINE_BIAS) : observed;
    }

    private static Parameter variance(String name, String where) {
        return Parameter.named(name)
                .value(0.015)
                .prior(Distribution.gamma(1, 0.015))
                .unit("probits squared")
                .description("Variance " + where + " beyond that of sampling")
                .source(SOURCE);
    }
}
